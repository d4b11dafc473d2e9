libinternal_la_SOURCES += \
	lib/core/base.h lib/core/block.c lib/core/block.h \
	lib/core/context.h lib/core/lifetime.c \
	lib/core/cpu.c lib/core/cpu.h \
	lib/core/disk/file.c lib/core/disk/file.h \
	lib/core/disk/folder.c lib/core/disk/folder.h \
	lib/core/disk/mappings.c lib/core/disk/mappings.h \
	lib/core/estimate.h \
	lib/core/exact_float.h \
	lib/core/float_guard.h \
	lib/core/memory.c lib/core/memory.h \
	lib/core/parallel.c lib/core/parallel.h \
	lib/core/system/pool.c lib/core/system/pool.h \
	lib/core/system/process.c lib/core/system/process.h lib/core/system/uncancelled.h \
	lib/core/system/quota.c lib/core/system/quota.h \
	lib/core/status.c \
	lib/core/touch.c lib/core/touch.h
