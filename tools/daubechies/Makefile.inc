bin_PROGRAMS += daubechies
daubechies_LDADD = $(TOOL_LIBS) -lm
daubechies_SOURCES = \
	tools/daubechies/fixed.c \
	tools/daubechies/fixed.h \
	tools/daubechies/main.c \
	tools/daubechies/newton.c \
	tools/daubechies/newton.h \
	tools/daubechies/print.c \
	tools/daubechies/print.h \
	tools/daubechies/spectral.c \
	tools/daubechies/spectral.h
