#!/bin/sh
# Usage: packages.sh GROUP...
#
# Sees to it that the machine has what each group needs. On Debian and its relatives it installs
# what is missing, through sudo when not root. Elsewhere, or with PARSELAB_INSTALL=no, it lists what
# to install and fails.
set -eu

# One need a line: its group, its Debian package, and how to see that it is there.
needs() {
    cat <<'END'
build   gcc               command  cc
build   g++               command  c++
build   libc6-dev         header   stdio.h
build   libcadical-dev    header   ccadical.h
build   libgmp-dev        header   gmp.h
build   libgsl-dev        header   gsl/gsl_multifit.h
build   libjansson-dev    header   jansson.h
build   libutf8proc-dev   header   utf8proc.h
report  gnuplot-nox       command  gnuplot
report  hyperfine         command  hyperfine
test    graphviz          command  dot
test    jq                command  jq
test    libcmocka-dev     header   cmocka.h
test    perl              perl     JSON::PP
test    python3-lark      python   lark
test    python3-nltk      python   nltk
slurm   munge             command  munged
slurm   slurm-client      command  sbatch
slurm   slurmctld         command  slurmctld
slurm   slurmd            command  slurmd
bench   bison             command  bison
bench   libmarpa-r2-perl  perl     Marpa::R2
bench   swi-prolog-nox    command  swipl
fuzz    clang             command  clang
fuzz    libclang-rt-dev   fuzzer   libFuzzer
deb     dpkg-dev          command  dpkg-shlibdeps
install groff-base        command  groff
install pkgconf           command  pkg-config
install zsh               command  zsh
lint    clang-format      command  clang-format
lint    clang-tidy        command  clang-tidy
lint    shellcheck        command  shellcheck
END
}

is_there() {
    # CC and CPPFLAGS may hold several words.
    # shellcheck disable=SC2086
    case $1:$2 in
    command:cc) ${CC:-cc} --version ;;
    command:*) PATH=$PATH:/usr/sbin command -v "$2" ;;
    fuzzer:*) echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' | clang -fsanitize=fuzzer -x c - -o /dev/null ;;
    python:*) "${PYTHON:-/usr/bin/python3}" -c "import $2" ;;
    perl:*) perl "-M$2" -e 1 ;;
    header:*) echo "#include <$2>" | ${CC:-cc} ${CPPFLAGS:-} -E -x c - ;;
    esac >/dev/null 2>&1
}

missing=$(needs | while read -r group package kind what; do
    case " $* " in
    *" $group "*) is_there "$kind" "$what" </dev/null || printf ' %s' "$package" ;;
    esac
done)
[ -n "$missing" ] || exit 0

give_up() {
    echo "parselab needs these Debian packages, or your system's equivalents:$missing" >&2
    echo "$1" >&2
    exit 1
}

case ${PARSELAB_INSTALL:-yes} in
no | 0 | false | off) give_up "Install them, or run 'make report' or 'make test' without PARSELAB_INSTALL=no." ;;
esac
command -v apt-get >/dev/null || give_up "Install them with your package manager, and run make again."
as_root=
if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || give_up "There is no sudo here. As root, run: apt-get install$missing"
    as_root=sudo
fi

echo "Installing missing Debian packages${as_root:+ through sudo}:$missing"
echo "(PARSELAB_INSTALL=no switches this off.)"
$as_root apt-get update -qq || echo "Could not refresh the package lists; trying with the old ones." >&2
# dpkg prints several lines for each package, which matter only if it fails.
# shellcheck disable=SC2086 # one word for each package
log=$($as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing 2>&1) || {
    echo "$log" >&2
    exit 1
}
