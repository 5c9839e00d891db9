// The paper's continuous variants, on the arrays that PeerData.cs describes. Laws: 1 Normal, 2 Gamma, 3 Beta.
// A missing Gamma cell is sampled as its logarithm, and a Beta cell as its logit.
data {
  int K, N, D, L, M, P;
  array[K] int law, terms, n_rows, n_seen, form_is_log;
  array[K] real upper_bound, form_a, form_b, form_least;
  array[K] vector[D] prior_mean, prior_precision, centre;
  array[K] matrix[D, D] factor;
  array[K] matrix[N, D] x;
  array[K] vector[N] y;
  array[M] int link_node, link_row, link_place, link_cell;
  vector[M] link_weight, link_centre;
}
transformed data {
  array[K] int n_links = zeros_int_array(K);
  for (m in 1:M) n_links[link_node[m]] += 1;
  array[K] vector[N] log_y = log(fmax(y, 1e-300));
  array[K] vector[N] log1m_y = log1m(fmin(y, 1 - 1e-12));
}
parameters {
  vector[P] z;
  vector[L] cells;
}
model {
  vector[L] form;
  int p = 1;
  int l = 1;
  int m = 1;
  for (k in 1:K) {
    int t = terms[k];
    int seen = n_seen[k];
    int gaps = n_rows[k] - seen;
    vector[t] b = centre[k, 1:t] + factor[k, 1:t, 1:t] * segment(z, p, t);
    real u = centre[k, D] + factor[k, D, 1:t] * segment(z, p, t) + factor[k, D, D] * z[p + t] + (law[k] == 2 ? b[1] : 0);
    real spread = inv_logit(u) * (law[k] == 3 ? 0.5 / cosh(b[1] / 2) : upper_bound[k]);
    vector[n_rows[k]] eta = block(x[k], 1, 1, n_rows[k], t) * b;
    vector[gaps] raw = cells[l:(l + gaps - 1)] + centre[k, 1];
    vector[gaps] value;
    for (j in m:(m + n_links[k] - 1)) {
      eta[link_row[j]] = fma(b[link_place[j]], fma(link_weight[j], form[link_cell[j]], -link_weight[j] * link_centre[j]), eta[link_row[j]]);
    }
    target += logistic_lupdf(u | 0, 1) - 0.5 * dot_product(prior_precision[k, 1:t], square(b - prior_mean[k, 1:t]));
    if (law[k] == 1) {
      target += normal_lupdf(head(y[k], seen) | head(eta, seen), spread) + normal_lupdf(raw | eta[(seen + 1):n_rows[k]], spread);
      value = raw;
    } else if (law[k] == 2) {
      vector[n_rows[k]] log_rate = eta - 2 * log(spread);
      vector[n_rows[k]] shape = exp(eta + log_rate);
      vector[n_rows[k]] log_scaled = log_rate + append_row(head(log_y[k], seen), raw);
      target += dot_product(shape, log_scaled) - sum(exp(log_scaled)) - sum(lgamma(shape));
      value = exp(raw);
    } else {
      vector[n_rows[k]] mu = inv_logit(eta);
      vector[n_rows[k]] precision = fmax(mu .* (1 - mu) / square(spread) - 1, 0.1);
      vector[n_rows[k]] a = mu .* precision;
      vector[n_rows[k]] c = precision - a;
      target += dot_product(a, append_row(head(log_y[k], seen), log_inv_logit(raw)))
        + dot_product(c, append_row(head(log1m_y[k], seen), log1m_inv_logit(raw))) - sum(lbeta(a, c));
      value = inv_logit(raw);
    }
    if (form_is_log[k] && law[k] == 2 && form_a[k] == 0 && form_b[k] == 0) {
      form[l:(l + gaps - 1)] = raw;
    } else {
      form[l:(l + gaps - 1)] = form_is_log[k] ? log(fmax(value, form_a[k]) + form_b[k]) : fmax(form_a[k] * value + form_b[k], form_least[k]);
    }
    p += t + 1;
    l += gaps;
    m += n_links[k];
  }
}
generated quantities {
  vector[P] reported;
  {
    int p = 1;
    for (k in 1:K) {
      int t = terms[k];
      vector[D] position = centre[k] + factor[k, :, 1:t] * segment(z, p, t) + factor[k, :, D] * z[p + t];
      reported[p:(p + t - 1)] = position[1:t];
      reported[p + t] = inv_logit(position[D] + (law[k] == 2 ? position[1] : 0)) * (law[k] == 3 ? 0.5 / cosh(position[1] / 2) : upper_bound[k]);
      p += t + 1;
    }
  }
}
