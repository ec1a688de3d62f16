/* Units of time, as their length in seconds. NaN stands for none. A rate's unit is the time that it
 * is counted over. A year is 365 days or 12 months. */
#pragma once

#include "project/mg-roles.h"
#include "project/mg-table-extras.h"

enum {
    MG_MINUTE = 60,
    MG_HOUR = 60 * MG_MINUTE,
    MG_DAY = 24 * MG_HOUR,
    MG_WEEK = 7 * MG_DAY,
    MG_YEAR = 365 * MG_DAY,
    MG_MONTH = MG_YEAR / 12,
};

/* Reads text that is a unit and nothing else: "days", "/30min", "per half hour". */
double mg_time_unit_read(const char *text);

/* Finds the unit that a header states for a rate or a duration: "Annual usage", "aht_seconds",
 * "Calls (per 30 min)". Working days and flying hours are of no fixed length, and give NaN. */
double mg_time_unit_find(const char *header, MgUnitKind kind);

/* Returns (transfer full) a normalised header without its words of time: "usage" for
 * "annual_usage". */
char *mg_time_unit_strip(const char *name);

/* Returns (transfer full) the unit as mg_time_unit_read() takes it: "day", "30 min". */
char *mg_time_unit_to_text(double seconds);

/* The unit that was set for the column, or else that its header states for its role. */
double mg_column_get_time_unit(const MgTable *table, int column);
