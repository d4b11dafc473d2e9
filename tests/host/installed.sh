#!/bin/sh
# `make installcheck`: programs outside the tree build against the installed library, which only pkg-config points to.
set -eu
example=$(cd "$srcdir" && pwd)/doc/examples/multiply.c
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$example" .

export LD_LIBRARY_PATH="$libdir"
c="${CC:-cc} -std=c11 -x c"
cxx="${CXX:-c++} -std=c++11 -x c++"
flags="-Wall -Wextra -Wpedantic -Wconversion -Werror $(pkg-config --cflags triprime)"

check() {
    what=$1
    shift
    "$@" || { echo "FAIL: $what"; exit 1; }
    echo "PASS: $what"
}

# shellcheck disable=SC2086
headers_stand_alone() {
    for header in "$includedir"/triprime.h "$includedir"/triprime/*.h; do
        case $HAVE_MPI$header in
        yes*/mpi.h) more="$MPI_CFLAGS -DOMPI_SKIP_MPICXX" ;;
        */mpi.h) continue ;;
        *) more= ;;
        esac
        echo "#include <${header#"$includedir"/}>" | $1 $flags $more -fsyntax-only - || return
    done
}

# multiplies COMPILER LINK-FLAGS
# shellcheck disable=SC2086
multiplies() {
    $1 $flags multiply.c -o multiply $2 &&
        [ "$(./multiply)" = 340282366920938463463374607431768211455 ]
}

needs_versioned_soname() {
    ! command -v readelf >/dev/null || readelf -d multiply | grep -q 'NEEDED.*\[libtriprime\.so\.[0-9][0-9]*\]'
}

for language in C C++; do
    [ $language = C ] && compiler=$c || compiler=$cxx
    check "each header compiles alone as $language" headers_stand_alone "$compiler"
    if [ -e "$libdir/libtriprime.so" ]; then
        check "$language, shared" multiplies "$compiler" "$(pkg-config --libs triprime)"
        check "a versioned soname" needs_versioned_soname
    fi
    if [ -e "$libdir/libtriprime.a" ]; then
        check "$language, static" multiplies "$compiler" "-static $(pkg-config --static --libs triprime)"
    fi
done
accelerator_loads() {
    "$bindir/triprime" run --report true 2>&1 | grep -q 'no GMP'
}
if [ -e "$libdir/libtriprime-accelerator.so" ]; then
    check "triprime run finds the accelerator" accelerator_loads
fi
check "the command runs" [ "$("$bindir/triprime" --version)" = "triprime $(pkg-config --modversion triprime)" ]
