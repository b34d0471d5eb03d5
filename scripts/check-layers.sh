#!/bin/sh
# Holds the source to its layers: a file includes only from its own folder and those listed after
# it, no files include each other in a circle, and only cli prints.
set -eu

layers='
cli
experiments/claims
experiments/report
experiments/report/drawing
experiments/report/figures
experiments/analysis
experiments/runner
experiments/results
experiments/system
generators
generators/families
generators/readers
generators/sampling
parsers
parsers/advice
parsers/engines/*
parsers/engines/chart
parsers/engines
parsers/formalisms
parsers/formalisms/mcfg
parsers/formalisms/tag
parsers/formalisms/lig
parsers/formalisms/idlp
parsers/forest
parsers/grammar
parsers/core
'

# One line for each include: the file, and what it includes. The public header includes nothing of
# ours, so any layer may use its types.
includes() {
    grep -rE --include='*.[ch]' '^#include "[a-z]+/' cli experiments generators parsers |
        sed 's/:#include "/ /; s/"$//' | grep -v ' parsers/parselab.h$'
}

# Folders that a * stands for may not include each other.
check_order() {
    includes | awk -v layers="$(echo "$layers" | tr '\n' ' ')" '
        function folder_of(path) { sub("/[^/]*$", "", path); return path }
        function level_of(folder) { return folder in level ? level[folder] : level[folder_of(folder) "/*"] }
        BEGIN { for (i = split(layers, names, " "); i > 0; i--) level[names[i]] = i }
        {
            own = folder_of($1)
            other = folder_of($2)
            if (!level_of(own) || (own != other && level_of(other) <= level_of(own))) {
                print $1 " must not include " $2
                wrong = 1
            }
        }
        END { exit wrong }' >&2
}

# A source file and its header count as one.
check_circles() {
    includes | sed 's/\.[ch]\>//g' | tsort >/dev/null
}

forbid() {
    pattern=$1 complaint=$2
    shift 2
    if grep -rnE --include='*.[ch]' "$pattern" "$@" >&2; then
        echo "$complaint" >&2
        return 1
    fi
}

status=0
check_order || status=1
check_circles || status=1
forbid '#include <gsl/' 'the library must not use GSL' parsers || status=1
forbid '\<(printf|puts|putchar|perror|exit|abort) *\([^)]*"|\<(stdout|stderr)\>|[^_]\<(exit|abort)\(' \
    'only cli may print or exit' parsers generators experiments || status=1
exit "$status"
