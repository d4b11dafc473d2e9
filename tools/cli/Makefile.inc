# A command links $(TOOL_LIBS), and includes "../cli/NAME.h" and "../reader/NAME.h".
TOOL_LIBS = libtools.la libtriprime.la

noinst_LTLIBRARIES += libtools.la
libtools_la_LIBADD = -lm
libtools_la_SOURCES = \
	tools/cli/budget.c \
	tools/cli/budget.h \
	tools/cli/calculation.c \
	tools/cli/calculation.h \
	tools/cli/context.c \
	tools/cli/context.h \
	tools/cli/count.c \
	tools/cli/count.h \
	tools/cli/machine.c \
	tools/cli/machine.h \
	tools/cli/message.c \
	tools/cli/message.h \
	tools/cli/options.c \
	tools/cli/options.h \
	tools/cli/output/output.c \
	tools/cli/output/output.h \
	tools/cli/output/progress.c \
	tools/cli/output/progress.h \
	tools/cli/settings.c \
	tools/cli/settings.h \
	tools/cli/output/signals.c \
	tools/cli/output/signals.h \
	tools/cli/unicode.h
