#!/bin/sh
# Usage: embed.sh FILE...
#
# Prints each file as a C initialiser: its path, and its bytes.
set -eu

for file in "$@"; do
    printf '{"%s", (const char *)(const unsigned char[]){\n' "$file"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    printf '0}},\n'
done
