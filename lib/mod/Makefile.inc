libinternal_la_SOURCES += lib/mod/arith.h
