check_PROGRAMS += tests/core/test
TESTS += tests/core/test
tests_core_test_SOURCES = tests/core/core.h tests/core/context.c tests/core/memory.c tests/core/parallel.c
tests_core_test_SOURCES += tests/core/cpu.c tests/core/estimate.c
tests_core_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_core_test_LDADD = $(TEST_LIBS)
