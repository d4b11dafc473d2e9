check_PROGRAMS += tests/accelerator/test
TESTS += tests/accelerator/test
tests_accelerator_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_accelerator_test_LDADD = libaccelerator.la $(TEST_LIBS)
tests_accelerator_test_SOURCES = \
	tests/accelerator/integers.c \
	tests/accelerator/limbs.c \
	tests/accelerator/memory.c \
	tests/accelerator/process.c \
	tests/accelerator/suite.c \
	tests/accelerator/suite.h \
	tests/accelerator/text.c
if HAVE_WRAP
tests_accelerator_test_CPPFLAGS += -DWRAPS_MALLOC
tests_accelerator_test_LDFLAGS = -Wl,--wrap=malloc
endif

EXTRA_DIST += tests/accelerator/run.sh
if HAVE_SHARED
TESTS += tests/accelerator/run.sh
AM_TESTS_ENVIRONMENT += export CC='$(CC)' GMP_FLAGS='$(CPPFLAGS) $(CFLAGS) $(LDFLAGS)';
check_LTLIBRARIES += tests/accelerator/plugin.la
tests_accelerator_plugin_la_SOURCES = tests/accelerator/plugin.c tests/accelerator/plugin.h
tests_accelerator_plugin_la_CPPFLAGS = $(AM_CPPFLAGS)
tests_accelerator_plugin_la_LDFLAGS = -module -shared -avoid-version -rpath $(abs_builddir)
tests_accelerator_plugin_la_LIBADD = -lgmp
check_PROGRAMS += tests/accelerator/host tests/accelerator/client
tests_accelerator_host_LDADD = $(DL_LIBS)
tests_accelerator_client_SOURCES = tests/accelerator/host.c tests/accelerator/plugin.c
tests_accelerator_client_LDADD = $(DL_LIBS) -lgmp
endif

# `make accelerator-thresholds` prints a column of tools/accelerator/thresholds.h for the back end in use.
EXTRA_PROGRAMS = tests/accelerator/speed/thresholds
CLEANFILES += tests/accelerator/speed/thresholds
tests_accelerator_speed_thresholds_LDADD = libaccelerator.la libinternal.la -lgmp -lm
accelerator-thresholds: tests/accelerator/speed/thresholds
	tests/accelerator/speed/thresholds

EXTRA_DIST += \
	tests/accelerator/speed/client.gp \
	tests/accelerator/speed/client.php \
	tests/accelerator/speed/client.py \
	tests/accelerator/speed/client.rb \
	tests/accelerator/speed/clients.py \
	tests/accelerator/speed/small.c
