EXTRA_DIST += pyproject.toml tools/python/packaging/backend.py tools/python/triprime.pyi tools/python/bench.py

# The extension module, with the library's objects inside it and none of their names exported. libtool makes a shared
# object only if it is given an -rpath, though nothing is installed there.
if HAVE_PYTHON
check_LTLIBRARIES += tools/python/triprime.la
endif
tools_python_triprime_la_SOURCES = \
	tools/python/call.c tools/python/call.h \
	tools/python/convolutions.c \
	tools/python/functions.h \
	tools/python/integers.c \
	tools/python/module.c \
	tools/python/sequence.c tools/python/sequence.h \
	tools/python/transforms.c \
	tools/python/int/bytes.c \
	tools/python/int/format.c \
	tools/python/int/object.c tools/python/int/object.h \
	tools/python/int/operators.c \
	tools/python/int/parse.c \
	tools/python/int/power.c \
	tools/python/int/rounding.c \
	tools/python/int/type.c
tools_python_triprime_la_CPPFLAGS = $(AM_CPPFLAGS) $(PYTHON_CPPFLAGS)
tools_python_triprime_la_LIBADD = libinternal.la
tools_python_triprime_la_LDFLAGS = -module -avoid-version -shared -shrext .so -rpath $(libdir) \
	-export-symbols-regex '^PyInit_' -pthread $(RESIDENT_LDFLAGS)

# The package as it is installed, in python/triprime: the tests import it from there, and a wheel is a copy of it.
.PHONY: python-package
if HAVE_PYTHON
PYTHON_MODULE = python/triprime/__init__$(PYTHON_SUFFIX)
python-package: $(PYTHON_MODULE)
$(PYTHON_MODULE): tools/python/triprime.la tools/python/triprime.pyi
	$(AM_V_GEN)rm -rf python/triprime && $(MKDIR_P) python/triprime
	$(AM_V_at)cat $(srcdir)/tools/python/triprime.pyi >python/triprime/__init__.pyi && : >python/triprime/py.typed
	$(AM_V_at)cp tools/python/.libs/triprime.so $@
CLEANFILES += $(PYTHON_MODULE) python/triprime/__init__.pyi python/triprime/py.typed
else
python-package:
	@echo "The Python package cannot be built: $(PYTHON_OBSTACLE)" >&2; exit 1
endif
