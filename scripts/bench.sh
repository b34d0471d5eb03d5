#!/usr/bin/env bash
# Usage: bench.sh PARSELAB DIR
#
# Measures all benchmarks afresh in one run, reports on them in DIR, and prints the table of targets.
# The public grammars and graphs are in $PARSELAB_DATA or ../shared/data.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
parselab=$(realpath "$1")
data=$(realpath -m "${PARSELAB_DATA:-$root/../shared/data}")
mkdir -p "$2/standard"
cd "$2"
rm -f ./*.jsonl standard/*.jsonl data covers.txt

experiments=()
for file in "$root"/experiments/bench/*.ini; do
    if [ -d "$data" ] || ! grep -q '= data/' "$file"; then
        experiments+=("$file")
    fi
done
if [ -d "$data" ]; then
    ln -s "$data" data
else
    echo "skipped: CommandTalk, larsonian1, Finnish and the named graphs, as there is no folder $data" >&2
fi

# The same instances in disguise, to show that the speed does not come from knowing them.
disguise() {
    local name=$1
    shift
    "$parselab" generate "$@" -o "disguises/$name" >/dev/null
    "$root/scripts/disguise.pl" "disguises/$name"
    cat >"disguises/disguised-$name.ini" <<END
[experiment]
title    = In disguise: $*
family   = file
engines  = barton, fast
together = yes
figures  = speedup
[sweep]
grammar   = $name/grammar.idlp, $name/renamed.idlp, $name/shuffled.idlp, $name/units.idlp
sentences = $name/sentences.suite
END
    experiments+=("disguises/disguised-$name.ini")
}
disguise g2 ambiguous k=20
disguise makua makua width=20 depth=2 ambiguity=0.8 order=0.1 sentences=3
cp "$root/experiments/bench/petersen.g6" disguises/
disguise petersen cover graph=disguises/petersen.g6 k=6

"$parselab" run "${experiments[@]}" -o .
"$parselab" reproduce -o standard

if [ -d "$data" ]; then
    tail -n +2 data/graphs/covers.tsv | while read -r file _ _ smallest; do
        start=$(date +%s.%N)
        found=$(timeout 60 "$parselab" cover "data/graphs/$file" --max-memory 4G --json) || found='{}'
        echo "$file $smallest $start $(date +%s.%N) $found"
    done >covers.txt
fi
"$root/scripts/scaling.sh" "$parselab" >scaling.tsv
"$parselab" report .
"$root/scripts/targets.pl" | tee targets.md
