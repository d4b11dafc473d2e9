noinst_LTLIBRARIES += libneon.la
libinternal_la_LIBADD += libneon.la
libneon_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libneon_la_CFLAGS = $(AM_CFLAGS) $(NEON_CFLAGS)
libneon_la_SOURCES =

# Small products

# Number-theoretic transforms

# Walsh and wavelet transforms
