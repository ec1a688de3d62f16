/* Brings a model's inputs into one unit of time: the period that its rate is counted over. The
 * table itself stays as the user typed it. */
#pragma once

#include "study/mg-problem.h"

/* Units are in seconds. All zero converts nothing. */
struct MgUnits {
    double period;                   /* of the rate, or of a 1 in `interval_column` */
    int interval_column;             /* each row's own period; 0 if there is none */
    double durations[MG_MAX_INPUTS]; /* by input; 0 for one that is no duration */
    int unknown_column;              /* the first whose unit had to be assumed; 0 if none */
};

/* Works out the units of the inputs that mg_model_bind() found in `items`. What had to be assumed
 * is added to `warnings`. */
MgUnits mg_units_find(const MgProject *project, const MgTable *items, const MgModel *model,
                      const int *columns, MgFaults *warnings);

gboolean mg_units_equal(const MgUnits *a, const MgUnits *b);

/* Converts one row's inputs in place. A row whose interval is blank or wrong gets NaN. */
void mg_units_convert(const MgUnits *units, const MgTable *items, gsize row,
                      double values[MG_MAX_INPUTS]);

/* How many of the first duration's unit make the row's period: 1800 for seconds and half hours. */
double mg_units_count_in_period(const MgUnits *units, const MgTable *items, gsize row);

/* Whether two of the inputs state different units. `first` and `second` get their columns. */
gboolean mg_units_differ(const MgTable *items, const MgModel *model, const int *columns, int *first,
                         int *second);
