# Scalar assembly, which the vector back ends share. It needs no flags.
libinternal_la_SOURCES += lib/kernel/x86/function.inc lib/kernel/x86/linear.S lib/kernel/x86/mix.S lib/kernel/x86/rows.S
