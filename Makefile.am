# One non-recursive make. Each folder adds to these variables in its own fragment.
ACLOCAL_AMFLAGS = -I .autotools

# Tools and examples see the public headers only; the library and its tests see lib/ too.
AM_CPPFLAGS = -D_GNU_SOURCE -include config.h -I$(srcdir)/include
INTERNAL_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/lib
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -ffp-contract=off \
	-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla $(STRICT_CFLAGS)

bin_PROGRAMS =
noinst_PROGRAMS =
noinst_LTLIBRARIES =
check_PROGRAMS =
check_LTLIBRARIES =
TESTS =
CLEANFILES =
EXTRA_DIST = quickstart .ci/install-missing .ci/run-tests .ci/run .ci/steps .clang-format .clang-tidy
EXTRA_DIST += .ci/layers.py .ci/layers_test.py

# Tests run in the build folder.
TEST_EXTENSIONS = .sh .py
SH_LOG_COMPILER = $(SHELL)
PY_LOG_COMPILER = $(PYTHON)
SHARED_LIBRARY = $(abs_builddir)/.libs/libtriprime$(SHARED_SUFFIX)
AM_TESTS_ENVIRONMENT = export TRIPRIME_LIBRARY='$(SHARED_LIBRARY)' NM='$(NM)';

include include/Makefile.inc
include lib/Makefile.inc
include tools/Makefile.inc
include tests/Makefile.inc
include doc/Makefile.inc
