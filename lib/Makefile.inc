# The tests link libinternal, where hidden names are within reach. libtriprime is the same objects, installed.
noinst_LTLIBRARIES += libinternal.la
libinternal_la_SOURCES =
libinternal_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libinternal_la_LIBADD = -lm

lib_LTLIBRARIES = libtriprime.la
libtriprime_la_SOURCES =
libtriprime_la_LIBADD = libinternal.la
libtriprime_la_LDFLAGS = -version-info 0:0:0 -no-undefined -pthread $(RESIDENT_LDFLAGS)

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = triprime.pc

include lib/core/Makefile.inc
include lib/mod/Makefile.inc
include lib/kernel/Makefile.inc
include lib/ntt/Makefile.inc
include lib/limbs/Makefile.inc
include lib/int/Makefile.inc
include lib/mpi/Makefile.inc
include lib/walsh/Makefile.inc
include lib/wavelet/Makefile.inc
