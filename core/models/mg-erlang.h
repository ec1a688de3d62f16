/* The M/M/x queue, which the staffing and service-level models share. */
#pragma once

#include "models/mg-model-extras.h"

/* The first inputs of both. */
enum {
    MG_QUEUE_ARRIVAL_RATE,
    MG_QUEUE_SERVICE_TIME,
};

/* These three are as in MgModelExtras and MgModel. */
gboolean mg_erlang_is_idle(const double *values);
double mg_erlang_load(const double *values);
const char *mg_erlang_span(const double *values, MgSpan *span);

/* Whether x staff keep up with the work. */
gboolean mg_erlang_is_stable(const double *values, gint64 x);

/* The staff on the roster for x at work. `shrinkage` may be NaN. */
double mg_erlang_schedule(gint64 x, double shrinkage);

/* Whole people are scheduled, so with shrinkage some steps cost more than others. */
void mg_erlang_shape(double shrinkage, MgShape *shape);

/* The fewest staff that are busy for no more than that share of their time; NaN for NaN. */
double mg_erlang_keep_occupancy(const double *values, double most);

/* Writes Erlang C, the chance of having to wait, for `count` staff levels from `first`. */
void mg_erlang_fill(double load, gint64 first, gsize count, double *waiting);
