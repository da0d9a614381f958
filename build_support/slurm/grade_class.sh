#!/usr/bin/env bash
# Grades a class as a Slurm job array, and merges the shards when all have ended.
#
# Usage: build_support/slurm/grade_class.sh SUBMISSIONS SHARDS [OPTION OF sbatch]...
#
# With "" as SUBMISSIONS it regrades what the output folder holds. ASSIGNMENT, OUTPUT, PLATFORM,
# GRADEBOOK and SANDBOX are read from the environment. The repository, the submissions and the
# output must be on a file system that the nodes share. Running it again grades what is left.
set -euo pipefail

if [ $# -lt 2 ] || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SUBMISSIONS SHARDS [OPTION OF sbatch]..." >&2
  exit 2
fi
SUBMISSIONS=${1:+$(realpath -e -- "$1")}
GRADEBOOK=${GRADEBOOK:+$(realpath -e -- "$GRADEBOOK")}
OUTPUT=${OUTPUT:+$(realpath -m -- "$OUTPUT")}
shards=$2
shift 2

# sbatch refuses two ways of asking for memory, so the default gives way to any other.
defaults=(--export=ALL --mem-per-cpu=2G)
if [ -n "${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-}${SBATCH_MEM_PER_GPU:-}" ]; then
  defaults=(--export=ALL)
fi
for option in "$@"; do
  case $option in
    --mem | --mem=* | --mem-per-*) defaults=(--export=ALL) ;;
    -a* | --array | --array=* | --wrap | --wrap=*)
      echo "error: this script sets ${option%%=*} itself" >&2
      exit 2
      ;;
  esac
done

# The settings are part of each job's command, so that they arrive whatever --export says.
settings=
for name in ASSIGNMENT SUBMISSIONS OUTPUT PLATFORM GRADEBOOK SANDBOX; do
  value=${!name:-}
  [ -z "$value" ] || settings+=" $name='${value//\'/\'\\\'\'}'"
done

cd "$(dirname "$0")/../.."
mkdir -p build/slurm
submit() { sbatch --parsable "${defaults[@]}" "$@" --chdir="$PWD" | cut -d ';' -f 1; }

shard="SHARD=\$SLURM_ARRAY_TASK_ID/$shards JOBS=\${SLURM_CPUS_PER_TASK:-1}"
array=$(submit --job-name=tuff-grade --output=build/slurm/%A-%a.log "$@" --array="1-$shards" \
  --wrap="make grade-class$settings $shard")
merge=$(submit --job-name=tuff-merge --output=build/slurm/%j.log "$@" \
  --dependency="afterany:$array" --wrap="make merge-class$settings")
echo "Submitted $shards shards as job $array and the merge as job $merge. Logs go to build/slurm/."
