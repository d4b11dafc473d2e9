include_HEADERS = include/triprime.h
pkginclude_HEADERS = \
	include/triprime/core.h \
	include/triprime/limbs.h \
	include/triprime/int.h \
	include/triprime/mod.h \
	include/triprime/ntt.h \
	include/triprime/ranks.h \
	include/triprime/mpi.h \
	include/triprime/walsh.h \
	include/triprime/wavelet.h
