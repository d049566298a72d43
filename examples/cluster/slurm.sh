#!/bin/bash
# Lists the optimal CPFs of a model as a Slurm job array, one shard to a task:
#
#   job=$(sbatch --parsable --array=1-64 slurm.sh model.mps parts)
#   sbatch --dependency=afterok:$job --wrap 'alloptima merge parts/*.json -o all.csv'
#
# The folder remembers the number of shards, so some tasks can be submitted again, as
# with --array=7,31. A number after the folder sets it anew. Further arguments, such
# as --count, go to alloptima.
#
# A task that is killed or runs out of time goes on from its checkpoint when it runs
# again. One that has finished with the same model and options searches nothing, so
# the same sbatch line can simply be repeated.
#
#SBATCH --job-name=alloptima
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail

fail() {
	echo "slurm.sh: $1" >&2
	echo "usage: sbatch --array=1-SHARDS slurm.sh MODEL FOLDER [SHARDS] [FLAG...]" >&2
	exit 2
}

[[ $# -ge 2 && -n ${SLURM_ARRAY_TASK_ID:-} ]] || fail "it needs a model and a folder, and runs as a job array"
model=$1 folder=$2
shift 2
record=$folder/shards
if [[ ${1:-} =~ ^[0-9]+$ ]]; then
	shards=$1
	shift
elif [[ -s $record ]]; then
	shards=$(<"$record")
	((${SLURM_ARRAY_TASK_MAX:-0} <= shards)) || fail "$folder is for $shards shards; give the new number"
else
	shards=${SLURM_ARRAY_TASK_MAX:-0}
	((${SLURM_ARRAY_TASK_COUNT:-$shards} == shards)) || fail "the array does not run from 1 to its end; give the number of shards"
fi

part=$folder/part$SLURM_ARRAY_TASK_ID
mkdir -p "$folder"
echo "$shards" >"$part.shards"
mv "$part.shards" "$record"
exec alloptima vertices "$model" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
	--checkpoint "$part.state" --done "$part.done" -o "$part.json" "$@"
