# The command's own objects, linked with no libtool script in front of them: the tests start it hundreds of times.
check_PROGRAMS += tests/tools/triprime
tests_tools_triprime_SOURCES = $(triprime_SOURCES)
tests_tools_triprime_LDADD = libcalc.la libpi.la libtools.la libinternal.la $(DL_LIBS) -lm

check_PROGRAMS += tests/tools/test
TESTS += tests/tools/test
tests_tools_test_CPPFLAGS = $(TEST_CPPFLAGS) -DBUILD_FOLDER='"$(abs_builddir)/tests/tools"' \
	-DCOMPLETION_SCRIPT='"$(abs_srcdir)/tools/triprime/completion.bash"' \
	-DSAMPLE_FOLDER='"$(abs_srcdir)/tests/tools/checkpoints/sample"'
tests_tools_test_LDADD = libcalc.la libpi.la libtools.la $(TEST_LIBS)
EXTRA_tests_tools_test_DEPENDENCIES = tests/tools/triprime$(EXEEXT)
tests_tools_test_SOURCES = \
	tests/tools/budget.c \
	tests/tools/calc.c \
	tests/tools/checkpoints/checkpoints.c \
	tests/tools/expressions.c \
	tests/tools/mul.c \
	tests/tools/output.c \
	tests/tools/pi.c \
	tests/tools/primes.c \
	tests/tools/reader.c \
	tests/tools/run.c \
	tests/tools/run.h \
	tests/tools/terminal.c \
	tests/tools/usage.c

EXTRA_DIST += tests/tools/checkpoints/sample

EXTRA_DIST += tests/tools/bench.sh
TESTS += tests/tools/bench.sh

# `make fuzz` compiles the reader, calc and the layers that parse again, with clang's libFuzzer and sanitizers. The kernels
# come from the ordinary build. The corpus and any finding stay in fuzzer/.
FUZZ_CC = clang
FUZZ_SECONDS = 60
FUZZ_FLAGS = -std=c11 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I. $(INTERNAL_CPPFLAGS)
EXTRA_DIST += tests/tools/fuzz.c tests/tools/fuzz_calc.c tests/tools/fuzz_calc.dict

fuzz: fuzz-numbers fuzz-calc

fuzz-numbers: libinternal.la
	$(MKDIR_P) fuzzer/corpus
	$(FUZZ_CC) $(FUZZ_FLAGS) \
		$(srcdir)/tests/tools/fuzz.c $(srcdir)/tools/cli/*.c $(srcdir)/tools/cli/output/*.c $(srcdir)/tools/reader/*.c \
		$(srcdir)/lib/int/*.c $(srcdir)/lib/limbs/radix/*.c \
		.libs/libinternal.a -lgmp -lm -pthread -o fuzzer/numbers
	cd fuzzer && ./numbers -max_total_time=$(FUZZ_SECONDS) -max_len=20000 corpus

fuzz-calc: libinternal.la
	$(MKDIR_P) fuzzer/expressions
	$(FUZZ_CC) $(FUZZ_FLAGS) $(srcdir)/tests/tools/fuzz_calc.c $(srcdir)/tools/cli/machine.c \
		$(srcdir)/tools/cli/budget.c $(srcdir)/tools/cli/message.c $(srcdir)/tools/cli/output/*.c \
		$$(ls $(srcdir)/tools/triprime/calc/*.c | grep -v '/command.c$$') .libs/libinternal.a -lm -pthread -o fuzzer/calc
	cd fuzzer && ./calc -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -dict=$(abs_srcdir)/tests/tools/fuzz_calc.dict \
		expressions
