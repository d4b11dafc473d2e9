# Pages of the manual, installed in their folders so that their links hold
nobase_dist_doc_DATA = README.md
nobase_dist_doc_DATA += doc/walsh.md doc/walsh.svg
nobase_dist_doc_DATA += doc/wavelet.md doc/wavelet.svg
nobase_dist_doc_DATA += doc/gmp.md
nobase_dist_doc_DATA += doc/integers.md
nobase_dist_doc_DATA += doc/modular.md
nobase_dist_doc_DATA += doc/commands.md
nobase_dist_doc_DATA += doc/install.md
nobase_dist_doc_DATA += doc/testing.md
nobase_dist_doc_DATA += doc/architecture.md doc/exactness.md
nobase_dist_doc_DATA += doc/performance.md doc/speed.svg

# Man pages, one a line
dist_man_MANS =
dist_man_MANS += doc/man/daubechies.1
dist_man_MANS += doc/man/triprime.3
dist_man_MANS += doc/man/triprime-verify.1
dist_man_MANS += doc/man/triprime.1
dist_man_MANS += doc/man/triprime-bench.1

# Examples, which `make check` builds and runs. For doc/examples/NAME.c add NAME's path to EXAMPLES, and the line
#     doc_examples_NAME_LDADD = libtriprime.la
EXAMPLES =
check_PROGRAMS += $(EXAMPLES)
TESTS += $(EXAMPLES)
nobase_doc_DATA = $(EXAMPLES:=.c) doc/examples/multiply.py

# Examples: general
EXAMPLES += doc/examples/multiply
doc_examples_multiply_LDADD = libtriprime.la
if HAVE_GMP
EXAMPLES += doc/examples/mpz
doc_examples_mpz_LDADD = libtriprime.la -lgmp
endif
EXTRA_DIST += doc/examples/multiply.py
if HAVE_PYTHON
TESTS += doc/examples/multiply.py
endif

# Examples: integers
EXAMPLES += doc/examples/root
doc_examples_root_LDADD = libtriprime.la

# Examples: modular arithmetic and convolutions
EXAMPLES += doc/examples/polynomial
doc_examples_polynomial_LDADD = libtriprime.la

# Examples: Walsh and wavelet transforms
EXAMPLES += doc/examples/xor_convolution
doc_examples_xor_convolution_LDADD = libtriprime.la
EXAMPLES += doc/examples/matrix_product
doc_examples_matrix_product_LDADD = libtriprime.la
EXAMPLES += doc/examples/denoise
doc_examples_denoise_LDADD = libtriprime.la -lm
EXAMPLES += doc/examples/draw_basis
doc_examples_draw_basis_LDADD = libtriprime.la -lm
