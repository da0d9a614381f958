#!/bin/sh
# Runs each fuzzer for a time. NAME_fuzzer uses the words of NAME.dict if there is one, and starts
# from the corpus of its earlier runs. An input that fails is saved beside the program.
#
# Usage: fuzz/run.sh FOLDER-OF-PROGRAMS SECONDS
set -eu

for source in "$(dirname "$0")"/*_fuzzer.cpp; do
  program=$1/$(basename "$source" .cpp)
  dictionary=${source%_fuzzer.cpp}.dict
  [ -f "$dictionary" ] || dictionary=''
  mkdir -p "$program.corpus"
  echo "Running $program for $2 s"
  if ! "$program" -max_total_time="$2" -timeout=60 -artifact_prefix="$program." \
    ${dictionary:+"-dict=$dictionary"} "$program.corpus" 2>"$program.log"; then
    tail -n 60 "$program.log"
    exit 1
  fi
  tail -n 1 "$program.log"
done
