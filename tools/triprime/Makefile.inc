bin_PROGRAMS += triprime
triprime_LDADD = libcalc.la libpi.la $(TOOL_LIBS) $(DL_LIBS) -lm
triprime_SOURCES = \
	tools/triprime/calc/command.c \
	tools/triprime/commands.h \
	tools/triprime/formula.c \
	tools/triprime/formula.h \
	tools/triprime/info.c \
	tools/triprime/main.c \
	tools/triprime/mul.c \
	tools/triprime/pi_command.c \
	tools/triprime/primes.c \
	tools/triprime/run.c

# The tests link this too.
noinst_LTLIBRARIES += libcalc.la
libcalc_la_SOURCES = \
	tools/triprime/calc/bounds.c \
	tools/triprime/calc/bounds.h \
	tools/triprime/calc/compute.c \
	tools/triprime/calc/compute.h \
	tools/triprime/calc/evaluate.c \
	tools/triprime/calc/evaluate.h \
	tools/triprime/calc/expression.c \
	tools/triprime/calc/expression.h \
	tools/triprime/calc/operations.c \
	tools/triprime/calc/operations.h \
	tools/triprime/calc/parse.c \
	tools/triprime/calc/words.c \
	tools/triprime/calc/words.h

# triprime-bench and the tests link this too.
noinst_LTLIBRARIES += libpi.la
libpi_la_SOURCES = \
	tools/triprime/pi/bbp.c \
	tools/triprime/pi/bbp.h \
	tools/triprime/pi/checkpoint/ledger.c \
	tools/triprime/pi/checkpoint/ledger.h \
	tools/triprime/pi/checkpoint/record.c \
	tools/triprime/pi/checkpoint/record.h \
	tools/triprime/pi/checkpoint/store.c \
	tools/triprime/pi/checkpoint/store.h \
	tools/triprime/pi/series/factor.c \
	tools/triprime/pi/series/factor.h \
	tools/triprime/pi/job.c \
	tools/triprime/pi/job.h \
	tools/triprime/pi/series/leaf.c \
	tools/triprime/pi/series/leaf.h \
	tools/triprime/pi/pages.c \
	tools/triprime/pi/pages.h \
	tools/triprime/pi/pi.c \
	tools/triprime/pi/pi.h \
	tools/triprime/pi/request.h \
	tools/triprime/pi/series/sum.c \
	tools/triprime/pi/series/sum.h \
	tools/triprime/pi/series/terms.c \
	tools/triprime/pi/series/terms.h \
	tools/triprime/pi/steps.h \
	tools/triprime/pi/text.c \
	tools/triprime/pi/text.h \
	tools/triprime/pi/value.c \
	tools/triprime/pi/value.h \
	tools/triprime/pi/verify.c \
	tools/triprime/pi/verify.h

# bash-completion loads a file by its command's name.
completiondir = $(datadir)/bash-completion/completions
completion_DATA = completions/triprime
if HAVE_GMP
completion_DATA += completions/triprime-verify completions/triprime-bench
endif
EXTRA_DIST += tools/triprime/completion.bash
CLEANFILES += $(completion_DATA)

$(completion_DATA): tools/triprime/completion.bash
	$(AM_V_GEN)$(MKDIR_P) completions && cat $(srcdir)/tools/triprime/completion.bash >$@
