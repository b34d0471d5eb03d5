#!/usr/bin/env bash
# Usage: scaling.sh PARSELAB [POINTS]
#
# Times a whole command on each kind of file, at one size and at ten times that. Prints a line for each:
# the kind, the smaller size and the two median times, between tabs. POINTS is the smaller number of stored
# points; they are measured for real, so 10000 takes a quarter of an hour.
set -euo pipefail

parselab=$(realpath "$1") points=${2:-1000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$parselab" parselab

# lines N TEXT: TEXT for each i from 1 to N, with i for @ and i + 1 for &.
lines() { perl -e 'for my $i (1 .. $ARGV[0]) { print $ARGV[1] =~ s/\@/$i/gr =~ s/&/$i + 1/ger, "\n" }' "$1" "$2"; }

idlp() { lines "$1" "N@ -> {N&, 'a@', 'b@'?} | 'w'" >g.idlp; }
lig() { lines "$1" "N@[..] -> 'a@' N&[.. p@]" >g.lig; }
tag() { lines "$1" "t@ = (N@ (V 'a@') N&!)" >g.tag; }
clauses() { { echo 'S(x y) <- N1(x, y)' && lines "$1" "N@('a@' x, y) <- N&(x, y)"; } >g.mcfg; }
guillaumin() { lines "$1" 'N@ --> W@ N& [0,0;1,0]'$'\n''W@ --> "a@"' >g.mcfg; }
automaton() { { printf '%%initial N1\n%%final N2\n' && lines "$1" 'N@[..] -> N&[.. p@]'; } >g.lia; }
sentences() { echo "S -> 'w' S | 'w'" >g.cfg && lines "$1" 'true : w w w w w w' >s.suite; }
graph() { seq 0 $(($1 - 1)) | awk '{ print "v" $1 % 1000, "w" int($1 / 1000) }' >g.edges; }
treebank() { lines "$1" $'1\tw@\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tv@\t_\tVERB\t_\t_\t0\troot\t_\t_\n' >t.conllu; }
sheet() { { echo x,y && seq "$1" | awk '{ x = $1 % 20 + 1; print x "," x * x }'; } >s.csv; }

# A finished run of N points. Measuring them is not timed.
results() {
    printf '[experiment]\nfamily = makua\nengines = fast\nrepeats = 1\n[sweep]\nwidth = 3..12\nsentences = 10\nseed = 1..%d\n' \
        $(($1 / 100)) >e.ini
    [ -d "run-$1" ] || ./parselab run e.ini -o "run-$1" -j "$(nproc)" >/dev/null 2>&1
    ln -sfn "run-$1" run
}

# measure KIND SIZE WRITER STATUS COMMAND
measure() {
    local times=() size
    for size in "$2" $((10 * $2)); do
        "$3" "$size"
        hyperfine --warmup 1 --runs 5 --export-csv times.csv -n command "./parselab $5; [ \$? = $4 ]" >/dev/null 2>&1 ||
            { echo "scaling.sh: 'parselab $5' did not exit with $4 for $size $1" >&2 && exit 1; }
        times+=("$(tail -n 1 times.csv | cut -d , -f 4)")
    done
    printf '%s\t%s\t%s\t%s\n' "$1" "$2" "${times[@]}"
}

measure 'ID/LP rules' 10000 idlp 0 'parse g.idlp w'
measure 'LIG rules' 10000 lig 1 'parse g.lig a1'
measure 'TAG trees' 10000 tag 1 'parse g.tag a1'
measure 'transitions of an automaton' 10000 automaton 1 'parse g.lia a1'
measure 'MCFG clauses' 10000 clauses 1 'parse g.mcfg a1'
measure "pairs of Guillaumin's rules" 10000 guillaumin 1 'parse g.mcfg a1'
measure 'sentences of a suite' 10000 sentences 0 'parse g.cfg --suite s.suite'
measure 'edges, too many for the reduction' 50000 graph 2 'cover g.edges'
measure 'trees of a treebank' 10000 treebank 0 'generate treebank file=t.conllu -o out'
measure 'rows of a CSV file' 50000 sheet 0 'fit s.csv --x x --y y'
measure 'stored points, resumed' "$points" results 0 'run e.ini -o run'
measure 'stored points, reported' "$points" results 0 'report run'
