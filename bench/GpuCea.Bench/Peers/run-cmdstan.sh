#!/usr/bin/env bash
# run-cmdstan.sh DRAWS WARMUP: samples data.json with CmdStan's NUTS. The program is compiled once, in the folder above.
set -euo pipefail
model=$(dirname "$0")/model.stan
program=$(dirname "$PWD")/stan-model
cmp -s "$model" "$program.stan" || cp "$model" "$program.stan"
make -C "$CMDSTAN" STAN_NO_RANGE_CHECKS=true STANCFLAGS=--O1 PRECOMPILED_HEADERS=false "$program"

for chain in 1 2; do
  "$program" id=$chain sample num_samples="$1" num_warmup="$2" data file=data.json init=0.2 random seed=1 output file=stan-$chain.csv &
done
wait

for chain in 1 2; do
  first=$(grep -m 1 '^lp__' stan-$chain.csv | tr ',' '\n' | grep -nxF reported.1 | cut -d : -f 1)
  grep -v '^#\|^lp__' stan-$chain.csv | cut -d , -f "$first-" >chain-$chain.csv
done
awk '/seconds \(Sampling\)/ { sum += $2 } END { print sum / 2 }' stan-1.csv stan-2.csv >seconds.txt
