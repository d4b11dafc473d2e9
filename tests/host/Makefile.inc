check_LTLIBRARIES += libworkloads.la
libworkloads_la_CPPFLAGS = $(TEST_CPPFLAGS)
libworkloads_la_SOURCES = \
	tests/host/workloads/float_setting.c tests/host/workloads/float_setting.h \
	tests/host/workloads/integer.c \
	tests/host/workloads/modular.c \
	tests/host/workloads/outcome.c \
	tests/host/workloads/transform.c \
	tests/host/workloads/workloads.h

check_PROGRAMS += tests/host/bare
TESTS += tests/host/bare
tests_host_bare_CPPFLAGS = $(TEST_CPPFLAGS)
tests_host_bare_LDADD = libworkloads.la liboperands.la libinternal.la

if HAVE_TESTS
check_PROGRAMS += tests/host/test
TESTS += tests/host/test
tests_host_test_SOURCES = tests/host/failure.c tests/host/host.c tests/host/host.h tests/host/process.c
tests_host_test_SOURCES += tests/host/limit.c tests/host/workloads/lopsided.c
tests_host_test_SOURCES += tests/host/floating.c
tests_host_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_host_test_LDADD = libworkloads.la $(TEST_LIBS)
if HAVE_WRAP
tests_host_test_SOURCES += tests/host/polls.c tests/host/system.c
tests_host_test_CPPFLAGS += -DWRAPS_SYSTEM
tests_host_test_LDFLAGS = -Wl,--wrap=malloc -Wl,--wrap=pthread_create
tests_host_test_LDFLAGS += -Wl,--wrap=tri_nat_check_product
tests_host_test_LDFLAGS += -Wl,--wrap=memmove,--wrap=memset,--wrap=tri_small_mul,--wrap=tri_nat_divide_1 \
	-Wl,--wrap=tri_nat_add_n,--wrap=tri_nat_sub_n,--wrap=tri_nat_add,--wrap=tri_nat_sub,--wrap=tri_nat_complement \
	-Wl,--wrap=tri_nat_mul_1,--wrap=tri_nat_addmul_1,--wrap=tri_nat_submul_1,--wrap=tri_nat_lshift,--wrap=tri_nat_rshift
endif
endif

EXTRA_DIST += tests/host/verify.sh
if HAVE_GMP
TESTS += tests/host/verify.sh
if HAVE_WRAP
check_PROGRAMS += tests/host/faulty-verify
tests_host_faulty_verify_SOURCES = tests/host/faulty.c
tests_host_faulty_verify_LDADD = $(triprime_verify_LDADD)
tests_host_faulty_verify_LDFLAGS = -Wl,--wrap=tri_limbs_mul -Wl,--wrap=tri_int_mul
endif
endif

EXTRA_DIST += tests/host/exports.sh tests/host/exports.txt
if HAVE_SHARED
TESTS += tests/host/exports.sh tests/host/unload
check_PROGRAMS += tests/host/unload
tests_host_unload_LDADD = $(DL_LIBS)
# A plug-in with the library's objects inside it. With -rpath, libtool makes it a shared object.
check_LTLIBRARIES += plugin.la
plugin_la_SOURCES =
plugin_la_LIBADD = libinternal.la
plugin_la_LDFLAGS = -module -avoid-version -shared -rpath $(abs_builddir) -pthread
EXTRA_tests_host_unload_DEPENDENCIES = plugin.la
endif

.PHONY: update-exports
update-exports: libtriprime.la
	$(AM_TESTS_ENVIRONMENT) srcdir='$(srcdir)' $(SHELL) $(srcdir)/tests/host/exports.sh --update

EXTRA_DIST += tests/host/installed.sh
installcheck-local:
	srcdir='$(srcdir)' bindir='$(DESTDIR)$(bindir)' libdir='$(DESTDIR)$(libdir)' includedir='$(DESTDIR)$(includedir)' \
		CC='$(CC)' PKG_CONFIG_PATH='$(DESTDIR)$(pkgconfigdir)' PKG_CONFIG_SYSROOT_DIR='$(DESTDIR)' \
		HAVE_MPI='$(have_mpi)' MPI_CFLAGS='$(MPI_CFLAGS)' $(SHELL) $(srcdir)/tests/host/installed.sh
