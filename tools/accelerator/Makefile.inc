# The tests link this part directly too, where a sanitizer can watch it.
if HAVE_GLIBC
noinst_LTLIBRARIES += libaccelerator.la
libaccelerator_la_SOURCES = \
	tools/accelerator/abi.h \
	tools/accelerator/call.c \
	tools/accelerator/call.h \
	tools/accelerator/entries/bytes.c \
	tools/accelerator/entries/entry.h \
	tools/accelerator/entries/gcds.c \
	tools/accelerator/entries/powers.c \
	tools/accelerator/entries/products.c \
	tools/accelerator/entries/quotients.c \
	tools/accelerator/entries/roots.c \
	tools/accelerator/entries/sequences.c \
	tools/accelerator/entries/text.c \
	tools/accelerator/kinds.h \
	tools/accelerator/report.c \
	tools/accelerator/report.h \
	tools/accelerator/routing/gates.h \
	tools/accelerator/routing/modules.c \
	tools/accelerator/routing/modules.h \
	tools/accelerator/routing/redirect.c \
	tools/accelerator/routing/redirect.h \
	tools/accelerator/routing/route.c \
	tools/accelerator/routing/route.h \
	tools/accelerator/routing/scope.c \
	tools/accelerator/routing/scope.h \
	tools/accelerator/settings.c \
	tools/accelerator/settings.h \
	tools/accelerator/signals.h \
	tools/accelerator/thresholds.h \
	tools/accelerator/workspace.c \
	tools/accelerator/workspace.h

# It has a hidden copy of the library, so that a host may use libtriprime too, in any version.
if HAVE_SHARED
lib_LTLIBRARIES += libtriprime-accelerator.la
libtriprime_accelerator_la_SOURCES = tools/accelerator/libc.c
libtriprime_accelerator_la_LIBADD = libaccelerator.la libinternal.la $(DL_LIBS)
libtriprime_accelerator_la_LDFLAGS = -shared -avoid-version -no-undefined -pthread $(RESIDENT_LDFLAGS) \
	-export-symbols-regex '^(__gmp[nz]_.*|__gmon_start__|dlclose|_exit)$$'
endif
endif
