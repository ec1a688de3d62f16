#include "base/mg-shared.h"

#include <stdatomic.h>
#include <string.h>

typedef struct {
    atomic_size_t references;
    GDestroyNotify clear;
} Header;

static Header *header_of(gconstpointer memory)
{
    return (Header *)memory - 1;
}

gpointer mg_shared_alloc(gsize size, GDestroyNotify clear)
{
    Header *header = g_malloc0(sizeof(Header) + size);
    atomic_init(&header->references, 1);
    header->clear = clear;
    return header + 1;
}

char *mg_shared_string(const char *text)
{
    if (!text)
        return NULL;
    gsize size = strlen(text) + 1;
    return memcpy(mg_shared_alloc(size, NULL), text, size);
}

gpointer mg_ref(gconstpointer memory)
{
    if (memory)
        atomic_fetch_add(&header_of(memory)->references, 1);
    return (gpointer)memory;
}

void mg_unref(gpointer memory)
{
    if (!memory)
        return;
    Header *header = header_of(memory);
    if (atomic_fetch_sub(&header->references, 1) != 1)
        return;
    if (header->clear)
        header->clear(memory);
    g_free(header);
}

void mg_replace(gpointer slot, gconstpointer memory)
{
    gpointer old = NULL;
    gpointer held = mg_ref(memory);
    memcpy(&old, slot, sizeof old);
    memcpy(slot, &held, sizeof held);
    mg_unref(old);
}

gboolean mg_shared_is_unique(gconstpointer memory)
{
    return atomic_load(&header_of(memory)->references) == 1;
}
