# Pages of the manual, one a line
dist_doc_DATA = README.md
# dist_doc_DATA += doc/NAME.md

# Man pages, one a line
dist_man_MANS =
# dist_man_MANS += doc/man/NAME.1
dist_man_MANS += doc/man/triprime-bench.1

# Examples, which `make check` builds and runs. For doc/examples/NAME.c add NAME's path to EXAMPLES, and the line
#     doc_examples_NAME_LDADD = libtriprime.la
EXAMPLES =
check_PROGRAMS += $(EXAMPLES)
TESTS += $(EXAMPLES)

# Examples: integers

# Examples: modular arithmetic and convolutions

# Examples: Walsh and wavelet transforms
