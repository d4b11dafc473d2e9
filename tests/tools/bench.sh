#!/bin/sh
# triprime-bench runs each suite of products, draws its chart, and refuses bad usage. No time is judged.
set -eu
chart=$(mktemp)
trap 'rm -f "$chart"' EXIT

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
bench 0 '^70000  *[1-9]' memory --largest 70k
bench 0 '^10  *[0-9]' first --largest 10

bench 2 "no suite 'abacus'" mul abacus
bench 2 'abacus.*portable' --backend abacus
bench 2 "seconds: 'nan'" --seconds nan
bench 2 'larger than' --smallest 9 --largest 8
bench 2 'suite mul' sqr --chart "$chart"
bench 1 'x.svg' --chart "$chart/x.svg"
bench 1 'nothing to draw' --smallest 5 --largest 5 --chart "$chart"
grep -q '^</svg>$' "$chart"
