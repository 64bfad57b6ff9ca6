#!/bin/sh
# Submits a campaign to Slurm: a job array with a task for each shard, and a job that merges them at the end.
#
#   examples/slurm-campaign.sh SHARDS DIR BENCH-ARGUMENTS...
#   examples/slurm-campaign.sh 20 out/study examples/study.yaml --seeds 1..1000
#
# The results land in DIR/merged, and the logs in DIR/logs. Submit the same line again to resume.
# Every node must see Sightline, DIR and the scenario's files under the same paths.
#   SIGHTLINE   the command (default: the one of this checkout or archive)
#   CPUS        cores for each task (default: 2)
# sbatch reads its own variables too, such as SBATCH_PARTITION, SBATCH_TIMELIMIT and SBATCH_MEM_PER_NODE.
set -eu

case ${1:-} in
  --task)
    shards=$2 out=$3
    shift 3
    exec "$SIGHTLINE" bench "$@" --jobs "$SLURM_CPUS_PER_TASK" \
      --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shard-$SLURM_ARRAY_TASK_ID"
    ;;
  --merge)
    exec "$SIGHTLINE" merge "$2"/shard-* --out "$2/merged"
    ;;
  '' | 0* | *[!0-9]*) set -- ;;
esac
if [ $# -lt 3 ]; then
  echo "usage: $0 SHARDS DIR BENCH-ARGUMENTS..." >&2
  exit 2
fi
shards=$1 out=$2
shift 2

home=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
[ -x "$home/sightline" ] || home=$home/bin
export SIGHTLINE="${SIGHTLINE:-$home/sightline}"
# A checkout builds itself now, so that no task has to.
"$SIGHTLINE" --version >&2
mkdir -p -- "$out/logs"

array=$(sbatch --parsable --job-name=sightline --array="0-$((shards - 1))" --cpus-per-task="${CPUS:-2}" \
  --output="$out/logs/shard-%a.log" "$0" --task "$shards" "$out" "$@")
# It runs even if a task fails, because merge then names the shards that are missing or unfinished.
merge=$(sbatch --parsable --job-name=sightline-merge --dependency="afterany:${array%%;*}" \
  --output="$out/logs/merge.log" "$0" --merge "$out")
echo "submitted the array ${array%%;*} and the merge ${merge%%;*}; the table will be in $out/logs/merge.log"
