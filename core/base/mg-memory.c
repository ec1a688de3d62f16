#include "base/mg-memory.h"

#include <malloc.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20
};

gpointer mg_alloc_large(gsize size)
{
    char *memory = g_malloc(size);
#ifdef MADV_HUGEPAGE
    /* Only advice: where it is refused, ordinary pages serve. */
    gsize lead = -(guintptr)memory % HUGE_PAGE;
    if (size >= lead + HUGE_PAGE)
        madvise(memory + lead, (size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return memory;
}

gboolean mg_memory_has_room(gsize size)
{
    if (size < 16L * HUGE_PAGE)
        return TRUE;
    void *trial = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return trial != MAP_FAILED && munmap(trial, size) == 0;
}

void mg_memory_keep_freed(void)
{
#ifdef __GLIBC__
    /* A thread's own arena is given back whatever the thresholds say. */
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 16 * HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 128 * HUGE_PAGE);
#endif
}
