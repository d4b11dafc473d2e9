libtools_la_SOURCES += \
	tools/reader/colour.h \
	tools/reader/decoder.c \
	tools/reader/decoder.h \
	tools/reader/layout.c \
	tools/reader/layout.h \
	tools/reader/number.c \
	tools/reader/number.h \
	tools/reader/scanner.c \
	tools/reader/scanner.h
