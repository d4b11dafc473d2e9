# A command links $(TOOL_LIBS), and includes "../common/NAME.h".
TOOL_LIBS = libtools.la libtriprime.la

noinst_LTLIBRARIES += libtools.la
libtools_la_SOURCES = \
	tools/common/context.c \
	tools/common/context.h \
	tools/common/count.c \
	tools/common/count.h \
	tools/common/decoder.c \
	tools/common/decoder.h \
	tools/common/layout.c \
	tools/common/layout.h \
	tools/common/machine.c \
	tools/common/machine.h \
	tools/common/message.c \
	tools/common/message.h \
	tools/common/number.c \
	tools/common/number.h \
	tools/common/options.c \
	tools/common/options.h \
	tools/common/output.c \
	tools/common/output.h \
	tools/common/scanner.c \
	tools/common/scanner.h \
	tools/common/unicode.h
