/* The M/M/x queue, which the staffing and service-level models share. */
#pragma once

#include "models/mg-model-extras.h"
#include "project/mg-keys.h"
#include "project/mg-project.h"

#include <glib/gi18n-lib.h>

/* The inputs that have the same place in both. */
enum {
    MG_QUEUE_ARRIVAL_RATE,
    MG_QUEUE_SERVICE_TIME,
    MG_QUEUE_SHRINKAGE = 3,
    MG_QUEUE_MAX_OCCUPANCY,
};

/* What both have among their inputs, extras and words. `rostered` is a free place. */
// clang-format off
#define MG_QUEUE_STAFF_INPUTS(rostered) \
    [MG_QUEUE_SHRINKAGE] = {MG_KEY_SHRINKAGE, N_("Shrinkage"), \
        N_("The share of paid time that is not spent on the work"), MG_DOMAIN_BELOW_ONE, 0.3, -1}, \
    [MG_QUEUE_MAX_OCCUPANCY] = {MG_KEY_MAX_OCCUPANCY, N_("Max occupancy"), \
        N_("The largest share of their time that staff may be busy"), MG_DOMAIN_PROBABILITY, \
        0.85, -1}, \
    [rostered] = {MG_KEY_ROSTERED, N_("Rostered"), N_("Today’s staff, before shrinkage"), \
        MG_DOMAIN_NOT_NEGATIVE, 0, -1}
#define MG_QUEUE_EXTRAS \
    .shape = mg_erlang_shape, .paid_units = mg_erlang_count_paid, .load = mg_erlang_load, \
    .is_idle = mg_erlang_is_idle, .least_allowed = mg_erlang_keep_occupancy
#define MG_QUEUE_WORDS \
    .x_name = N_("Agents"), .x_one = N_("agent"), .x_many = N_("agents"), \
    .assumptions = N_("Arrivals are random at a steady rate, service times are exponential, each " \
                      "item has one queue, and nobody gives up waiting.")
// clang-format on

/* These six are as in MgModelExtras and MgModel. */
gboolean mg_erlang_is_idle(const double *values);
double mg_erlang_load(const double *values);
const char *mg_erlang_span(const double *values, MgSpan *span);
void mg_erlang_shape(const double *values, MgShape *shape);
double mg_erlang_count_paid(const double *values, gint64 x);
double mg_erlang_keep_occupancy(const double *values);

/* Whether x staff keep up with the work. */
gboolean mg_erlang_is_stable(const double *values, gint64 x);

/* The staff on the roster for x at work. `shrinkage` may be NaN. */
double mg_erlang_schedule(gint64 x, double shrinkage);

/* The most at work that such a roster pays for: the inverse of mg_erlang_schedule(). */
double mg_erlang_count_at_work(double rostered, double shrinkage);

/* Whether the items are queues whose agents have no price, so that g counts them. */
gboolean mg_queues_are_unpriced(const MgProject *project);

/* Writes Erlang C, the chance of having to wait, for `count` staff levels from `first`. */
void mg_erlang_fill(double load, gint64 first, gsize count, double *waiting);
