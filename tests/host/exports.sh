#!/bin/sh
# The shared library exports what the headers declare and exports.txt lists, and uses nothing that could harm its host.
# With --update, this rewrites the list instead. A name that has been released stays on it for good.
set -eu
export LC_ALL=C
list=$srcdir/tests/host/exports.txt
command -v readelf >/dev/null && readelf -h "$TRIPRIME_LIBRARY" >/dev/null || exit 77

# symbols FILE NM-OPTION...: without the names that belong to the compiler or a sanitizer
symbols() {
    file=$1
    shift
    $NM "$@" "$file" | awk 'NF > 1 { sub(/@.*/, "", $NF); print $NF }' | grep -v '^_\(_[a-z]*san\|_odr\|_s[a-z]*_[a-z]*san\|end$\|edata$\|_bss\|init$\|fini$\)' | sort -u
}

# none WHAT: fails if standard input has any lines
none() {
    found=$(cat)
    [ -z "$found" ] || { printf '%s:\n%s\n' "$1" "$found"; exit 1; }
}

if [ "${1-}" = --update ]; then
    symbols "$TRIPRIME_LIBRARY" -D --defined-only >"$list"
    exit
fi

symbols "$TRIPRIME_LIBRARY" -D --defined-only | diff "$list" - |
    none "The exports differ from the list; if that is meant, run 'make update-exports'"
sed -n 's/^TRI_API[^(]*[ *]\([a-z0-9_]*\)(.*/\1/p' "$srcdir"/include/triprime/*.h | sort | diff "$list" - |
    none "The headers differ from the list"

# In a static link, hidden names can clash with the program's too.
symbols .libs/libinternal.a -g --defined-only | grep -v '^tri_' | none "Global names without the prefix"

harmful='abort|_?exit|_Exit|quick_exit|raise|kill|signal|sigaction|atexit|setlocale|s?rand|strtok'
noisy='(__)?v?[fd]?printf(_chk)?|f?puts|f?putc|putchar|fwrite|write|perror|stdout|stderr'
grep -q '^#define TRI_DEBUG' config.h || harmful="$harmful|__assert_fail"
symbols "$TRIPRIME_LIBRARY" -D --undefined-only | grep -E -x "$harmful|$noisy" | none "The library calls"

for file in "$TRIPRIME_LIBRARY" .libs/triprime .libs/daubechies; do
    [ ! -f "$file" ] || readelf -d "$file" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' |
        grep -E -v '^(lib(c|m|pthread|triprime|[a-z]+san|gcc_s)\.|ld-)' | none "$file needs"
done
readelf -l -W "$TRIPRIME_LIBRARY" | grep 'GNU_STACK.*RWE' | none "The library asks for an executable stack"
