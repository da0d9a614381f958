#!/usr/bin/env bash
# Grades a class as a Slurm job array, and merges the shards when all have ended.
#
# Usage: build_support/slurm/grade_class.sh SUBMISSIONS SHARDS [OPTION OF sbatch]...
#
# ASSIGNMENT, OUTPUT and SANDBOX are read from the environment. The repository, the submissions and
# the output must be on a file system that the nodes share. Running it again grades what is left.
set -euo pipefail

if [ $# -lt 2 ] || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SUBMISSIONS SHARDS [OPTION OF sbatch]..." >&2
  exit 2
fi
SUBMISSIONS=$(realpath -e -- "$1")
OUTPUT=${OUTPUT:+$(realpath -m -- "$OUTPUT")}
export SUBMISSIONS OUTPUT SHARDS=$2
shift 2

cd "$(dirname "$0")/../.."
mkdir -p build/slurm
submit() { sbatch --parsable --export=ALL --mem-per-cpu=2G "$@" | cut -d ';' -f 1; }

# The quotes keep each variable for the job's own shell to expand.
# shellcheck disable=SC2016
array=$(submit --job-name=tuff-grade --array="1-$SHARDS" --output=build/slurm/%A-%a.log "$@" \
  --wrap='make grade-class SHARD="$SLURM_ARRAY_TASK_ID/$SHARDS" JOBS="${SLURM_CPUS_PER_TASK:-1}"')
merge=$(submit --job-name=tuff-merge --dependency="afterany:$array" --output=build/slurm/%j.log \
  "$@" --wrap='make merge-class')
echo "Submitted $SHARDS shards as job $array and the merge as job $merge. Logs go to build/slurm/."
