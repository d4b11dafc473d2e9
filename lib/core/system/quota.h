/* The CPU time that a container allows. */
#ifndef TRI_CORE_QUOTA_H
#define TRI_CORE_QUOTA_H

/* The tightest quota of the process's control groups and their ancestors, in cores and rounded up; UINT_MAX if there is
 * none. /proc and /sys are looked for under `root`, which is "" but in tests. */
unsigned tri_cpu_quota(const char *root);

#endif
