#!/bin/sh
# A sweep as a Slurm job array, each shard alone on a node. Ask for nodes of one kind, for example with --constraint.
#   sbatch slurm.sh
#   catbench report sweep/shard-* --out sweep/merged      (when all have finished)
# With --resume, a job that is requeued or submitted again goes on where it stopped.
#SBATCH --job-name=catbench
#SBATCH --array=1-8
#SBATCH --nodes=1
#SBATCH --exclusive
#SBATCH --time=01:00:00
exec catbench bench --full --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "sweep/shard-$SLURM_ARRAY_TASK_ID" --resume
