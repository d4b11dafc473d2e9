#!/bin/sh
# triprime-bench runs each suite of products, draws its chart, and refuses bad usage. No time is judged.
set -eu
chart=$(mktemp)
copy=$(mktemp)
trap 'rm -f "$chart" "$copy"' EXIT

# bench STATUS PATTERN ARGUMENT...
bench() {
    said=$(shift 2 && ./triprime-bench --seconds 0 "$@" 2>&1) && status=0 || status=$?
    [ "$status" = "$1" ] && printf '%s\n' "$said" | grep -q -e "$2" && return
    printf 'failed: %s\nstatus %s\n%s\n' "$*" "$status" "$said"
    exit 1
}

bench 0 '^16-256,[0-9.e+]*,[0-9]' --csv --largest 40 --chart "$chart"
grep -q "^<polyline.*points='[0-9]" "$chart"
bench 0 '^Squares.*(portable, 1 thread)' sqr --largest 4 --backend portable
bench 0 '^200 x 100  *[0-9]' lopsided --largest 200
bench 0 '^step % from 256 limbs  *[23][0-9][0-9] ' steps --smallest 250 --largest 320
bench 0 '^1000  *[0-9]' growth --largest 1k
bench 0 '^300  *[0-9]' threads --largest 300
bench 0 '^serial .*[0-9]' phases --largest 20k
bench 0 '^square root  *20000 ' serial --largest 20k
bench 0 '^70000  *[1-9]' memory --largest 70k
bench 0 '^100000 uncached  *[0-9]' disk --largest 100k
bench 1 'scratch folder: Not a directory' disk --largest 100k --scratch "$chart"
bench 0 '^1000000 disk  *[0-9]' pi-disk --largest 1M --only disk
bench 0 '^10  *[0-9]' first --largest 10
bench 0 '^300  *[0-9]' roots counting bits --largest 300
bench 0 '^6  *[0-9]' powmod --largest 6
bench 0 '^Product modulo a prepared' modular --largest 3
bench 0 '^30  *[0-9]' gcd lcm sums --largest 30
bench 0 '^sqrt  *[123] ' short --largest 3
bench 0 '^10  *[0-9]' remainder --largest 10

# A copy stands for another build: it has our soname and symbols.
if [ -f "${TRIPRIME_LIBRARY-}" ]; then
    cp "$TRIPRIME_LIBRARY" "$copy"
    bench 0 'baseline on portable' --baseline "$copy" --baseline-backend portable --largest 4
    for suite in mul sqr lopsided first threads convolve; do
        bench 0 'x baseline$' "$suite" --baseline "$copy" --largest 10
    done
    bench 0 '^70000\(,[0-9.]*\)\{4\},[1-9]' memory --csv --baseline "$copy" --largest 70k
    bench 0 '^1024\(,[0-9.]*\)\{3\},[0-9]' int --csv --baseline "$copy" --smallest 1k --largest 1k
    bench 2 "no back end 'abacus'" --baseline "$copy" --baseline-backend abacus
fi
bench 1 'cannot find' --baseline "$chart/libtriprime.so"
bench 1 'baseline: ' --baseline "$chart"
bench 2 'needs --baseline' --baseline-backend portable

bench 2 "no suite 'abacus'" mul abacus
bench 2 'abacus.*portable' --backend abacus
bench 2 "seconds: 'nan'" --seconds nan
bench 2 'larger than' --smallest 9 --largest 8
bench 2 'suite mul' sqr --chart "$chart"
bench 1 'x.svg' --chart "$chart/x.svg"
bench 1 'nothing to draw' --smallest 5 --largest 5 --chart "$chart"
grep -q '^</svg>$' "$chart"
