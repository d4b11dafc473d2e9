# Pages of the manual, installed in their folders so that their links hold
nobase_dist_doc_DATA = README.md
nobase_dist_doc_DATA += doc/walsh.md doc/walsh.svg
nobase_dist_doc_DATA += doc/wavelet.md doc/wavelet.svg
nobase_dist_doc_DATA += doc/gmp.md
nobase_dist_doc_DATA += doc/python.md
nobase_dist_doc_DATA += doc/integers.md doc/disk.md
nobase_dist_doc_DATA += doc/modular.md
nobase_dist_doc_DATA += doc/commands.md doc/checkpoints.md doc/run.md
nobase_dist_doc_DATA += doc/mpi.md
nobase_dist_doc_DATA += doc/install.md
nobase_dist_doc_DATA += doc/testing.md
nobase_dist_doc_DATA += doc/algorithms.md doc/architecture.md doc/exactness.md
nobase_dist_doc_DATA += doc/performance.md doc/speed.svg

# Man pages, one a line
dist_man_MANS =
dist_man_MANS += doc/man/daubechies.1
dist_man_MANS += doc/man/triprime.3
dist_man_MANS += doc/man/triprime-verify.1
dist_man_MANS += doc/man/triprime.1
dist_man_MANS += doc/man/triprime-bench.1
dist_man_MANS += doc/man/triprime-mpi.1

# The headers' own man pages, and one for each function, are made from the headers as they are installed or removed.
EXTRA_DIST += doc/man/reference.sh doc/man/header.awk doc/installed.sh
REFERENCE = doc/reference
.PHONY: reference-pages installcheck-manual
reference-pages:
	$(AM_V_at)rm -rf $(REFERENCE)
	$(AM_V_GEN)headers=; for header in $(pkginclude_HEADERS); do headers="$$headers $(srcdir)/$$header"; done; \
		AWK='$(AWK)' $(SHELL) $(srcdir)/doc/man/reference.sh $(REFERENCE) $$headers

# The pages do not stay in the build folder, where an install by root would leave files that its owner cannot remove.
install-data-local: reference-pages
	$(MKDIR_P) '$(DESTDIR)$(man3dir)'
	$(INSTALL_DATA) $(REFERENCE)/*.3 '$(DESTDIR)$(man3dir)'
	rm -rf $(REFERENCE)

uninstall-local: reference-pages
	for page in $(REFERENCE)/*.3; do rm -f '$(DESTDIR)$(man3dir)'/"$${page##*/}" || exit; done
	rm -rf $(REFERENCE)

# A folder stays if someone else has put a file in it.
uninstall-hook:
	for folder in '$(docdir)/doc/examples' '$(docdir)/doc' '$(docdir)' '$(pkgincludedir)'; do \
		rmdir '$(DESTDIR)'"$$folder" 2>/dev/null || true; done

installcheck-local: installcheck-manual
installcheck-manual:
	CC='$(CC)' includedir='$(DESTDIR)$(includedir)' mandir='$(DESTDIR)$(mandir)' docdir='$(DESTDIR)$(docdir)' \
		$(SHELL) $(srcdir)/doc/installed.sh

# Examples, which `make check` builds and runs. For doc/examples/NAME.c add NAME's path to EXAMPLES, and the line
#     doc_examples_NAME_LDADD = libtriprime.la
EXAMPLES =
check_PROGRAMS += $(EXAMPLES)
TESTS += $(EXAMPLES)
nobase_doc_DATA = $(EXAMPLES:=.c)

# Examples: general
EXAMPLES += doc/examples/multiply
doc_examples_multiply_LDADD = libtriprime.la
if HAVE_GMP
EXAMPLES += doc/examples/mpz
doc_examples_mpz_LDADD = libtriprime.la -lgmp
else
nobase_doc_DATA += doc/examples/mpz.c
endif

# This one needs mpirun, so tests/mpi/command.sh runs it.
nobase_doc_DATA += doc/examples/mpi_square.c
if HAVE_MPI
check_PROGRAMS += doc/examples/mpi_square
doc_examples_mpi_square_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
doc_examples_mpi_square_LDADD = libtriprime.la $(MPI_LIBS)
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
