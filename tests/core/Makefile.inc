check_PROGRAMS += tests/core/test
TESTS += tests/core/test
tests_core_test_SOURCES = tests/core/context.c
tests_core_test_CPPFLAGS = $(TEST_CPPFLAGS)
tests_core_test_LDADD = $(TEST_LIBS)
