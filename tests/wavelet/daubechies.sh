#!/bin/sh
# The daubechies command: the library's table is its output, its digits are right, and wrong usage is refused.
set -u
status=0

fail() {
    echo "FAIL: $*"
    status=1
}

# expect LINE TEXT ARGUMENTS...: that line of the output is TEXT.
expect() {
    line=$1 text=$2
    shift 2
    found=$(./daubechies "$@" | sed -n "${line}p")
    [ "$found" = "$text" ] || fail "daubechies $*: line $line is '$found', not '$text'"
}

# count NUMBER KIND MOMENTS: --all lists that many solutions of that kind.
count() {
    found=$(./daubechies --all "$3" | grep -c "^# solution .*: $2")
    [ "$found" = "$1" ] || fail "daubechies --all $3: $found $2 solutions, not $1"
}

# refuse CAUSE ARGUMENTS...: wrong usage, with a message that names CAUSE.
refuse() {
    cause=$1
    shift
    message=$(./daubechies "$@" 2>&1)
    [ $? = 2 ] || fail "daubechies $*: the exit status is not 2"
    case $message in *"$cause"*) ;; *) fail "daubechies $*: '$message' does not name '$cause'" ;; esac
}

./daubechies --table | cmp - "${srcdir:-.}/lib/wavelet/table.c" || fail "lib/wavelet/table.c is not the output of --table"

# 1 / sqrt(2), and (1 - sqrt(3)) / (4 sqrt(2)).
expect 2 " 0.7071067811865475244008443621048490392848359376884740365883398689953662392310535194251937671638207864" 1 --digits 100
expect 4 "-0.1294095225512603811744494188120241641745344506599652569070016036575284873744009984611839873471248328" 2 --digits 100
expect 1 " 0.5" 2 -d 1
expect 76 " 0.000" 38 -d 3

expect 10 "-0.0955600747696  0.0508627772544" 3 --all -d 13
expect 11 " 0.0812166205271  0.1525883317633" 3 --all -d 13
expect 12 " 0.7214502354291  0.1017255545088" 3 --all -d 13
count 1 real 2
count 1 complex 3
count 2 real 4
count 1 complex 4
count 8 real 8

refuse MOMENTS
refuse MOMENTS 0
refuse MOMENTS 65
refuse MOMENTS four
refuse --all 13 --all
refuse --digits 4 --digits 0
refuse --table 4 --table
exit $status
