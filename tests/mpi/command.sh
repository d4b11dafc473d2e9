#!/bin/sh
# triprime-mpi writes what `triprime mul --raw` does, reports a failure once, and keeps the old output. The manual's
# example is right. Each start of mpirun takes a while, so each tests several things.
set -eu
# shellcheck source=tests/mpi/launch.sh
. "$(dirname "$0")/launch.sh"
docs=$(cd "$(dirname "$0")/../../doc" && pwd) build=$PWD
mpi=$build/triprime-mpi
cd "$work"
mkdir out other other/out

fail() {
    echo "failed: $1"
    cat said printed
    exit 1
}

# ends STATUS MPIRUN-ARGUMENT...: and leaves no draft
ends() {
    expected=$1
    shift
    launch --quiet "$@" >printed 2>said && status=0 || status=$?
    [ "$status" = "$expected" ] || fail "status $status from $*"
    [ -z "$(find . -name '.triprime*')" ] || fail "a draft is left by $*"
}

# multiplies A B MPIRUN-ARGUMENT...
multiplies() {
    "$build/triprime" mul --raw "$1" "$2" -o right
    shift 2
    ends 0 "$@"
    cmp right out/c || fail "the product from $*"
    ! grep -q triprime said printed || fail "a message from $*"
}

# refuses STATUS PATTERN MPIRUN-ARGUMENT...
refuses() {
    expected=$1 pattern=$2
    shift 2
    echo old >out/c
    ends "$expected" "$@"
    [ "$(grep -c '^triprime-mpi: ' said)" = 1 ] || fail "not one message from $*"
    grep -q "^triprime-mpi: $pattern" said || fail "the message from $*"
    [ "$(cat out/c)" = old ] || fail "the old output is lost by $*"
}

# Odd lengths, and zeros at the top.
seq 100000 199999 | tr '0-4\n' '\373-\377\0' | head -c 600003 >a
{ seq 7 30000 && head -c 5000 /dev/zero; } >b
printf '\377\377\377\377\377\377\377\377\377' >ones
: >zero

echo old >target
chmod 640 target
ln -s ../target out/c
multiplies a b -np 2 "$mpi" mul a b -o out/c --check : -np 2 env TRIPRIME_BACKEND=portable "$mpi" mul a b -o out/c --threads 2
[ "$(find out/c target \( -type l -o -perm 640 \) | wc -l)" = 2 ] || fail "the link or the mode is lost"
rm out/c
cp ones out/c
multiplies ones ones -np 7 "$mpi" mul out/c out/c -o out/c
multiplies a zero -np 1 "$mpi" mul a zero -o out/c

refuses 2 'missing -o FILE' -np 3 "$mpi" mul a b
refuses 1 'no\\x09ne: No such file' -np 3 "$mpi" mul a "$(printf 'no\tne')" -o out/c
mkfifo pipe
refuses 1 'pipe: not a regular file' -np 2 "$mpi" mul a pipe -o out/c
[ ! -r /proc/self/stat ] || refuses 1 '.*/stat: it is longer than its size' -np 2 "$mpi" mul a /proc/self/stat -o out/c
refuses 1 'rank 1 on .*: out/c: its folder is not shared' \
    -np 1 "$mpi" mul a b -o out/c : -np 2 --wdir "$work/other" "$mpi" mul a b -o out/c
cp b other/a
refuses 1 'a: its size differs' \
    -np 1 "$mpi" mul a a -o "$work/out/c" : -np 1 --wdir "$work/other" "$mpi" mul a a -o "$work/out/c"
dd if=/dev/null of=huge bs=1 seek=70000000000 2>/dev/null
refuses 1 'a product of 140 GB is past the limit' -np 2 "$mpi" mul huge huge -o out/c

# One rank cannot write its part. The limit must leave room for Open MPI's own files, of 4 MB.
dd if=ones of=long bs=1 seek=5500000 2>/dev/null
# shellcheck disable=SC2016
refuses 1 'rank 1 on .*: out/c: File too large' -np 1 "$mpi" mul long ones -o out/c : \
    -np 1 sh -c 'ulimit -f 10000 && exec "$0" mul long ones -o out/c' "$mpi"

# One rank has memory for its slices, of 50 and 100 MB, but not for its rows. AddressSanitizer cannot start under ulimit.
dd if=ones of=vast bs=1 seek=100000000 2>/dev/null
starve='ulimit -d 440000'
# shellcheck disable=SC2016
sh -c "$starve"' && "$0" --version' "$build/triprime" >/dev/null 2>&1 ||
    starve="export ASAN_OPTIONS=\$ASAN_OPTIONS:allocator_may_return_null=1:max_allocation_size_mb=200"
# shellcheck disable=SC2016
square='exec "$0" mul vast vast -o out/c --threads 1'
refuses 1 'rank 1 on .*: multiplying: out of memory' -np 1 sh -c "$square" "$mpi" : -np 1 sh -c "$starve && $square" "$mpi"
# An output that cannot hold the product is refused before the work.
refuses 1 'out/c: File too large' -np 1 sh -c "ulimit -f 10000 && $square" "$mpi" : -np 1 sh -c "$starve && $square" "$mpi"

# Two ranks that are not bound take half of the cores each.
cores=$("$build/triprime" info | sed -n 's/^threads: *\([0-9]*\).*/\1/p')
ends 0 -np 2 "$mpi" bench 300k --rounds 1 --compare
grep -q "threads in all: $((cores < 2 ? 2 : cores / 2 * 2));" printed || fail "the ranks' threads, of $cores cores"
[ "$(grep -c '^traffic  *[4-7]\.\|^one process .* have [0-9]' printed)" = 2 ] || fail "the benchmark's report"

ends 0 -np 3 "$build/doc/examples/mpi_square"
[ "$(cat printed)" = "$("$build/triprime" calc 'powmod(3, 40 * 2^16, 2^32 - 1)')" ] || fail "the example"
# shellcheck disable=SC2016
sed -n '/^```c$/,/^```$/p' "$docs/mpi.md" | sed '1d; $d' | diff - "$docs/examples/mpi_square.c"
