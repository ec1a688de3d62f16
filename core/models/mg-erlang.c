#include "models/mg-erlang.h"

#include "base/mg-error.h"
#include "solver/mg-tolerance.h"

#include <float.h>
#include <glib/gi18n-lib.h>

const char *mg_erlang_span(double load, MgSpan *span)
{
    /* A load that rounding left just under a whole number is that whole number. */
    double lowest = floor(load * (1 + 2 * MG_ROUNDING)) + 1;
    *span = (MgSpan){lowest, INFINITY, NAN, lowest + 2 * sqrt(load) + 2};
    return load < MG_MAX_STEPS ? NULL
                               : _("a load this large is past the limit of 50 million steps");
}

void mg_erlang_fill(double load, gint64 first, gsize count, double *waiting)
{
    /* Erlang B's recurrence forgets where it began within twelve standard deviations. */
    gint64 servers = (gint64)fmax(0, load - 12 * sqrt(load));
    double blocking = 1;
    for (gsize i = 0; i < count; i++) {
        gint64 x = first + (gint64)i;
        while (servers < x && blocking > 0) {
            servers++;
            blocking = load * blocking / ((double)servers + load * blocking);
            blocking = blocking < DBL_MIN ? 0 : blocking;
        }
        waiting[i] = (double)x * blocking / ((double)x - load + load * blocking);
    }
}
