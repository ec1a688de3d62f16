/* The mean queue length of M/M/x. */
#include "models/mg-erlang.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    ARRIVAL_RATE = MG_QUEUE_ARRIVAL_RATE,
    SERVICE_TIME = MG_QUEUE_SERVICE_TIME,
    ROSTERED,
};

static const MgInput inputs[] = {
    {MG_KEY_ARRIVAL_RATE, N_("Arrival rate"), N_("Arrivals per unit of time"),
     MG_DOMAIN_NOT_NEGATIVE, 2},
    {MG_KEY_SERVICE_TIME, N_("Service time"), N_("Mean time to serve one"), MG_DOMAIN_NOT_NEGATIVE,
     3},
    MG_QUEUE_STAFF_INPUTS(ROSTERED),
};

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    double load = mg_erlang_load(values);
    mg_erlang_fill(load, first, count, f);
    for (gsize i = 0; i < count; i++)
        f[i] *= load / ((double)(first + (gint64)i) - load);
}

/* Little's law, both ways. */
static double mean_wait(double queue, double arrivals)
{
    return queue / arrivals;
}

static double queue_length(double wait, double arrivals)
{
    return wait * arrivals;
}

static const MgMeasure measure = {N_("Mean wait"), FALSE,       MG_KEY_ARRIVAL_RATE, TRUE,
                                  mean_wait,       queue_length};

static double overloaded(const double *values)
{
    return INFINITY;
}

static double own_wait(const double *values, gint64 x)
{
    if (mg_erlang_load(values) == 0)
        return 0;
    double queue = overloaded(values);
    if (mg_erlang_is_stable(values, x))
        fill(values, x, 1, &queue);
    return mean_wait(queue, values[ARRIVAL_RATE]);
}

static const MgItemMeasure item_measure = {N_("Mean wait"), FALSE, TRUE, own_wait};

static const MgModelExtras extras = {
    .item_measure = &item_measure,
    MG_QUEUE_EXTRAS,
    .overloaded = overloaded,
};

static const MgModelWords words = {
    MG_QUEUE_WORDS,
    .f_one = N_("person waiting"),
    .f_many = N_("people waiting"),
};

const MgModel mg_model_staffing = {
    .name = "staffing",
    .title = N_("Staffing"),
    .help = N_("How many people at each desk, for the shortest queues."),
    .f_name = N_("People waiting"),
    .vanishes = TRUE,
    .inputs = inputs,
    .n_inputs = G_N_ELEMENTS(inputs),
    .measure = &measure,
    .engine = &mg_closed_form_engine,
    .span = mg_erlang_span,
    .fill = fill,
    .words = &words,
    .extras = &extras,
};
