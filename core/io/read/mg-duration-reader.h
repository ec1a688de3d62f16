/* Lengths of time and times of day, as people write them. */
#pragma once

#include <glib.h>

typedef enum {
    MG_DURATION_TWO_PARTS,   /* 04:15, counted as minutes and seconds */
    MG_DURATION_THREE_PARTS, /* 00:02:14 */
    MG_DURATION_WORDED,      /* "10 days", "3m 20s" */
} MgDurationForm;

typedef struct {
    MgDurationForm form;
    double seconds;
    double unit; /* of a worded one: its last unit, in seconds */
} MgDuration;

/* Reads all of `text`. A plain number is no duration. */
gboolean mg_duration_read(const char *text, char decimal, MgDuration *duration);

/* Reads a cell that is a unit of time and nothing else, such as "weeks" or "D"; NaN if it is not.
 */
double mg_duration_read_unit(const char *text);

/* Finds a time of day in text such as "8:30 AM", "2031-03-03T08:30:00" or "08:30-09:00". Both are
 * minutes after midnight; `end` is -1 unless the text is a span. */
gboolean mg_clock_read(const char *text, int *start, int *end);
