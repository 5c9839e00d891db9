"""run_numpyro.py DRAWS WARMUP: samples data.json with NumPyro's NUTS, in single precision, a chain on each of two cores.

The arrays are those that PeerData.cs describes. A missing Gamma cell is sampled as its logarithm, and a Beta cell as its logit.
"""
import json
import sys
import time
from pathlib import Path

import numpy as np
import numpyro

numpyro.set_host_device_count(2)

import jax
import jax.numpy as jnp
from jax.scipy.special import gammaln
from numpyro.infer.hmc import HMCState, hmc

NORMAL, GAMMA, BETA = 1, 2, 3
STRETCH = 50

data = {name: np.array(value) for name, value in json.loads(Path("data.json").read_text()).items()}
K, N, D, L, P = (int(data[size]) for size in "KNDLP")
law = data["law"]
places = (data["parameter_node"] - 1) * D + data["parameter_place"] - 1
cell_node, link_node = data["cell_node"] - 1, data["link_node"] - 1
cell_row, link_row = cell_node * N + data["cell_row"] - 1, link_node * N + data["link_row"] - 1
seen = np.arange(N) < data["n_seen"][:, None]


def decode(z: jax.Array) -> tuple[jax.Array, jax.Array, jax.Array]:
    """Each node's position, the logit of its spread's share of the bound, and the spread."""
    position = data["centre"] + (data["factor"] * jnp.zeros(K * D).at[places].set(z).reshape(K, 1, D)).sum(-1)
    u = position[:, -1] + (law == GAMMA) * position[:, 0]
    return position, u, jax.nn.sigmoid(u) * jnp.where(law == BETA, 0.5 / jnp.cosh(position[:, 0] / 2), data["upper_bound"])


def forms(raw: jax.Array) -> jax.Array:
    """The cells as they predict others."""
    a, b, kind, is_log = data["form_a"][cell_node], data["form_b"][cell_node], law[cell_node], data["form_is_log"][cell_node] == 1
    value = jnp.where(kind == BETA, jax.nn.sigmoid(raw), jnp.where(kind == GAMMA, jnp.exp(raw * (kind == GAMMA)), raw))
    is_raw = is_log & (kind == GAMMA) & (a == 0) & (b == 0)
    logged = jnp.log(jnp.where(is_log & ~is_raw, jnp.maximum(value, a) + b, 1))
    return jnp.where(is_raw, raw, jnp.where(is_log, logged, jnp.maximum(a * value + b, data["form_least"][cell_node])))


def likelihood(kind: int, eta: jax.Array, spread: jax.Array, raw: jax.Array) -> jax.Array:
    """Of the rows of one law: those that were seen, and then the cells."""
    observed, cells = np.flatnonzero(seen & (law == kind)[:, None]), np.flatnonzero(law[cell_node] == kind)
    rows = np.concatenate([observed, cell_row[cells]])
    y, eta, raw, log_sd = data["y"].ravel()[observed], eta[rows], raw[cells], jnp.log(spread)[rows // N]
    if kind == NORMAL:
        return -(0.5 * ((jnp.concatenate([y, raw]) - eta) * (1 / spread)[rows // N]) ** 2 + log_sd).sum()
    if kind == GAMMA:
        shape, scaled = jnp.exp(2 * (eta - log_sd)), eta - 2 * log_sd + jnp.concatenate([np.log(y), raw])
        return (shape * scaled - jnp.exp(scaled) - gammaln(shape)).sum()
    mu = jax.nn.sigmoid(eta)
    precision = jnp.maximum(mu * (1 - mu) * jnp.exp(-2 * log_sd) - 1, 0.1)
    a, b = mu * precision, (1 - mu) * precision
    log_y, log_rest = jnp.concatenate([np.log(y), jax.nn.log_sigmoid(raw)]), jnp.concatenate([np.log1p(-y), jax.nn.log_sigmoid(-raw)])
    return (a * log_y + b * log_rest + gammaln(precision) - gammaln(a) - gammaln(b)).sum()


def potential(unknowns: jax.Array) -> jax.Array:
    position, u, spread = decode(unknowns[:P])
    raw = unknowns[P:] + data["centre"][cell_node, 0]
    links = position[link_node, data["link_place"] - 1] * data["link_weight"] * (forms(raw)[data["link_cell"] - 1] - data["link_centre"])
    eta = jnp.einsum("knd,kd->kn", data["x"], position).ravel().at[link_row].add(links)
    prior = (jax.nn.log_sigmoid(u) + jax.nn.log_sigmoid(-u)).sum() - 0.5 * (data["prior_precision"] * (position - data["prior_mean"]) ** 2).sum()
    return -prior - sum(likelihood(kind, eta, spread, raw) for kind in np.unique(law))


def step(state: HMCState, _: None) -> tuple[HMCState, jax.Array]:
    state = sample(state)
    position, _, spread = decode(state.z[:P])
    return state, position.at[:, -1].set(spread).ravel()[places]


draws, warmup = int(sys.argv[1]), int(sys.argv[2])
start, sample = hmc(potential, algo="NUTS")
state = jax.pmap(lambda key: start(jax.random.uniform(key, (P + L,), minval=-0.2, maxval=0.2), warmup, rng_key=key))(jax.random.split(jax.random.PRNGKey(1)))
advance = jax.pmap(lambda state: jax.lax.scan(step, state, length=STRETCH))
for _ in range(-(-warmup // STRETCH) + 1):
    state, _ = jax.block_until_ready(advance(state))

began, kept = time.perf_counter(), []
while len(kept) * STRETCH < draws:
    state, stretch = advance(state)
    kept.append(stretch)
jax.block_until_ready(state)
Path("seconds.txt").write_text(str((time.perf_counter() - began) * draws / (len(kept) * STRETCH)))
for chain, values in enumerate(np.concatenate(kept, axis=1)):
    np.savetxt(f"chain-{chain + 1}.csv", values[:draws], delimiter=",")
