#include "solver/mg-front-private.h"

#include <float.h>
#include <math.h>

/* The same terms added in another order differ by about this much. */
static const double rounding = 16 * DBL_EPSILON;

static void reserve(MgFront *front, gsize count)
{
    if (count > front->capacity || !front->states) {
        g_free(front->states);
        front->capacity = count + count / 2 + 1;
        front->states = g_new(MgState, front->capacity);
    }
}

void mg_growth_init(MgGrowth *growth, MgSieve sieve, gpointer data)
{
    *growth = (MgGrowth){.sieve = sieve, .data = data};
    reserve(&growth->front, 1);
    growth->front.states[growth->front.count++] = (MgState){0, 0, 0, MG_NO_OPTION};
}

void mg_growth_clear(MgGrowth *growth)
{
    for (int depth = 0; depth < MG_FRONT_DEPTH; depth++) {
        g_free(growth->halves[depth][0].states);
        g_free(growth->halves[depth][1].states);
    }
    g_free(growth->front.states);
    g_free(growth->spare.states);
}

static void shift(const MgFront *from, MgOption option, MgFront *to)
{
    reserve(to, from->count);
    to->count = from->count;
    for (gsize i = 0; i < from->count; i++) {
        const MgState *state = &from->states[i];
        to->states[i] = (MgState){state->weight + option.weight, state->value + option.value,
                                  state->trail, option.id};
    }
}

static void merge(const MgFront *first, const MgFront *second, MgFront *to)
{
    reserve(to, first->count + second->count);
    const MgState *a = first->states;
    const MgState *b = second->states;
    const MgState *a_end = a + first->count;
    const MgState *b_end = b + second->count;
    gsize count = 0;
    double weight = -INFINITY;
    double value = INFINITY;
    while (a < a_end || b < b_end) {
        const MgState *next = b == b_end || (a < a_end && a->weight <= b->weight) ? a++ : b++;
        if (next->value >= value)
            continue;
        count += next->weight > weight;
        to->states[count - 1] = *next;
        weight = next->weight + rounding * fabs(next->weight);
        value = next->value - rounding * fabs(next->value);
    }
    to->count = count;
}

static gboolean combine(MgGrowth *growth, const MgOption *options, gsize n_options, int depth,
                        MgFront *to)
{
    if (n_options == 1) {
        shift(&growth->front, options[0], to);
    } else {
        MgFront *halves = growth->halves[depth];
        gsize half = n_options / 2;
        if (!combine(growth, options, half, depth + 1, &halves[0]) ||
            !combine(growth, options + half, n_options - half, depth + 1, &halves[1]))
            return FALSE;
        merge(&halves[0], &halves[1], to);
    }
    return growth->sieve(to, n_options == 1, growth->data);
}

gboolean mg_growth_add_item(MgGrowth *growth, const MgOption *options, gsize n_options)
{
    if (!combine(growth, options, n_options, 0, &growth->spare))
        return FALSE;
    MgFront grown = growth->spare;
    growth->spare = growth->front;
    growth->front = grown;
    return TRUE;
}
