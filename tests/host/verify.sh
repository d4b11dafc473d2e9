#!/bin/sh
# triprime-verify passes the library, refuses bad usage, and catches each kind of fault with a command that repeats it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset TRIPRIME_BACKEND

# expect STATUS PATTERN COMMAND...
expect() {
    wanted=$1 pattern=$2 status=0
    shift 2
    "$@" >"$work/output" 2>&1 || status=$?
    if [ "$status" -ne "$wanted" ] || ! grep -q -e "$pattern" "$work/output"; then
        echo "$*: wanted status $wanted and '$pattern', but got status $status and:"
        cat "$work/output"
        exit 1
    fi
}

expect 0 '^portable  *agrees in 1500 trials' ./triprime-verify --trials 1500 --limbs 3000
expect 0 '^portable  *agrees in [1-9][0-9] trials' ./triprime-verify --seconds 0 --limbs 1
expect 0 '^A product of 20000 by 20000 digits' ./triprime-verify --digits 20k
printf '0xffff_ffff_ffff_ffff_ffff\r\n' >"$work/number"
expect 0 '^A product of 25 by 3 digits' ./triprime-verify "$work/number" -999
expect 0 "equals GMP's" ./triprime-verify 0 - <"$work/number"

expect 2 'two numbers, or none' ./triprime-verify 5
expect 2 'not both' ./triprime-verify --digits 5 6 7
expect 2 'not both' ./triprime-verify --seconds 1 --trials 1
expect 2 'for trials' ./triprime-verify --limbs 5 6 7
expect 2 'standard input' ./triprime-verify - -
expect 2 'abacus.*portable' ./triprime-verify --backend abacus
expect 2 '--limbs' ./triprime-verify --limbs 0
expect 2 '--limbs' ./triprime-verify --limbs 1e12
expect 1 'TRIPRIME_BACKEND' env TRIPRIME_BACKEND=abacus ./triprime-verify
expect 1 'missing' ./triprime-verify 5 "$work/missing"

faulty=tests/host/faulty-verify
[ -x $faulty ] || exit 0
# shellcheck disable=SC3045
ulimit -c 0
for FAULT in bit overrun status sign crash; do
    export FAULT
    [ $FAULT = crash ] && failed=132 || failed=1
    expect "$failed" 'in trial.*_mul on portable' $faulty --trials 3000 --limbs 50
    report=$(grep 'in trial' "$work/output")
    # shellcheck disable=SC2046
    expect "$failed" "$report" $faulty $(sed -n 's/.*to repeat it: triprime-verify//p' "$work/output")
done
expect 1 'portable.*DIFFERS' env FAULT=sign $faulty 6 7
expect 1 'add --seed 12$' env FAULT=sign $faulty --digits 30 --seed 12
