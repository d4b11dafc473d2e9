bin_PROGRAMS += triprime
triprime_LDADD = $(TOOL_LIBS) -lm
triprime_SOURCES = \
	tools/triprime/commands.h \
	tools/triprime/info.c \
	tools/triprime/main.c

triprime_SOURCES += tools/triprime/formula.c tools/triprime/formula.h tools/triprime/primes.c
