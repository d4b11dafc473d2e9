# A library, so that a test can link the same program with a faulty product.
noinst_LTLIBRARIES += libverify.la
libverify_la_SOURCES = \
	tools/verify/arithmetic.c \
	tools/verify/campaign.c \
	tools/verify/conversions.c \
	tools/verify/counting.c \
	tools/verify/gcd.c \
	tools/verify/limbs.c \
	tools/verify/main.c \
	tools/verify/modular.c \
	tools/verify/operands.c \
	tools/verify/pair.c \
	tools/verify/product.c \
	tools/verify/trial.h \
	tools/verify/verify.h

bin_PROGRAMS += triprime-verify
triprime_verify_SOURCES =
triprime_verify_LDADD = libverify.la $(TOOL_LIBS) -lgmp -lm
