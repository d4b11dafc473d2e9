/* Feeds the scanner from an argument, a file or standard input, and words its findings. */
#include "number.h"

#include "../cli/budget.h"
#include "../cli/machine.h"
#include "input.h"
#include "scanner.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_QUOTE = 40 };

option input_base_option(number_format *format)
{
    return (option){
        "--input-base",         0,          "N",       "read numbers without a prefix in base N (default: 10)",
        .count = &format->base, .least = 2, .most = 36};
}

option max_input_option(number_format *format)
{
    return (option){"--max-input",
                    0,
                    "N",
                    "read at most N bytes an operand (default: 256M from a pipe)",
                    .count = &format->max_input,
                    .least = 1,
                    .most = INT64_MAX};
}

static bool report_fault(const char *name, const text_fault *fault)
{
    failure("%s: line %" PRIu64 ", column %" PRIu64 ": %s", name, fault->place.line, fault->place.column, fault->cause);
    return false;
}

/* Under a budget, a file's digits get all of their room at once: growing would copy them. */
static bool reserve(number_scanner *scanner, const char *operand, const char *name, uint64_t bytes)
{
    const char *why = reading_shortage((double)work_memory(), (double)allocated_bytes(scanner->ctx),
                                       likely_digits(operand) * log2(scanner->base) / 8, (double)bytes, scanner->base);
    if (why != NULL)
        failure("%s: reading it %s", name, why);
    return why == NULL && (scanner_reserve(scanner, bytes) || report_fault(name, &scanner->fault));
}

static bool scan_descriptor(number_scanner *scanner, int fd, const char *name, uint64_t limit)
{
    struct stat file;
    if (fstat(fd, &file) != 0)
        return report_errno(name);
    const uint64_t line_limit = limit == 0 && !S_ISREG(file.st_mode) ? STREAM_LINES : UINT64_MAX;
    if (limit == 0)
        limit = !S_ISREG(file.st_mode) ? STREAM_BYTES : has_budget() ? UINT64_MAX : usable_memory() / 2;
    if (S_ISREG(file.st_mode) && (uint64_t)file.st_size > limit)
        return report_limit(name, limit, "bytes");
    if (S_ISREG(file.st_mode) && has_budget() &&
        !reserve(scanner, fd == STDIN_FILENO ? "-" : name, name, (uint64_t)file.st_size))
        return false;

    char piece[PIECE_BYTES];
    for (uint64_t total = 0;;) {
        const ssize_t count = read_piece(fd, piece, PIECE_BYTES);
        if (count < 0)
            return report_errno(name);
        if (count == 0)
            return scanner_finish(scanner) || report_fault(name, &scanner->fault);
        if ((total += (uint64_t)count) > limit)
            return report_limit(name, limit, "bytes");
        if (scanner->layout.line_digits.count > line_limit)
            return report_limit(name, line_limit, "lines");
        if (!scanner_feed(scanner, piece, (size_t)count))
            return report_fault(name, &scanner->fault);
    }
}

static bool scan_file(number_scanner *scanner, const char *path, uint64_t limit)
{
    const int fd = open(path, O_RDONLY | O_NOCTTY);
    if (fd < 0)
        return report_errno(path);
    const bool scanned = scan_descriptor(scanner, fd, path, limit);
    close(fd);
    return scanned;
}

/* Whether a word that is neither a file nor a number was more likely meant as a number. */
static bool resembles_number(const char *word)
{
    return word[strspn(word, "0123456789abcdefABCDEF")] == '\0' ||
           (strchr("0123456789+-.", word[0]) != NULL && strchr(word, '/') == NULL);
}

/* Whether such a word has an operator. A '/' or a '-' may be part of a path, so it counts only among digits. */
static bool resembles_expression(const char *word)
{
    return word[0] != '\0' && (strpbrk(word, "^*%!()<>") != NULL || word[0] == '@' ||
                               (strpbrk(word + 1, "+-/") != NULL && word[strspn(word, "0123456789_ +-/")] == '\0'));
}

/* A word that is both is a file if it starts with a letter, as "a" does in base 16, and else a number. */
static bool scan_word(number_scanner *scanner, const char *word, uint64_t limit)
{
    const unsigned base = scanner->base;
    tri_ctx *ctx = scanner->ctx;
    const bool is_number = scanner_feed(scanner, word, strlen(word)) && scanner_finish(scanner);
    struct stat file;
    const bool exists = stat(word, &file) == 0;
    const bool absent = !exists && (errno == ENOENT || errno == ENAMETOOLONG);
    const bool is_file = exists && !S_ISDIR(file.st_mode);

    if (is_number && !(is_file && isalpha((unsigned char)word[0]))) {
        if (is_file)
            notice("'%s' was read as a number; write './%s' for the file", word, word);
        return true;
    }
    if (is_number)
        notice("'%s' was read as a file; write '+%s' for the number", word, word);
    if (absent && resembles_expression(word)) {
        failure("'%.*s%s' is neither a file nor a number; 'triprime calc' computes expressions", LONGEST_QUOTE, word,
                strlen(word) > LONGEST_QUOTE ? "..." : "");
        return false;
    }
    if (absent && resembles_number(word)) {
        failure("'%.*s%s' is neither a file nor a number: column %" PRIu64 ": %s", LONGEST_QUOTE, word,
                strlen(word) > LONGEST_QUOTE ? "..." : "", scanner->fault.place.column, scanner->fault.cause);
        return false;
    }
    scanner_clear(scanner);
    scanner_init(scanner, base);
    scanner->ctx = ctx;
    return scan_file(scanner, word, limit);
}

static bool convert(tri_ctx *ctx, tri_int *x, const number_scanner *scanner, const char *name)
{
    if (scanner->layout.line_digits.count > 1)
        notice("%s: %" PRIu64 " lines were read as one number", name, scanner->layout.line_digits.count);
    else if (layout_doubtful_groups(&scanner->layout) != 0)
        notice("%s: %" PRIu64 " groups of digits were read as one number", name,
               layout_doubtful_groups(&scanner->layout));
    const double bytes = (double)scanner->digit_count * (32 - __builtin_clz(scanner->base - 1)) / 8; /* or fewer */
    tri_status status = TRI_OK;
    if (has_budget())
        status = limit_scratch(ctx, (double)work_memory(), (double)allocated_bytes(ctx) + bytes, bytes);
    if (status == TRI_OK)
        status = scanner_value(ctx, x, scanner);
    if (status != TRI_OK)
        failure("%s: %s", name, cause_of(ctx, status));
    return status == TRI_OK;
}

static bool read_operand(tri_ctx *ctx, tri_int *x, const char *operand, const number_format *format, bool is_path)
{
    const bool piped = strcmp(operand, "-") == 0;
    const char *name = piped ? "standard input" : operand;
    number_scanner scanner;
    scanner_init(&scanner, format->base != 0 ? (unsigned)format->base : 10);
    scanner.ctx = has_budget() ? ctx : NULL;
    if (has_budget())
        tri_ctx_trim(ctx);
    const bool scanned = piped ? scan_descriptor(&scanner, STDIN_FILENO, name, format->max_input)
                               : (is_path ? scan_file : scan_word)(&scanner, operand, format->max_input);
    const bool converted = scanned && convert(ctx, x, &scanner, name);
    scanner_clear(&scanner);
    return converted;
}

bool read_number(tri_ctx *ctx, tri_int *x, const char *operand, const number_format *format)
{
    return read_operand(ctx, x, operand, format, false);
}

bool read_number_file(tri_ctx *ctx, tri_int *x, const char *path, const number_format *format)
{
    return read_operand(ctx, x, path, format, true);
}

/* *text grows as it is read, and is the caller's to free whatever happens. */
static bool gather_input(char **text, size_t *length, uint64_t limit)
{
    const char *name = "standard input";
    for (size_t capacity = 0;;) {
        if (*length + PIECE_BYTES > capacity) {
            const size_t more = *length / 4 + PIECE_BYTES;
            const char *why = set_aside(more);
            if (why != NULL) {
                failure("%s: %s", name, why);
                return false;
            }
            capacity += more;
            char *larger = realloc(*text, capacity);
            if (larger == NULL)
                return report_errno(name);
            *text = larger;
        }
        char *piece = *text + *length;
        const ssize_t count = read_piece(STDIN_FILENO, piece, PIECE_BYTES);
        if (count < 0)
            return report_errno(name);
        if ((*length += (size_t)count) > limit)
            return report_limit(name, limit, "bytes");
        if (count == 0 || memchr(piece, '\0', (size_t)count) != NULL)
            return true;
    }
}

bool read_input_text(char **text, size_t *length, const number_format *format)
{
    *text = NULL;
    *length = 0;
    if (gather_input(text, length, format->max_input != 0 ? format->max_input : STREAM_BYTES))
        return true;
    free(*text);
    return false;
}
