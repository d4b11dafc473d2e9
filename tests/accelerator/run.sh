#!/bin/sh
# `triprime run`, and the accelerator in programs that hold GMP in each way.
set -eu
export LC_ALL=C
unset TRIPRIME_RUN_THREADS TRIPRIME_RUN_REPORT TRIPRIME_RUN_THRESHOLD
here=$PWD/tests/accelerator
here_source=$(cd "$srcdir" && pwd)/tests/accelerator
libraries=$PWD/.libs
accelerator=$libraries/libtriprime-accelerator.so
host=$here/host
large=4000000
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
[ "$(./triprime run echo from the build tree)" = 'from the build tree' ]
cd "$work"

# The command without libtool's script, which is slow.
run() {
    LD_LIBRARY_PATH=$libraries:$work "$libraries/triprime" run "$@"
}

# expect STATUS PATTERN COMMAND...: the pattern matches a line of standard error, or is empty as that must then be.
expect() {
    wanted=$1 pattern=$2 status=0
    shift 2
    "$@" >out 2>err || status=$?
    if [ "$status" = "$wanted" ] && if [ -n "$pattern" ]; then grep -qE -e "$pattern" err; else [ ! -s err ]; fi; then
        echo "PASS: $*"
    else
        echo "FAIL: $* gave status $status and:"
        cat err
        exit 1
    fi
}

with() {
    # shellcheck disable=SC2163
    (export "$1" && shift && "$@")
}

# The command.
expect 0 '' run printf '%s|' --report -h '' 'a b' --
[ "$(cat out)" = '--report|-h||a b|--|' ]
expect 7 '' run --threads=2 -- sh -c 'exit 7'
expect 143 '.*|' run sh -c 'echo >&2; kill $$'
expect 127 "cannot run 'no-such-program': command not found" run no-such-program
expect 127 "cannot run './absent'" run ./absent
expect 126 'Permission denied' run "$work"
expect 2 'missing operand' run --report
expect 2 'threads' run --threads many true
expect 2 'unknown option' run --quick true
expect 1 TRIPRIME_BACKEND with TRIPRIME_BACKEND=abacus run true
expect 0 'TRIPRIME_RUN_THRESHOLD is not' with TRIPRIME_RUN_THRESHOLD=-1 run true
expect 0 '' with LD_PRELOAD=libm.so.6 run --threads 3 "$libraries/triprime" run printenv LD_PRELOAD TRIPRIME_RUN_THREADS
[ "$(cat out)" = "$(printf 'libm.so.6:%s\n3' "$(realpath "$accelerator")")" ]
# shellcheck disable=SC2016
LD_LIBRARY_PATH=$libraries sh -c 'echo $$; exec "$0" run sh -c "echo \$\$"' "$libraries/triprime" >out
[ "$(uniq out | wc -l)" = 1 ]
mkdir 'a b'
cp "$libraries"/libtriprime.so.? "$accelerator" 'a b'
expect 0 'took 2 calls' env LD_LIBRARY_PATH="$work/a b" "$libraries/triprime" run --report "$here/client" $large work

# The report.
expect 0 '' run "$here/client" $large work
expect 0 'squares +1 +[0-9]+\.[0-9]{6} s' run --report "$here/client" $large work
expect 0 'took 2 calls in client' run --report sh -c "/bin/true; '$here/client' $large work; exit"
[ "$(grep -c 'took no calls' err)" = 1 ]
expect 0 'no GMP' run --report cat /dev/null
expect 0 'only small numbers' run --report "$here/client" 100 work
expect 0 'took 2 calls' with TRIPRIME_RUN_THRESHOLD=1 run --report "$here/client" 100 work

# Without the command.
expect 0 'took 2 calls' env LD_PRELOAD="$accelerator" TRIPRIME_RUN_REPORT=1 "$here/client" $large work
# shellcheck disable=SC2086
link() {
    $CC -O2 "$here_source/host.c" "$here_source/plugin.c" $GMP_FLAGS -o "$@" -ldl 2>/dev/null
}
link linked -L"$libraries" -Wl,-rpath,"$libraries" -Wl,--no-as-needed -ltriprime-accelerator -lgmp
expect 0 'took 2 calls' env TRIPRIME_RUN_REPORT=1 ./linked $large work
if link partly-static -s -Wl,-Bstatic -lgmp -Wl,-Bdynamic && link static -static -lgmp; then
    expect 0 'a static GMP' run --report ./partly-static $large work
    expect 0 'a static program' run --report ./static $large work
else
    echo 'SKIP: there is no static GMP to link'
fi

# bundle LETTER EDIT: a copy of the plug-in, which needs a copy of GMP under another name, with this edit made to it.
plugin=$here/.libs/plugin.so
gmp=$(ldd "$plugin" | awk '/libgmp/ { print $3 }')
bundle() {
    sed "s/libgmp\.so/libgm$1.so/g; $2" "$gmp" >"$(basename "$gmp" | sed "s/libgmp/libgm$1/")"
    sed "s/libgmp\.so/libgm$1.so/g" "$plugin" >"$1.so"
}
bundle a ''
bundle b 's/\xf9\xff\xff\x6f\x00\x00\x00\x00/\x10\x00\x00\x00\x00\x00\x00\x00/' # DT_RELACOUNT becomes DT_SYMBOLIC.
bundle u 's/6\(\.[23]\.[0-9]\x00\)/9\1/'

for bits in 100 $large; do
    set -- 'took 2 calls' 'took 4 calls' 'took 6 calls'
    [ "$bits" = $large ] || set -- 'only small' 'only small' 'only small'
    expect 0 "$1" run --report "$host" "$bits" "$plugin" work unload
    expect 0 "$1" run --report "$host" "$bits" ./b.so work
    expect 0 "$1" run --report "$host" "$bits" deep "$plugin" work
    expect 0 "$2" run --report "$host" "$bits" lazy ./a.so deep ./b.so work
    expect 0 "$2" run --report "$here/client" "$bits" deep ./a.so work
    expect 0 "$2" run --report --threads 2 "$host" "$bits" "$plugin" ./a.so work
    expect 0 "$3" run --report "$host" "$bits" ./a.so work ./b.so work
    expect 0 "$3" run --report "$host" "$bits" ./a.so work global ./b.so work
    expect 0 "$3" run --report "$host" "$bits" ./a.so work unload ./b.so work unload "$plugin" work
    expect 0 "$1" run --report "$host" "$bits" ./u.so ./a.so work
done
# With more GMPs than gates, the rest are told apart by where their calls return to.
for letter in c d e; do
    bundle $letter ''
done
expect 0 'took 10 calls' run --report "$host" $large ./a.so ./b.so ./c.so ./d.so ./e.so work
expect 0 'unknown version' run --report "$host" $large ./u.so work
