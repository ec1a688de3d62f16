#include "models/mg-erlang.h"

#include "base/mg-error.h"
#include "project/mg-keys.h"
#include "solver/mg-tolerance.h"

#include <float.h>
#include <glib/gi18n-lib.h>

/* What a share loses when it is taken from 1, with room to spare. */
static const double share_rounding = 1e-12;

gboolean mg_erlang_is_idle(const double *values)
{
    return values[MG_QUEUE_ARRIVAL_RATE] == 0;
}

double mg_erlang_load(const double *values)
{
    return mg_erlang_is_idle(values)
               ? 0
               : values[MG_QUEUE_ARRIVAL_RATE] * values[MG_QUEUE_SERVICE_TIME];
}

/* A load that rounding left just under a whole number is that whole number. */
static double find_lowest(double load)
{
    return floor(load * (1 + 2 * MG_ROUNDING)) + 1;
}

gboolean mg_erlang_is_stable(const double *values, gint64 x)
{
    return (double)x >= find_lowest(mg_erlang_load(values));
}

double mg_erlang_schedule(gint64 x, double shrinkage)
{
    return shrinkage > 0 ? fmax((double)x, ceil((double)x / (1 - shrinkage) * (1 - share_rounding)))
                         : (double)x;
}

gboolean mg_queues_are_unpriced(const MgProject *project)
{
    const MgModel *model = mg_model_find(project->settings.model);
    return model && mg_model_get_extras(model)->paid_units && !project->g_unit &&
           !project->g_name && mg_table_find_column(project->items, MG_KEY_UNIT_COST) < 0;
}

double mg_erlang_count_at_work(double rostered, double shrinkage)
{
    return shrinkage > 0 && shrinkage < 1 ? floor(rostered * (1 - shrinkage) * (1 + share_rounding))
                                          : rostered;
}

double mg_erlang_count_paid(const double *values, gint64 x)
{
    return mg_erlang_schedule(x, values[MG_QUEUE_SHRINKAGE]);
}

/* Whole people are scheduled, so with shrinkage some steps cost more than others. */
void mg_erlang_shape(const double *values, MgShape *shape)
{
    if (values[MG_QUEUE_SHRINKAGE] > 0)
        *shape = (MgShape){MG_SHAPE_LEVELLING, 0, TRUE};
}

double mg_erlang_keep_occupancy(const double *values)
{
    return ceil(mg_erlang_load(values) / values[MG_QUEUE_MAX_OCCUPANCY] * (1 - share_rounding));
}

const char *mg_erlang_span(const double *values, MgSpan *span)
{
    double load = mg_erlang_load(values);
    double lowest = find_lowest(load);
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
