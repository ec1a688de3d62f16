#include "solver/rules/mg-allocations.h"

#include <string.h>

#define NONE G_MAXUINT32

/* A node with no parent stands for the root whose number is `item`. */
typedef struct {
    guint32 parent, item, level;
} Node;

static void clear_allocations(gpointer data)
{
    MgAllocations *set = data;
    g_array_unref(set->totals);
    g_ptr_array_unref(set->roots);
    g_array_unref(set->nodes);
    g_array_unref(set->tips);
}

MgAllocations *mg_allocations_new(gsize n_items)
{
    MgAllocations *set = mg_shared_new(MgAllocations, clear_allocations);
    *set = (MgAllocations){n_items, g_array_new(FALSE, FALSE, sizeof(MgPoint)),
                           g_ptr_array_new_with_free_func(mg_unref),
                           g_array_new(FALSE, FALSE, sizeof(Node)),
                           g_array_new(FALSE, FALSE, sizeof(guint32))};
    return set;
}

guint32 mg_allocations_start(MgAllocations *set, const guint32 *level)
{
    g_ptr_array_add(set->roots, mg_ref(level));
    return mg_allocations_change(set, NONE, set->roots->len - 1, 0);
}

guint32 mg_allocations_change(MgAllocations *set, guint32 node, guint32 item, guint32 level)
{
    Node changed = {node, item, level};
    g_array_append_val(set->nodes, changed);
    return set->nodes->len - 1;
}

void mg_allocations_keep(MgAllocations *set, guint32 node, MgPoint total)
{
    g_array_append_val(set->tips, node);
    g_array_append_val(set->totals, total);
}

gsize mg_allocations_count_nodes(const MgAllocations *set)
{
    return set->nodes->len;
}

void mg_allocations_get(const MgAllocations *set, gsize allocation, guint32 *level)
{
    const Node *nodes = (const Node *)set->nodes->data;
    const Node *node = &nodes[g_array_index(set->tips, guint32, allocation)];
    memset(level, 0xff, set->n_items * sizeof *level);
    for (; node->parent != NONE; node = &nodes[node->parent])
        if (level[node->item] == NONE)
            level[node->item] = node->level;
    const guint32 *root = set->roots->pdata[node->item];
    for (gsize j = 0; j < set->n_items; j++)
        level[j] = level[j] == NONE ? root[j] : level[j];
}

guint32 *mg_allocation_share(const guint32 *level, gsize n_items)
{
    return memcpy(mg_shared_alloc((n_items + 1) * sizeof *level, NULL), level,
                  n_items * sizeof *level);
}
