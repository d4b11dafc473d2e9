libtools_la_SOURCES += \
	tools/reader/colour.h \
	tools/reader/decoder.c \
	tools/reader/decoder.h \
	tools/reader/input.c \
	tools/reader/input.h \
	tools/reader/layout.c \
	tools/reader/layout.h \
	tools/reader/number.c \
	tools/reader/number.h \
	tools/reader/raw.c \
	tools/reader/raw.h \
	tools/reader/scanner.c \
	tools/reader/scanner.h
