/* The numbers of the steps that records cover. These, and what each step leaves, are part of the format of checkpoints:
 * a change needs a new RECORD_VERSION. Nothing here may depend on the threads, the memory or the back end. */
#ifndef PI_STEPS_H
#define PI_STEPS_H

/* With checkpoints, the work is cut into so many parts that none takes near a tenth of the time. */
enum { MOST_CHUNKS = 32, DIVISION_PARTS = 3, TEXT_PARTS = 8, FORMULA_PARTS = 16 };

enum {
    STEP_CHUNK = 0, /* a step for each, by its place in the series */
    STEP_ROOT = STEP_CHUNK + MOST_CHUNKS,
    STEP_NUMERATOR,
    STEP_DENOMINATOR,
    STEP_DIVISION,
    STEP_VALUE = STEP_DIVISION + DIVISION_PARTS - 1,
    STEP_TEXT,
    STEP_FORMULA = STEP_TEXT + TEXT_PARTS,
    STEP_POWER = STEP_FORMULA + FORMULA_PARTS,
    STEP_RESIDUE,
    STEP_FRACTION,         /* that the parts of the text are made from */
    STEPS_AN_ATTEMPT = 100 /* an attempt with more guard digits starts at the next multiple */
};

#endif
