check_LTLIBRARIES += libsupport.la
libsupport_la_CPPFLAGS = $(TEST_CPPFLAGS)
libsupport_la_SOURCES = \
	tests/support/main.c \
	tests/support/memory.c \
	tests/support/operands.c \
	tests/support/support.h
