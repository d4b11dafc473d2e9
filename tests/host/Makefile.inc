EXTRA_DIST += tests/host/verify.sh
if HAVE_GMP
TESTS += tests/host/verify.sh
if HAVE_WRAP
check_PROGRAMS += tests/host/faulty-verify
tests_host_faulty_verify_SOURCES = tests/host/faulty.c
tests_host_faulty_verify_LDADD = $(triprime_verify_LDADD)
tests_host_faulty_verify_LDFLAGS = -Wl,--wrap=tri_limbs_mul -Wl,--wrap=tri_int_mul
endif
endif
