/* What the label of a row says about it. Each is quick, since every row is asked. */
#pragma once

#include <glib.h>

typedef enum {
    MG_NO_TOTAL,
    MG_WITH_TOTAL, /* "Total pumps", "All strata"; but also "Total station" */
    MG_JUST_TOTAL, /* "Total", "TOTAL1", "Grand total*", "Ergebnis" */
} MgWording;

MgWording mg_label_read_wording(const char *text);

static inline gboolean mg_is_total_word(const char *text)
{
    return mg_label_read_wording(text) == MG_JUST_TOTAL;
}

/* Whether it names a figure about the whole table: "Average", "Budget", "Remaining". */
gboolean mg_label_is_summary(const char *text);

/* Whether it is a word such as "Average", which no item is called. */
gboolean mg_label_is_average(const char *text);

/* Whether it starts as a note does: "Source: …", "* Without …". */
gboolean mg_label_is_note(const char *text);
