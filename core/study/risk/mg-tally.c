#include "study/risk/mg-tally.h"

#include <pthread.h>
#include <string.h>

typedef struct {
    gint64 x;
    guint32 count;
} Level;

/* The other levels that an item has had, by rising x. */
typedef struct {
    Level *levels;
    guint32 n_levels;
} Others;

struct MgTally {
    const MgPlan *plan;
    gsize n_items, n_answers;
    Others *others;
    pthread_mutex_t lock; /* ThreadSanitizer cannot see a GMutex */
};

MgTally *mg_tally_new(const MgPlan *plan)
{
    MgTally *tally = g_new0(MgTally, 1);
    tally->plan = plan;
    tally->n_items = plan->problem->n_items;
    tally->others = g_new0(Others, tally->n_items);
    pthread_mutex_init(&tally->lock, NULL);
    return tally;
}

MgTally *mg_tally_copy(const MgTally *tally)
{
    MgTally *copy = mg_tally_new(tally->plan);
    copy->n_answers = tally->n_answers;
    for (gsize item = 0; item < tally->n_items; item++) {
        Others others = tally->others[item];
        copy->others[item] =
            (Others){g_memdup2(others.levels, others.n_levels * sizeof(Level)), others.n_levels};
    }
    return copy;
}

void mg_tally_free(MgTally *tally)
{
    if (!tally)
        return;
    for (gsize item = 0; item < tally->n_items; item++)
        g_free(tally->others[item].levels);
    g_free(tally->others);
    pthread_mutex_destroy(&tally->lock);
    g_free(tally);
}

static void count_level(Others *others, gint64 x)
{
    guint32 at = 0;
    for (guint32 end = others->n_levels; at < end;) {
        guint32 middle = at + (end - at) / 2;
        if (others->levels[middle].x < x)
            at = middle + 1;
        else
            end = middle;
    }
    if (at == others->n_levels || others->levels[at].x != x) {
        others->levels = g_renew(Level, others->levels, others->n_levels + 1);
        memmove(others->levels + at + 1, others->levels + at,
                (others->n_levels++ - at) * sizeof(Level));
        others->levels[at] = (Level){x, 0};
    }
    others->levels[at].count++;
}

gboolean mg_tally_add(MgTally *tally, const gint64 *x)
{
    pthread_mutex_lock(&tally->lock);
    gboolean differs = FALSE;
    tally->n_answers++;
    for (gsize item = 0; item < tally->n_items; item++)
        if (x[item] != tally->plan->x[item]) {
            count_level(&tally->others[item], x[item]);
            differs = TRUE;
        }
    pthread_mutex_unlock(&tally->lock);
    return differs;
}

/* The level of the answer that is number `rank`, from 1, when they are ordered by this item. */
static gint64 find_level(const Others *others, Level planned, gsize rank)
{
    gsize seen = 0;
    for (const Level *level = others->levels; level < others->levels + others->n_levels; level++) {
        gsize n_planned = level->x > planned.x ? planned.count : 0;
        if (seen + n_planned >= rank)
            break;
        seen += level->count;
        if (seen + n_planned >= rank)
            return level->x;
    }
    return planned.x;
}

MgFirmness *mg_tally_list(const MgTally *tally)
{
    gsize n_answers = tally->n_answers;
    MgFirmness *items = n_answers ? g_new(MgFirmness, tally->n_items) : NULL;
    for (gsize item = 0; items && item < tally->n_items; item++) {
        const Others *others = &tally->others[item];
        Level planned = {tally->plan->x[item], (guint32)n_answers};
        for (guint32 i = 0; i < others->n_levels; i++)
            planned.count -= others->levels[i].count;
        items[item] = (MgFirmness){find_level(others, planned, (n_answers + 9) / 10),
                                   find_level(others, planned, (9 * n_answers + 9) / 10),
                                   (double)planned.count / (double)n_answers};
    }
    return items;
}
