#!/bin/sh
# Usage: install.sh install|uninstall BUILD VERSION SONAME
#
# Run by make, which sets PREFIX, LIBDIR and DESTDIR. One list of files serves both ways.
set -eu

action=$1 build=$2 version=$3 soname=$4
doc=$PREFIX/share/doc/parselab

# put MODE TARGET COMMAND...: the file is what the command prints.
put() {
    mode=$1 target=${DESTDIR:-}$2
    shift 2
    if [ "$action" = install ]; then
        "$@" >"$scratch"
        install -D -m "$mode" "$scratch" "$target"
    else
        rm -f "$target"
    fi
}

link() {
    rm -f "${DESTDIR:-}$2"
    [ "$action" != install ] || ln -s "$1" "${DESTDIR:-}$2"
}

pkg_config() {
    cat <<END
prefix=$(printf %s "$PREFIX" | sed 's/ /\\ /g')
libdir=$(printf %s "$LIBDIR" | sed 's/ /\\ /g')
includedir=\${prefix}/include

Name: parselab
Description: Instrumented parsers for ID/LP, tree-adjoining and multiple context-free grammars
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -lparselab
Libs.private: -lutf8proc -lgmp -lm
END
}

scratch=$(mktemp)
trap 'rm -f "$scratch"' EXIT

put 755 "$PREFIX/bin/parselab" cat "$build/parselab"
put 644 "$PREFIX/include/parselab.h" cat parsers/parselab.h
put 644 "$LIBDIR/libparselab.a" cat "$build/libparselab.a"
put 644 "$LIBDIR/libparselab.so.$version" cat "$build/libparselab.so"
link "libparselab.so.$version" "$LIBDIR/$soname"
link "$soname" "$LIBDIR/libparselab.so"
put 644 "$LIBDIR/pkgconfig/parselab.pc" pkg_config
put 644 "$PREFIX/share/man/man1/parselab.1" "$build/parselab" manual man
put 644 "$PREFIX/share/bash-completion/completions/parselab" "$build/parselab" manual bash
put 644 "$PREFIX/share/zsh/${ZSH_FOLDER:-site-functions}/_parselab" "$build/parselab" manual zsh
for file in README.md docs/*.md docs/examples/* experiments/*.ini results/reference/README.md results/reference/claims.jsonl \
    results/reference/figures/*.svg; do
    put 644 "$doc/$file" cat "$file"
done

if [ "$action" = uninstall ] && [ -d "${DESTDIR:-}$doc" ]; then
    find "${DESTDIR:-}$doc" -depth -type d -empty -exec rmdir {} \;
fi
if [ -z "${DESTDIR:-}" ] && [ "$(id -u)" -eq 0 ]; then
    PATH=$PATH:/sbin:/usr/sbin ldconfig || true
fi
echo "${action}ed parselab $version under ${DESTDIR:-}$PREFIX"
