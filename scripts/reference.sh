#!/bin/sh
# Usage: reference.sh PARSELAB
#
# Makes a full run in results/full, or carries on with the one there. Its results, and the figures and
# tables that the manual uses, then replace those of results/reference. The tables of the last `make bench`,
# if there is one, go into docs/performance.md. Last, the findings and the README's headline numbers are written anew.
set -eu

: "${PARSELAB_TREEBANKS:?must name the folder of treebanks}"
"$1" reproduce --full -o results/full
cd results/reference
rm -rf ./*.json ./*.jsonl figures tables
mkdir figures tables
cp ../full/*.about.json ../full/*.jsonl .
cp ../full/tables/crossover-winner-*.csv ../full/tables/summary.csv tables
grep -ohE 'reference/figures/[^)]+' ../../README.md ../../docs/report.md ../../docs/templates/*.md | sort -u | while read -r figure; do
    cp "../full/figures/${figure##*/}" figures
done
cd ../..
if [ -f results/bench/measured.md ]; then
    perl -0pi -e 's/^## Figures\n\n\K.*?(?=\n## )/qx(cat results\/bench\/measured.md)/mse' docs/performance.md
fi
scripts/findings.pl "$1"
echo "To commit it: git add -f results/reference/figures results/reference/tables && git commit -a"
