#!/bin/sh
# Includes point one way: cli → experiments → generators → parsers. Only cli prints.
set -eu

status=0
forbid() {
    if grep -rnE --include='*.[ch]' "$2" "$1"; then
        echo "$1 $3" >&2
        status=1
    fi
}

forbid parsers '#include ["<](generators|experiments|cli|gsl)/' 'must not include a layer above it, nor GSL'
forbid generators '#include "(experiments|cli)/' 'must not include a layer above it'
forbid experiments '#include "cli/' 'must not include a layer above it'
for layer in parsers generators experiments; do
    forbid "$layer" '\<(printf|puts|putchar|perror|exit|abort) *\([^)]*"|\<(stdout|stderr)\>|[^_]\<(exit|abort)\(' \
        'must not print or exit'
done
exit "$status"
