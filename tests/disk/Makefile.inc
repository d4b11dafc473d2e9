check_PROGRAMS += tests/disk/test
TESTS += tests/disk/test
tests_disk_test_SOURCES = tests/disk/blocks.c tests/disk/products.c tests/disk/suite.c tests/disk/suite.h
tests_disk_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_disk_test_LDADD = libworkloads.la $(TEST_LIBS)
if HAVE_WRAP
tests_disk_test_SOURCES += tests/disk/faults.c
tests_disk_test_CPPFLAGS += -DWRAPS_SYSTEM
tests_disk_test_LDFLAGS = -Wl,--wrap=open,--wrap=posix_fallocate,--wrap=mmap,--wrap=preadv,--wrap=pwritev \
	-Wl,--wrap=sync_file_range,--wrap=fstatvfs,--wrap=posix_fadvise,--wrap=msync
endif
