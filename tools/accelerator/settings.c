/* Reads the environment. */
#include "settings.h"

#include "thresholds.h"

#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <triprime.h>
#include <unistd.h>

enum { MOST_THREADS = 1024 };

accelerator_settings settings;

void say(int fd, const char *format, ...)
{
    char line[256] = "triprime: ";
    size_t length = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + length, sizeof line - length - 1, format, arguments);
    va_end(arguments);
    length = strlen(line);
    line[length++] = '\n';
    while (write(fd, line, length) < 0 && errno == EINTR)
        continue;
}

/* Whether the variable is set to a number in the range. Any other value gets a warning. */
static bool read_number(unsigned long *number, const char *variable, unsigned long least, unsigned long most)
{
    const char *text = getenv(variable);
    if (text == NULL || *text == '\0')
        return false;
    *number = strtoul(text, NULL, 10);
    if (text[strspn(text, "0123456789")] == '\0' && *number >= least && *number <= most)
        return true;
    say(STDERR_FILENO, "%s is not a whole number from %lu to %lu, and is ignored", variable, least, most);
    return false;
}

static void read_once(void)
{
    const int saved_errno = errno;
    unsigned long number;
    settings.threads = read_number(&number, "TRIPRIME_RUN_THREADS", 0, MOST_THREADS) ? (unsigned)number : 1;
    if (read_number(&number, "TRIPRIME_RUN_REPORT", 0, INT32_MAX)) {
        settings.report = number > 0;
        settings.lead = number > 1 ? (pid_t)number : 0;
    }
    settings.backend = tri_ctx_backend(NULL);
    if (settings.backend == NULL)
        say(STDERR_FILENO, "TRIPRIME_BACKEND is not a back end of this CPU, so every call goes to GMP");
    const bool forced = read_number(&number, "TRIPRIME_RUN_THRESHOLD", 1, TRI_MAX_LIMBS);
    for (call_kind k = 0; k < KIND_COUNT; k++)
        settings.thresholds[k] = settings.backend == NULL ? SIZE_MAX
                                 : forced                 ? number
                                                          : measured_threshold(settings.backend, k);
    errno = saved_errno;
}

void read_settings(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_once);
}
