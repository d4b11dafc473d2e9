AC_PREREQ([2.69])
AC_INIT([triprime], [0.1.0])
AC_CONFIG_SRCDIR([include/triprime.h])
AC_CONFIG_AUX_DIR([.autotools])
AC_CONFIG_MACRO_DIRS([.autotools])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AM_PROG_AS
AM_PROG_AR
LT_INIT
PKG_PROG_PKG_CONFIG

AC_MSG_CHECKING([for a 64-bit machine with 128-bit products])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([], [[_Static_assert(sizeof(void *) == 8 && sizeof(__int128) == 16, "");]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([triprime needs a 64-bit machine and a compiler with __int128, such as gcc or clang])])

# The avx512, avx2 and neon kernels are exact only if each floating-point operation is rounded once, to a double, as written.
# Some of these flags also link start-up code that makes the whole host process flush to zero.
AC_MSG_CHECKING([whether floating-point arithmetic is done as written])
inexact=
for flag in $CC $CPPFLAGS $CFLAGS $LDFLAGS; do
  AS_CASE([$flag],
    [-Ofast|-ffast-math|-funsafe-math-optimizations|-fassociative-math|-freciprocal-math], [inexact=$flag],
    [-ffinite-math-only|-ffp-model=fast|-ffp-model=aggressive|-ffp-contract=fast*|-fsingle-precision-constant], [inexact=$flag])
done
AS_IF([test -z "$inexact"],
  [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include "$srcdir/lib/core/exact_float.h"]])], [],
    [inexact="this compiler's floating-point mode"])])
AS_IF([test -z "$inexact"], [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([$inexact lets the compiler change floating-point results, and exact products depend on them])])

AC_ARG_ENABLE([strict], [AS_HELP_STRING([--enable-strict], [make warnings errors])])
AS_IF([test "$enable_strict" = yes], [AC_SUBST([STRICT_CFLAGS], [-Werror])])
AC_ARG_ENABLE([debug], [AS_HELP_STRING([--enable-debug], [assert internal contracts and the kernels' ranges])])
AS_IF([test "$enable_debug" = yes], [AC_DEFINE([TRI_DEBUG], [1], [Assert internal contracts.])])
AS_CASE(["$CC $CFLAGS"], [*-fsanitize=*],
  [sanitized=yes; AC_DEFINE([TRI_SANITIZED], [1], [A sanitizer instruments the code.])])

# TRI_BACKEND(NAME, flags, header, body): builds a back end if its real intrinsics link with its flags.
AC_DEFUN([TRI_BACKEND], [
  AC_MSG_CHECKING([whether the compiler builds the $1 kernels])
  saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS $2"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$3>]], [[$4]])], [have_$1=yes], [have_$1=no])
  CFLAGS=$saved_CFLAGS
  AC_MSG_RESULT([$have_$1])
  AC_SUBST([$1_CFLAGS], ["$2"])
  AS_IF([test "$have_$1" = yes], [AC_DEFINE([TRI_HAVE_$1], [1], [The $1 kernels are built.])])
  AM_CONDITIONAL([HAVE_$1], [test "$have_$1" = yes])
])
TRI_BACKEND([AVX2], [-mavx2 -mfma -mbmi2], [immintrin.h],
  [static volatile __m256d x; x = _mm256_permute4x64_pd(_mm256_fmadd_pd(x, x, x), 1);])
TRI_BACKEND([AVX512], [-mavx512f -mavx512dq -mavx512bw -mavx512vl -mfma -mbmi2], [immintrin.h],
  [static volatile __m512i x; x = _mm512_permutexvar_epi16(x, _mm512_mullo_epi64(x, x));])
TRI_BACKEND([AVX512IFMA], [-mavx512f -mavx512dq -mavx512bw -mavx512vl -mavx512ifma -mavx512vbmi -mfma -mbmi2], [immintrin.h],
  [static volatile __m512i x; x = _mm512_permutexvar_epi8(x, _mm512_madd52hi_epu64(x, x, x));])
TRI_BACKEND([NEON], [], [arm_neon.h], [static volatile float64x2_t x; x = vfmaq_f64(x, x, x);])

# TRI_LINKER_FLAG(flag, if-taken)
AC_DEFUN([TRI_LINKER_FLAG], [
  AC_MSG_CHECKING([whether the linker takes $1])
  saved_LDFLAGS=$LDFLAGS
  LDFLAGS="$LDFLAGS $1"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [AC_MSG_RESULT([yes]); $2], [AC_MSG_RESULT([no])])
  LDFLAGS=$saved_LDFLAGS
])
# Threads run the library's code after a dlclose: workers, and any thread that frees its default context as it exits.
TRI_LINKER_FLAG([-Wl,-z,nodelete], [AC_SUBST([RESIDENT_LDFLAGS], ['-Wl,-z,nodelete'])])
# Some tests stand in for a function, to make it fail.
TRI_LINKER_FLAG([-Wl,--wrap=unused], [have_wrap=yes])
AM_CONDITIONAL([HAVE_WRAP], [test "$have_wrap" = yes])
AM_CONDITIONAL([HAVE_SHARED], [test "$enable_shared" = yes])
AC_SUBST([SHARED_SUFFIX], [`module=no; eval echo "$shrext_cmds"`])
AC_CHECK_LIB([dl], [dlopen], [AC_SUBST([DL_LIBS], [-ldl])])

# The accelerator depends on the ways of the GNU C library's loader.
AC_CHECK_FUNC([gnu_get_libc_version], [have_glibc=yes], [have_glibc=no])
AM_CONDITIONAL([HAVE_GLIBC], [test "$have_glibc" = yes])
AS_IF([test "$have_glibc$enable_shared" = yesyes], [AC_DEFINE([HAVE_ACCELERATOR], [1], [The accelerator is built.])])

# What the tests and the cross-checking tools use. The library and the triprime command use none of it.
AC_CHECK_HEADER([gmp.h], [AC_CHECK_LIB([gmp], [__gmpn_mul], [have_gmp=yes], [have_gmp=no])], [have_gmp=no])
AM_CONDITIONAL([HAVE_GMP], [test "$have_gmp" = yes])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_TESTS], [test "$have_check$have_gmp" = yesyes])

# The Python package. Of the interpreters that have their headers, one with NumPy comes first, since it skips no test.
AC_ARG_VAR([PYTHON], [the Python 3.9 or later for which the Python package is built and tested])
AC_MSG_CHECKING([for Python 3.9 or later with its headers])
has_headers='import os, sys, sysconfig; sys.exit(sys.version_info < (3, 9) or not os.path.isfile(sysconfig.get_path("include") + "/Python.h"))'
found=
for needs in 'import numpy' pass; do
  for candidate in "${PYTHON:-python3}" "${PYTHON:-/usr/bin/python3}"; do
    AS_IF([test -z "$found" && "$candidate" -c "$needs; $has_headers" 2>/dev/null], [found=$candidate])
  done
done
AC_MSG_RESULT([${found:-no}])
PYTHON=$found
AS_IF([test -z "$PYTHON"], [PYTHON_OBSTACLE="there is no Python 3.9 or later with its headers (python3-dev)"],
  [test "$sanitized" = yes], [PYTHON_OBSTACLE="Python cannot load a module that is built with a sanitizer"],
  [test "$enable_shared$cross_compiling" != yesno], [PYTHON_OBSTACLE="it needs a native build with shared libraries"],
  [PYTHON_CPPFLAGS="-isystem '`"$PYTHON" -c 'import sysconfig; print(sysconfig.get_path("include"))'`'"
   PYTHON_SUFFIX=`"$PYTHON" -c 'import sysconfig; print(sysconfig.get_config_var("EXT_SUFFIX"))'`])
AC_SUBST([PYTHON_OBSTACLE])
AC_SUBST([PYTHON_CPPFLAGS])
AC_SUBST([PYTHON_SUFFIX])
AM_CONDITIONAL([HAVE_PYTHON], [test -z "$PYTHON_OBSTACLE"])

# MPI, for triprime-mpi and its tests. The library links none. MPI_CFLAGS and MPI_LIBS name one that pkg-config lacks.
AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build triprime-mpi; --with-mpi insists on it])])
AC_ARG_VAR([MPIRUN], [the mpirun of Open MPI, for the tests])
have_mpi=no
AS_IF([test "$with_mpi" != no], [
  PKG_CHECK_MODULES([MPI], [mpi-c], [], [PKG_CHECK_MODULES([MPI], [ompi-c], [], [PKG_CHECK_MODULES([MPI], [mpich], [], [:])])])
  MPI_CFLAGS=`echo " $MPI_CFLAGS" | sed 's/ -I/ -isystem /g'`
  AC_MSG_CHECKING([whether a program links with MPI 3 or later])
  saved_CPPFLAGS=$CPPFLAGS saved_LIBS=$LIBS
  CPPFLAGS="$CPPFLAGS $MPI_CFLAGS" LIBS="$MPI_LIBS $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <mpi.h>]], [[_Static_assert(MPI_VERSION >= 3, ""); MPI_Init(0, 0);]])],
    [have_mpi=yes])
  CPPFLAGS=$saved_CPPFLAGS LIBS=$saved_LIBS
  AC_MSG_RESULT([$have_mpi])
])
AS_IF([test "$with_mpi$have_mpi" = yesno], [AC_MSG_ERROR([MPI not found: set MPI_CFLAGS and MPI_LIBS])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])
AC_CHECK_PROGS([MPIRUN], [mpirun], [false])
AS_IF([test "$have_mpi" = no], [MPI_TEST_OBSTACLE="this build has no MPI (libopenmpi-dev)"],
  [$MPIRUN --version 2>&1 | grep 'Open MPI\|OpenRTE' >/dev/null], [],
  [MPI_TEST_OBSTACLE="there is no mpirun of Open MPI (openmpi-bin)"])
AC_SUBST([have_mpi])
AC_SUBST([MPI_TEST_OBSTACLE])

PKG_CHECK_MODULES([GSL], [gsl], [have_gsl=yes; AC_DEFINE([HAVE_GSL], [1], [GSL is there to compare with.])], [have_gsl=no])

PKG_CHECK_MODULES([FLINT], [flint >= 3], [have_flint=yes], [have_flint=no])
AS_IF([test "$have_flint" = yes], [
  saved_CPPFLAGS=$CPPFLAGS
  CPPFLAGS="$CPPFLAGS $FLINT_CFLAGS"
  AC_CHECK_DECL([FLINT_HAVE_FFT_SMALL], [AC_DEFINE([HAVE_FLINT], [1], [FLINT 3 with fft_small is there to time.])],
    [have_flint=no FLINT_LIBS=], [[#include <flint/flint.h>]])
  CPPFLAGS=$saved_CPPFLAGS
  # As system headers, so that the project's warnings do not apply to them.
  FLINT_CFLAGS=`echo " $FLINT_CFLAGS" | sed 's/ -I/ -isystem /g'`
])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile triprime.pc:lib/triprime.pc.in])
AC_OUTPUT

AS_IF([test "$have_gmp" = no], [AC_MSG_NOTICE([GMP not found: skipping triprime-verify, triprime-bench and the tests])])
AS_IF([test "$have_check" = no], [AC_MSG_NOTICE([Check not found: skipping the tests])])
AS_IF([test "$have_mpi" = no], [AC_MSG_NOTICE([no MPI: skipping triprime-mpi and the tests that need it])])
AS_IF([test "$have_gsl" = no], [AC_MSG_NOTICE([GSL not found: skipping the comparison of wavelets with it])])
AS_IF([test "$have_flint" = no], [AC_MSG_NOTICE([FLINT 3 with fft_small not found: skipping its column in triprime-bench])])
AS_IF([test -n "$PYTHON_OBSTACLE"], [AC_MSG_NOTICE([skipping the Python package and its tests: $PYTHON_OBSTACLE])])
