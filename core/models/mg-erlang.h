/* The M/M/x queue, which the staffing and service-level models share. */
#pragma once

#include "models/mg-model.h"

/* The levels for a load of arrival rate × service time; as MgModel's `span`. */
const char *mg_erlang_span(double load, MgSpan *span);

/* Writes Erlang C, the chance of having to wait, for `count` staff levels from `first`. */
void mg_erlang_fill(double load, gint64 first, gsize count, double *waiting);
