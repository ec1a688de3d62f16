/* The Poisson law as tables, each summed from its far end so that nothing cancels. */
#pragma once

#include <glib.h>

typedef struct {
    gsize count;    /* from here on every chance is below 1e-300, and is taken as 0 */
    double *chance; /* P(N = k) */
    double *tail;   /* P(N > k) */
    double *excess; /* E[(N − k)⁺] */
} MgPoisson;

/* Fills `self`, which owns the tables until it is cleared. */
void mg_poisson_init(MgPoisson *self, double mean);
void mg_poisson_clear(MgPoisson *self);

/* The first k whose tail is below `chance`; `count` at the most. */
gsize mg_poisson_find_tail(const MgPoisson *self, double chance);

static inline double mg_poisson_tail(const MgPoisson *self, gsize k)
{
    return k < self->count ? self->tail[k] : 0;
}

static inline double mg_poisson_excess(const MgPoisson *self, gsize k)
{
    return k < self->count ? self->excess[k] : 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgPoisson, mg_poisson_clear)
