/* The mean queue length of M/M/x. */
#include "models/mg-engine.h"
#include "models/mg-erlang.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    ARRIVAL_RATE,
    SERVICE_TIME
};

static const MgInput inputs[] = {
    {MG_KEY_ARRIVAL_RATE, N_("Arrival rate"), N_("Arrivals per unit of time"),
     MG_DOMAIN_NOT_NEGATIVE, 2},
    {MG_KEY_SERVICE_TIME, N_("Service time"), N_("Mean time to serve one, in the same unit"),
     MG_DOMAIN_NOT_NEGATIVE, 3},
};

static const char *span(const double *values, MgSpan *out)
{
    return mg_erlang_span(values[ARRIVAL_RATE] * values[SERVICE_TIME], out);
}

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    double load = values[ARRIVAL_RATE] * values[SERVICE_TIME];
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

static const MgMeasure measure = {N_("Mean wait"), FALSE,       "arrival_rate", TRUE,
                                  mean_wait,       queue_length};

static const MgModelWords words = {
    .x_name = N_("Agents"),
    .x_one = N_("agent"),
    .x_many = N_("agents"),
    .f_one = N_("person waiting"),
    .f_many = N_("people waiting"),
    .assumptions = N_("Arrivals are random at a steady rate, service times are exponential, each "
                      "item has one queue, and nobody gives up waiting."),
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
    .span = span,
    .fill = fill,
    .words = &words,
};
