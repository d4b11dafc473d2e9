# CI's step `abi` builds this program as a user would, outside make.
EXTRA_DIST += tests/release/abi.sh tests/release/libtriprime.abi tests/release/SHA256SUMS
EXTRA_DIST += tests/release/release.h tests/release/signals.h tests/release/main.c tests/release/core.c
EXTRA_DIST += tests/release/integers.c tests/release/modular.c tests/release/walsh.c tests/release/wavelet.c
