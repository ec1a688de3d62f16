#include "models/mg-poisson.h"

#include <math.h>

static const double least_chance = 1e-300;

void mg_poisson_init(MgPoisson *self, double mean)
{
    /* By Bennett's inequality, chances have ended before this. */
    gsize room = (gsize)(mean + 38 * sqrt(mean)) + 256;
    double *chance = g_new(double, 3 * room);
    gsize mode = (gsize)mean;
    double total = chance[mode] = 1;
    for (gsize k = mode; k > 0; k--) {
        chance[k - 1] = chance[k] < least_chance ? 0 : chance[k] * ((double)k / mean);
        total += chance[k - 1];
    }
    gsize count = mode + 1;
    for (; count < room; count++) {
        chance[count] = chance[count - 1] * (mean / (double)count);
        if (chance[count] < least_chance)
            break;
        total += chance[count];
    }

    *self = (MgPoisson){count, chance, chance + count, chance + 2 * count};
    double scale = 1 / total;
    double tail = 0;
    double excess = 0;
    for (gsize k = count; k-- > 0;) {
        chance[k] *= scale;
        excess += tail;
        self->tail[k] = tail;
        self->excess[k] = excess;
        tail += chance[k];
    }
}

void mg_poisson_clear(MgPoisson *self)
{
    g_clear_pointer(&self->chance, g_free);
}

gsize mg_poisson_find_tail(const MgPoisson *self, double chance)
{
    gsize k = 0;
    while (k < self->count && self->tail[k] >= chance)
        k++;
    return k;
}
