#!/bin/sh
# A sweep in shards with GNU parallel, merged into FOLDER/merged.
# Usage: parallel.sh FOLDER SHARDS [options of bench]
# Shards on one machine disturb each other, so by default one runs at a time. To spread them over equal machines
# that share the folder, set PARALLEL='--sshlogin a,b --workdir .'. Run it again to complete an interrupted sweep.
set -eu
folder=$1 shards=$2 program=${CATBENCH:-catbench}
shift 2
seq "$shards" | parallel --jobs 1 --halt soon,fail=1 --quote "$program" bench "$@" --shard "{}/$shards" --out "$folder/shard-{}" --resume
"$program" report "$folder"/shard-* --out "$folder/merged"
