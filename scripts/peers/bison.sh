#!/bin/sh
# Usage: bison.sh SENTENCES
#
# Builds the Bison parser for the `expression` family beside the sentences, and runs it on them.
set -eu

parser=$(dirname "$1")/expression
if [ ! -x "$parser" ]; then
    bison -o "$parser.c" "$(dirname "$0")/expression.y"
    ${CC:-cc} -O2 -o "$parser" "$parser.c"
fi
exec "$parser" <"$1"
