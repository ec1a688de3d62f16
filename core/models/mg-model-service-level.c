/* The arrivals per unit of time that wait longer than a promised time in M/M/x. */
#include "models/mg-erlang.h"
#include "models/mg-model-words.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>

enum {
    ARRIVAL_RATE = MG_QUEUE_ARRIVAL_RATE,
    SERVICE_TIME = MG_QUEUE_SERVICE_TIME,
    ANSWER_WITHIN,
    ROSTERED = MG_QUEUE_MAX_OCCUPANCY + 1,
};

static const MgInput inputs[] = {
    {MG_KEY_ARRIVAL_RATE, N_("Arrival rate"), N_("Calls per unit of time"), MG_DOMAIN_NOT_NEGATIVE,
     2},
    {MG_KEY_SERVICE_TIME, N_("Service time"), N_("Mean length of a call"), MG_DOMAIN_POSITIVE, 3},
    {MG_KEY_ANSWER_WITHIN, N_("Answer within"), N_("The longest wait that counts as in time"),
     MG_DOMAIN_NOT_NEGATIVE, 0.5},
    MG_QUEUE_STAFF_INPUTS(ROSTERED),
};

static void fill(const double *values, gint64 first, gsize count, double *f)
{
    double load = mg_erlang_load(values);
    mg_erlang_fill(load, first, count, f);
    for (gsize i = 0; i < count; i++) {
        double idle = (double)(first + (gint64)i) - load;
        f[i] *= values[ARRIVAL_RATE] * exp(-idle * values[ANSWER_WITHIN] / values[SERVICE_TIME]);
    }
}

static double share_in_time(double late, double arrivals)
{
    return 1 - late / arrivals;
}

static double late_arrivals(double share, double arrivals)
{
    return (1 - share) * arrivals;
}

static const MgMeasure measure = {N_("Service level"), TRUE,         MG_KEY_ARRIVAL_RATE, TRUE,
                                  share_in_time,       late_arrivals};

/* The queue grows without end, so in the long run every answer is late. */
static double overloaded(const double *values)
{
    return values[ARRIVAL_RATE];
}

static double own_share(const double *values, gint64 x)
{
    if (mg_erlang_is_idle(values))
        return 1;
    double late = overloaded(values);
    if (mg_erlang_is_stable(values, x))
        fill(values, x, 1, &late);
    return share_in_time(late, values[ARRIVAL_RATE]);
}

static const MgItemMeasure item_measure = {N_("Service level"), TRUE, FALSE, own_share};

static const MgModelExtras extras = {
    .item_measure = &item_measure,
    MG_QUEUE_EXTRAS,
    .overloaded = overloaded,
};

static const MgModelWords words = {
    MG_QUEUE_WORDS,
    .f_one = N_("late answer"),
    .f_many = N_("late answers"),
    .measure = N_("the service level"),
    .measure_in_json = "Answered in time",
    .leads_with_measure = TRUE,
};

const MgModel mg_model_service_level = {
    .name = "service-level",
    .title = N_("Service level"),
    .help = N_("How many agents on each line, to answer the most calls in time."),
    .f_name = N_("Late answers"),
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
