#!/bin/sh
# A sweep as a Slurm job array, each shard alone on a node. Ask for nodes of one kind, for example with --constraint.
#   sbatch slurm.sh                                       (or with other options for bench after it, in place of --full)
#   sbatch --array=3 slurm.sh                             (one shard again: it goes on where it stopped)
#   catbench report sweep/shard-* --out sweep/merged      (when all have finished)
#SBATCH --job-name=catbench
#SBATCH --array=1-8
#SBATCH --nodes=1
#SBATCH --exclusive
#SBATCH --mem=0
#SBATCH --time=01:00:00
shards=8 # of the whole sweep, as in --array above
[ $# -gt 0 ] || set -- --full
exec catbench bench "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "sweep/shard-$SLURM_ARRAY_TASK_ID" --resume
