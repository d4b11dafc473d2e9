/* A scratch folder, and the blocks that live in it. A context and its jobs share one, which lasts as long as any of
 * its blocks. Every function may run on any thread. */
#ifndef TRI_CORE_DISK_FOLDER_H
#define TRI_CORE_DISK_FOLDER_H

#include "core/disk/file.h"

typedef struct tri_folder tri_folder;

/* Tries the folder with an empty file. Returns 0 or an errno. */
TRI_NODISCARD int tri_folder_open(tri_folder **folder, const char *path, bool uncached);

/* Ends the opener's use. NULL is ignored. */
void tri_folder_close(tri_folder *folder);

/* Gives back the files that small blocks share, if none is in use. */
void tri_folder_trim(tri_folder *folder);

tri_volume *tri_folder_volume(tri_folder *folder);

/* The errno of a write to one of its blocks that the device has lost, or 0: see core/disk/mappings.h. */
TRI_NODISCARD int tri_folder_confirm(tri_folder *folder, bool paced);

/* A block from the allocator (all NULL for malloc) if, with it, the folder's blocks in memory take at most `limit`
 * bytes, and leave some of that to shorter blocks. Otherwise NULL. */
void *tri_resident_new(tri_folder *folder, const tri_allocator *from, size_t bytes, size_t limit);

/* A block in a file mapping. Returns 0 or an errno. */
TRI_NODISCARD int tri_mapped_new(void **block, tri_folder *folder, size_t bytes);

/* Each is the `release` of an allocator whose `user` is the folder. */
void tri_resident_free(void *folder, void *block, size_t bytes);
void tri_mapped_free(void *folder, void *block, size_t bytes);

#endif
