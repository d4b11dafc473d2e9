/* An allocator that maps each large block by itself, in huge pages. The numbers grow from step to step, so a heap
 * fills with holes that nothing fits, and keeps them resident. */
#ifndef PI_PAGES_H
#define PI_PAGES_H

#include <triprime.h>

extern const tri_allocator page_allocator;

/* Returns to the system the pages that released blocks have left for later ones. */
void pages_give_back(void);

#endif
