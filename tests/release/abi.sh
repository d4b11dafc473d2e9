#!/bin/sh
# Usage: abi.sh describe LIBRARY HEADERS    prints the ABI of a shared library that was built with -g
#        abi.sh compare LIBRARY HEADERS     fails if that ABI takes anything from the release's, or changes it
#        abi.sh run LIBRARY HEADERS         builds the release's program against the two, and runs it
# HEADERS is the folder that holds triprime.h. libtriprime.abi is what `describe` prints for version 0.1.0.
set -eu
[ $# -eq 3 ] || { sed -n 's/^# //p' "$0" | head -n 4 >&2; exit 2; }
here=$(cd "$(dirname "$0")" && pwd)
released=$here/libtriprime.abi library=$2 headers=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "abi.sh: $*" >&2
    exit 1
}

# names_of ELEMENT FILE: the names of one kind of thing in a description.
names_of() {
    sed -n "s/^ *<$1 name='\([^']*\)'.*/\1/p" "$2" | sort -u
}

# A struct that the headers leave opaque is described by its name alone, so it may change.
describe() {
    abidw --headers-dir "$headers" --drop-private-types --exported-interfaces-only --drop-undefined-syms \
        --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs --no-elf-needed --no-architecture \
        --no-parameter-names "$library" >"$scratch/described"
    # Without debug information only the functions' names would be compared.
    [ "$(names_of function-decl "$scratch/described")" = "$(names_of elf-symbol "$scratch/described")" ] ||
        fail "$library does not describe all of its functions: build it with -g"
    cat "$scratch/described"
}

compare() {
    describe >"$scratch/current.abi"
    abidiff --no-default-suppression --no-added-syms "$released" "$scratch/current.abi" ||
        fail "the ABI breaks programs that were linked to the release"
    echo "The ABI keeps all $(names_of elf-symbol "$released" | wc -l) functions of the release."
}

run() {
    (cd "$here" && sha256sum --quiet --check SHA256SUMS) ||
        fail "the release's program and description are never changed: mend the library instead"
    folder=$(cd "$(dirname "$library")" && pwd)
    ${CC:-cc} -std=c11 -Wall -Wextra -Wpedantic -Wconversion -Werror -I"$headers" "$here"/*.c "$library" -lm \
        -o "$scratch/program"

    nm -u "$scratch/program" | awk '{ sub(/@.*/, "", $2); print $2 }' >"$scratch/called"
    cat "$here"/*.[ch] | tr -cs 'A-Za-z0-9_' '\n' >"$scratch/words"
    unused=$(
        names_of elf-symbol "$released" | grep -vxFf "$scratch/called" || true
        { names_of typedef-decl "$released" | grep ^tri_ && names_of var-decl "$released" &&
            names_of enumerator "$released"; } | grep -vxFf "$scratch/words" || true
    )
    [ -z "$unused" ] || fail "the program does not use: $unused"
    LD_LIBRARY_PATH=$folder "$scratch/program"
}

case $1 in
describe) describe ;;
compare) compare ;;
run) run ;;
*) fail "no command '$1'" ;;
esac
