/* What --memory and --scratch allow the process: how a context keeps to that, and the words for a shortage.
 *
 * With a scratch folder the context's limit bounds everything. Without one it bounds scratch alone, and a command
 * calls limit_scratch before each long step. Either way, long texts belong in blocks from tri_block_new.
 */
#ifndef CLI_BUDGET_H
#define CLI_BUDGET_H

#include <triprime.h>

/* 0 and NULL if they were not given. From now on usable_memory is at most `memory`. */
void set_budget(uint64_t memory, const char *scratch);
bool has_budget(void);
bool has_scratch_folder(void);

/* Counts what an expression takes from malloc, before the context is made. NULL if that is allowed, and else why not.
 */
const char *set_aside(uint64_t bytes);

/* Once the context has its threads. Warns of a folder that is itself in memory. False after a message. */
bool keep_to_budget(tri_ctx *ctx);

/* After something has been copied out of the scratch folder's numbers: whether it can be trusted. False after a
 * message. The context that keeps to the budget must still exist. */
bool scratch_is_sound(void);

/* Has writing_shortage count the result's file, which shares the scratch folder's disk. */
void count_output_file(void);

/* The bytes that the work may take in memory: with a scratch folder, the context's limit. */
uint64_t work_memory(void);

/* Under --memory and with no scratch folder, what the context's results and blocks take. It trims the context. */
uint64_t allocated_bytes(tri_ctx *ctx);

/* Has products split to fit what `taken` bytes leave of `memory`, unless numbers of `longest` bytes come nowhere near
 * that. The system would grant the scratch, and kill the process when it is touched. No effect with a scratch folder.
 */
TRI_NODISCARD tri_status limit_scratch(tri_ctx *ctx, double memory, double taken, double longest);

/* The bytes of a product of operands so long, or 0 if the shorter can be swept along the other in memory. */
double whole_product(double a, double b);

/* What the scratch folder needs for work that holds so many bytes, and whose longest product has `product` bytes. */
double disk_needed(double bytes, double product);

/* NULL if such work fits `memory`, or the scratch folder. Otherwise why not, as "needs at least ...", until the next
 * call. */
const char *shortage(double memory, double bytes, double product);

/* The same as `shortage`, for a number of so many bytes: to read it from `text` bytes while `held` others stay, and to
 * write it. */
const char *reading_shortage(double memory, double held, double bytes, double text, unsigned base);
const char *writing_shortage(double memory, double bytes, unsigned base);

/* tri_status_text, with the cause of a failure in the scratch folder, or a hint at it. It lasts until the next call. */
const char *cause_of(const tri_ctx *ctx, tri_status status);

#endif
