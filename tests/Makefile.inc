TEST_CPPFLAGS = $(INTERNAL_CPPFLAGS) -I$(srcdir)/tests $(CHECK_CFLAGS)
TEST_LIBS = libsupport.la libinternal.la $(CHECK_LIBS) -lgmp

# Some of these need neither Check nor GMP.
include tests/support/Makefile.inc
include tests/host/Makefile.inc
include tests/release/Makefile.inc
include tests/python/Makefile.inc

if HAVE_TESTS
include tests/core/Makefile.inc
include tests/mod/Makefile.inc
include tests/kernel/Makefile.inc
include tests/ntt/Makefile.inc
include tests/limbs/Makefile.inc
include tests/int/Makefile.inc
include tests/disk/Makefile.inc
include tests/mpi/Makefile.inc
include tests/walsh/Makefile.inc
include tests/wavelet/Makefile.inc
include tests/tools/Makefile.inc
if HAVE_GLIBC
include tests/accelerator/Makefile.inc
endif
endif
