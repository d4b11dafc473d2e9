check_LTLIBRARIES += liboperands.la
liboperands_la_CPPFLAGS = $(TEST_CPPFLAGS)
liboperands_la_SOURCES = tests/support/operands.c tests/support/operands.h

if HAVE_TESTS
check_LTLIBRARIES += libsupport.la
libsupport_la_CPPFLAGS = $(TEST_CPPFLAGS)
libsupport_la_LIBADD = liboperands.la
libsupport_la_SOURCES = \
	tests/support/main.c \
	tests/support/memory.c \
	tests/support/support.h
endif
