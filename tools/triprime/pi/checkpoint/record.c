/* A file is a sequence of little-endian 64-bit words: a header, the numbers, the text, and a checksum. */
#include "record.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The header's words. Every version starts with the first two. A number's size is twice its limbs, plus 1 for a minus.
 */
enum {
    AT_MAGIC,
    AT_VERSION,
    AT_DIGITS,
    AT_BASE,
    AT_GUARD,
    AT_FIRST,
    AT_LAST,
    AT_STATE, /* twice the pending products, plus 1 if checked */
    AT_WORDS,
    AT_SIZES = AT_WORDS + RECORD_WORDS,
    AT_LENGTH = AT_SIZES + RECORD_NUMBERS,
    AT_CHECKSUM,
    HEADER_WORDS
};

#define MAGIC UINT64_C(0x656d697270697274) /* "triprime" */
#define CHECKSUM_FACTOR UINT64_C(0x9e3779b97f4a7c15)

enum { WORD = sizeof(uint64_t), BYTES_AT_ONCE = 1 << 18 };

/* Converts either way between the machine's order and the file's. */
static uint64_t little_endian(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* Each step is one to one in the sum and in the word, so a change within one word always shows. */
static uint64_t add_word(uint64_t sum, uint64_t word)
{
    const uint64_t mixed = (sum ^ word) * CHECKSUM_FACTOR;
    return mixed << 32 | mixed >> 32;
}

static uint64_t header_checksum(const uint64_t *header)
{
    uint64_t sum = 0;
    for (int i = 0; i < AT_CHECKSUM; i++)
        sum = add_word(sum, header[i]);
    return sum;
}

/* A file on its way in or out. After the first error nothing more is moved. */
typedef struct {
    int fd;
    bool writing;
    int error;
    uint64_t sum;
} stream;

static void move_bytes(stream *s, char *bytes, size_t count)
{
    while (count > 0 && s->error == 0) {
        const ssize_t moved = s->writing ? write(s->fd, bytes, count) : read(s->fd, bytes, count);
        if (moved > 0) {
            bytes += moved;
            count -= (size_t)moved;
        } else if (moved == 0 || errno != EINTR) {
            s->error = moved == 0 ? EIO : errno;
        }
    }
}

/* Moves bytes as they are, with zeros up to a whole word, and adds them to the checksum. Writing leaves them alone. */
static void move_padded(stream *s, void *data, size_t count)
{
    char *bytes = data;
    for (size_t left = count / WORD * WORD; left > 0 && s->error == 0;) {
        const size_t part = left < BYTES_AT_ONCE ? left : BYTES_AT_ONCE;
        move_bytes(s, bytes, part);
        uint64_t sum = s->sum;
        for (size_t at = 0; at < part && s->error == 0; at += WORD) {
            uint64_t word;
            memcpy(&word, bytes + at, WORD);
            sum = add_word(sum, little_endian(word));
        }
        s->sum = sum;
        bytes += part;
        left -= part;
    }
    if (count % WORD == 0 || s->error != 0)
        return;
    char last[WORD] = {0};
    if (s->writing)
        memcpy(last, bytes, count % WORD);
    move_padded(s, last, WORD);
    if (!s->writing)
        memcpy(bytes, last, count % WORD);
}

static void write_words(stream *s, const uint64_t *words, size_t count)
{
    if (little_endian(1) == 1) {
        move_padded(s, (void *)words, count * WORD);
        return;
    }
    uint64_t swapped[512];
    for (size_t done = 0, part; done < count; done += part) {
        for (part = 0; part < sizeof swapped / WORD && done + part < count; part++)
            swapped[part] = little_endian(words[done + part]);
        move_padded(s, swapped, part * WORD);
    }
}

static void read_words(stream *s, uint64_t *words, size_t count)
{
    move_padded(s, words, count * WORD);
    for (size_t i = 0; i < count && little_endian(1) != 1; i++)
        words[i] = little_endian(words[i]);
}

bool same_steps(step_range a, step_range b)
{
    return a.first == b.first && a.last == b.last && a.pending == b.pending;
}

static uint64_t words_beside_numbers(uint64_t text_length)
{
    return HEADER_WORDS + text_length / WORD + (text_length % WORD != 0) + 1;
}

uint64_t record_bytes(const record *r)
{
    uint64_t words = words_beside_numbers(r->length);
    for (int i = 0; i < RECORD_NUMBERS && r->numbers[i] != NULL; i++)
        words += tri_int_limb_count(r->numbers[i]);
    return words * WORD;
}

int record_write(int fd, const job_identity *job, const record *r)
{
    uint64_t header[HEADER_WORDS] = {MAGIC,
                                     RECORD_VERSION,
                                     job->digits,
                                     job->base,
                                     job->guard_digits,
                                     r->steps.first,
                                     r->steps.last,
                                     2 * r->steps.pending + r->checked};
    memcpy(header + AT_WORDS, r->words, sizeof r->words);
    for (int i = 0; i < RECORD_NUMBERS && r->numbers[i] != NULL; i++)
        header[AT_SIZES + i] = 2 * tri_int_limb_count(r->numbers[i]) + (tri_int_sign(r->numbers[i]) < 0);
    header[AT_LENGTH] = r->length;
    header[AT_CHECKSUM] = header_checksum(header);

    stream s = {fd, .writing = true};
    write_words(&s, header, HEADER_WORDS);
    for (int i = 0; i < RECORD_NUMBERS && r->numbers[i] != NULL; i++)
        write_words(&s, tri_int_limbs(r->numbers[i]), tri_int_limb_count(r->numbers[i]));
    move_padded(&s, r->text, r->length);
    write_words(&s, &(uint64_t){s.sum}, 1);
    return s.error;
}

static record_verdict judge_size(const uint64_t *header, uint64_t bytes)
{
    uint64_t words = words_beside_numbers(header[AT_LENGTH]);
    for (int i = 0; i < RECORD_NUMBERS; i++) {
        if (header[AT_SIZES + i] / 2 > TRI_MAX_LIMBS)
            return RECORD_DAMAGED;
        words += header[AT_SIZES + i] / 2;
    }
    return bytes / WORD < words ? RECORD_CUT : bytes == words * WORD ? RECORD_SOUND : RECORD_DAMAGED;
}

static record_verdict read_header(stream *s, uint64_t *header, const job_identity *job, step_range steps)
{
    struct stat file;
    if (fstat(s->fd, &file) != 0)
        return RECORD_DAMAGED;
    memset(header, 0, HEADER_WORDS * sizeof *header);
    read_words(s, header, HEADER_WORDS);
    if (header[AT_MAGIC] == MAGIC && header[AT_VERSION] > RECORD_VERSION)
        return RECORD_NEWER;
    if ((uint64_t)file.st_size < HEADER_WORDS * sizeof *header)
        return RECORD_CUT;
    if (s->error != 0 || header[AT_MAGIC] != MAGIC || header[AT_VERSION] != RECORD_VERSION ||
        header[AT_CHECKSUM] != header_checksum(header))
        return RECORD_DAMAGED;
    if (header[AT_DIGITS] != job->digits || header[AT_BASE] != job->base || header[AT_GUARD] != job->guard_digits)
        return RECORD_OF_OTHER_JOB;
    if (!same_steps(steps, (step_range){header[AT_FIRST], header[AT_LAST], header[AT_STATE] / 2}))
        return RECORD_DAMAGED;
    return judge_size(header, (uint64_t)file.st_size);
}

record_verdict record_inspect(int fd, const job_identity *job, step_range steps)
{
    uint64_t header[HEADER_WORDS];
    return read_header(&(stream){.fd = fd}, header, job, steps);
}

static tri_status read_number(tri_ctx *ctx, tri_int *x, stream *s, uint64_t size)
{
    tri_int_clear(x);
    if (size / 2 == 0)
        return TRI_OK;
    void *limbs = NULL;
    tri_status status = tri_block_new(ctx, &limbs, size / 2 * WORD);
    if (status != TRI_OK)
        return status;
    read_words(s, limbs, size / 2);
    if (s->error == 0)
        status = tri_int_set_limbs(ctx, x, limbs, size / 2);
    tri_block_free(limbs);
    return status == TRI_OK && size % 2 == 1 ? tri_int_neg(ctx, x, x) : status;
}

tri_status record_read(tri_ctx *ctx, record_verdict *verdict, record *r, int fd, const job_identity *job)
{
    stream s = {.fd = fd};
    uint64_t header[HEADER_WORDS];
    *verdict = read_header(&s, header, job, r->steps);
    if (*verdict != RECORD_SOUND)
        return TRI_OK;
    tri_status status = TRI_OK;
    for (int i = 0; i < RECORD_NUMBERS && r->numbers[i] != NULL && status == TRI_OK; i++)
        status = read_number(ctx, r->numbers[i], &s, header[AT_SIZES + i]);
    move_padded(&s, r->text, r->length);
    const uint64_t sum = s.sum;
    uint64_t stored = 0;
    read_words(&s, &stored, 1);
    if (status == TRI_OK && s.error == 0 && stored == sum && header[AT_LENGTH] == r->length) {
        memcpy(r->words, header + AT_WORDS, sizeof r->words);
        r->checked = header[AT_STATE] % 2 == 1;
        return TRI_OK;
    }
    *verdict = RECORD_DAMAGED;
    for (int i = 0; i < RECORD_NUMBERS && r->numbers[i] != NULL; i++)
        tri_int_clear(r->numbers[i]);
    return status;
}
