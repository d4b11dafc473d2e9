/* triprime run: becomes another program, with the accelerator preloaded. */
#include "../cli/context.h"
#include "../cli/message.h"
#include "commands.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef HAVE_ACCELERATOR
#include <dlfcn.h>
#include <elf.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>

#define LIBRARY_NAME "libtriprime-accelerator.so"

/* The statuses that a shell gives. */
enum { EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127 };

/* The accelerator lies beside the library, in the build tree and wherever they are installed. */
static bool find_accelerator(char folder[PATH_MAX], char path[PATH_MAX + sizeof LIBRARY_NAME])
{
    Dl_info library;
    if (dladdr(tri_version(), &library) == 0 || realpath(library.dli_fname, folder) == NULL)
        strcpy(folder, "/"); /* NOLINT(clang-analyzer-security.insecureAPI.strcpy) */
    *strrchr(folder, '/') = '\0';
    snprintf(path, PATH_MAX + sizeof LIBRARY_NAME, "%s/" LIBRARY_NAME, folder);
    return access(path, R_OK) == 0;
}

static bool list_holds(const char *list, const char *item, const char *separators)
{
    for (const char *at = strstr(list, item); at != NULL; at = strstr(at + 1, item)) {
        if ((at == list || strchr(separators, at[-1]) != NULL) && strchr(separators, at[strlen(item)]) != NULL)
            return true;
    }
    return false;
}

/* The item goes last, since some libraries must be loaded first. */
static bool add_to_list(const char *variable, const char *item, const char *separators)
{
    const char *old = getenv(variable);
    if (old == NULL || *old == '\0')
        return setenv(variable, item, 1) == 0;
    if (list_holds(old, item, separators))
        return true;
    char *list;
    if (asprintf(&list, "%s:%s", old, item) < 0)
        return false;
    const bool set = setenv(variable, list, 1) == 0;
    free(list);
    return set;
}

/* LD_PRELOAD cannot hold a space, but LD_LIBRARY_PATH can. */
static bool preload(const char *folder, const char *path)
{
    if (strchr(folder, ' ') == NULL)
        return add_to_list("LD_PRELOAD", path, " :");
    return add_to_list("LD_LIBRARY_PATH", folder, ":;") && add_to_list("LD_PRELOAD", LIBRARY_NAME, " :");
}

static bool set_number(const char *variable, uint64_t number)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRIu64, number);
    return setenv(variable, text, 1) == 0;
}

/* Opens the file that execvp will run, or returns -1. */
static int open_program(const char *name)
{
    if (strchr(name, '/') != NULL)
        return open(name, O_RDONLY | O_NONBLOCK);
    for (const char *folder = getenv("PATH"); folder != NULL;) {
        const int length = (int)strcspn(folder, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s%s%s", length, folder, length > 0 ? "/" : "", name);
        if (access(path, X_OK) == 0)
            return open(path, O_RDONLY | O_NONBLOCK);
        folder = folder[length] != '\0' ? folder + length + 1 : NULL;
    }
    return -1;
}

static bool is_static_program(int fd)
{
    Elf64_Ehdr file;
    if (pread(fd, &file, sizeof file, 0) != sizeof file || memcmp(file.e_ident, ELFMAG, SELFMAG) != 0 ||
        file.e_ident[EI_CLASS] != ELFCLASS64)
        return false;
    for (size_t i = 0; i < file.e_phnum; i++) {
        Elf64_Phdr segment;
        if (pread(fd, &segment, sizeof segment, (off_t)(file.e_phoff + i * sizeof segment)) != sizeof segment ||
            segment.p_type == PT_INTERP)
            return false;
    }
    return true;
}

/* A program that will not load the accelerator cannot report, so its report comes first. */
static void report_if_unreachable(const char *name)
{
    const int fd = open_program(name);
    if (fd < 0)
        return;
    struct stat file;
    if (is_static_program(fd))
        notice("can take no calls in %s: it is a static program, so any GMP in it is static and cannot be reached",
               name);
    else if (fstat(fd, &file) == 0 && S_ISREG(file.st_mode) &&
             (((file.st_mode & S_ISUID) && file.st_uid != getuid()) ||
              ((file.st_mode & S_ISGID) && file.st_gid != getgid())))
        notice("can take no calls in %s: it is a set-user-ID or set-group-ID program, which preloads nothing", name);
    close(fd);
}

/* `threads` is UINT64_MAX if it was not given. */
static int become(char **words, uint64_t threads, bool report)
{
    char folder[PATH_MAX], path[PATH_MAX + sizeof LIBRARY_NAME];
    if (!find_accelerator(folder, path))
        return failure("%s: %s; 'make' builds it, and 'make install' installs it", path, strerror(errno));
    if (strpbrk(folder, strchr(folder, ' ') != NULL ? ":;" : ":") != NULL)
        return failure("%s: the loader would split this path; install triprime in another folder", path);
    /* Opening a context tests TRIPRIME_BACKEND. */
    tri_ctx *ctx = open_context(1);
    if (ctx == NULL)
        return EXIT_FAILURE;
    tri_ctx_free(ctx);
    /* The process keeps its number, which tells the program from its children. */
    if (!preload(folder, path) || (threads != UINT64_MAX && !set_number("TRIPRIME_RUN_THREADS", threads)) ||
        (report && !set_number("TRIPRIME_RUN_REPORT", (uint64_t)getpid())))
        return failure("%s", strerror(errno));
    if (report)
        report_if_unreachable(words[0]);
    execvp(words[0], words);
    const int error = errno;
    failure("cannot run '%s': %s", words[0],
            error == ENOENT && strchr(words[0], '/') == NULL ? "command not found" : strerror(error));
    return error == ENOENT || error == ENOTDIR ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}
#else
static int become(char **words, uint64_t threads, bool report)
{
    (void)words, (void)threads, (void)report;
    return failure("this build has no accelerator, which needs shared libraries and the GNU C library");
}
#endif

/* Our options end at the program's name: those after it are the program's. */
static int count_own_words(int argc, char **argv)
{
    int i = 1;
    while (i < argc && argv[i][0] == '-' && argv[i][1] != '\0') {
        if (strcmp(argv[i], "--") == 0)
            return i + 1;
        i += strcmp(argv[i], "--threads") == 0 && i + 1 < argc ? 2 : 1;
    }
    return i;
}

int run_command(int argc, char **argv)
{
    uint64_t threads = UINT64_MAX;
    bool report = false;
    option options[] = {
        threads_option(&threads),
        {"--report", 0, NULL, "at exit, print the calls that were taken and their time", .flag = &report},
        {0},
    };
    options[0].help = "share N threads among the large calls; 0 is every core (default: 1)";
    const command_syntax syntax = {"run",
                                   "PROGRAM [ARGUMENT]...",
                                   "Run a program that uses GMP, with its large calls taken by triprime.",
                                   options,
                                   1,
                                   1};

    /* The parser moves the program's name to argv[1], and writes a NULL after it. */
    const int own = count_own_words(argc, argv);
    char *const name = argv[own], *const first_argument = own < argc ? argv[own + 1] : NULL;
    int count = own < argc ? own + 1 : own;
    const int status = parse_options(&syntax, &count, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (name == NULL)
        return usage_error("missing operand; the usage is 'triprime run %s'", syntax.operands);
    argv[own] = name;
    argv[own + 1] = first_argument;
    return become(argv + own, threads, report);
}
