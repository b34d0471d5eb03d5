#!/bin/sh
# Usage: reference.sh PARSELAB
#
# Makes a full run in results/full, or carries on with the one there. Its results, and the figures that
# the manual shows, then replace those of results/reference.
set -eu

: "${PARSELAB_TREEBANKS:?must name the folder of treebanks}"
"$1" reproduce --full -o results/full
rm -rf results/reference/*.json results/reference/*.jsonl results/reference/figures
mkdir results/reference/figures
cp results/full/*.about.json results/full/*.jsonl results/reference
grep -ohE 'results/reference/figures/[^)]+' README.md docs/*.md | sort -u | while read -r figure; do
    cp "results/full/figures/${figure##*/}" "$figure"
done
echo "To commit it: git add -f results/reference/figures && git add results/reference"
