#!/bin/bash
# Lists the optimal CPFs of a model as a Slurm job array, one shard to a task:
#
#   job=$(sbatch --parsable --array=1-64 slurm.sh model.mps parts 64)
#   sbatch --dependency=afterok:$job --wrap 'alloptima merge parts/*.json -o all.csv'
#
# The third argument is the number of shards. It stays the same when only some tasks
# are submitted again, as with --array=7,31. Further arguments, such as --count, go
# to alloptima.
#
# A task that is killed or runs out of time goes on from its checkpoint when it runs
# again. One that has finished with the same model and options searches nothing, so
# the same sbatch line can simply be repeated.
#
#SBATCH --job-name=alloptima
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail

if [[ ! ${3:-} =~ ^[0-9]+$ || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
	echo "usage: sbatch --array=1-SHARDS slurm.sh MODEL FOLDER SHARDS [FLAG...]" >&2
	exit 2
fi
model=$1 folder=$2 shards=$3
shift 3
part=$folder/part$SLURM_ARRAY_TASK_ID
mkdir -p "$folder"
exec alloptima vertices "$model" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
	--checkpoint "$part.state" --done "$part.done" -o "$part.json" "$@"
