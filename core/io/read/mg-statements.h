/* What a workbook or a text says around its table: figures with their labels, and sentences. */
#pragma once

#include "io/read/mg-layout.h"

typedef enum {
    MG_PLACE_ABOVE,
    MG_PLACE_LEFT_OUT, /* under or beside the table, where a notice has said so */
    MG_PLACE_SHEET,    /* on another sheet */
} MgPlace;

typedef struct {
    MgPlace place;
    const char *sheet;   /* its name; NULL in a text file */
    guint32 row, column; /* the row as a spreadsheet numbers it */
    char *quote;         /* all of it, for a message */

    char *label;         /* the words in its row, without the amount; may be "" */
    const char *header;  /* over the amount in a small table, or "" */
    const char *context; /* that table's caption, or else the sheet's name, or "" */
    char *amount;        /* as it is shown, with its currency; "" if there is not just one */
    double number;       /* NaN if there is not just one; 0.3 for 30% */
    gboolean is_short;   /* such as 1.2M, which `number` has multiplied out */
    gboolean is_sentence;
    gboolean is_used;
} MgStatement;

/* Returns (transfer full) an array of MgStatement, which borrow from the layout's grids. */
GArray *mg_statements_list(const MgLayout *layout);

/* Returns how many statements, from `first` on, stand in its row. */
guint mg_statements_count_in_row(const GArray *statements, guint first);

/* Returns (transfer full) the group that a heading names: IT, for "IT (max £300k)" over projects.
 */
char *mg_statement_name_section(const MgLayout *layout, const char *heading);

/* Returns (transfer full) its quote as one line of limited length. */
char *mg_statement_shorten(const MgStatement *statement);

/* Returns (transfer full) its quote and its place: “Budget: 4000” in row 2. */
char *mg_statement_cite(const MgStatement *statement);

/* Returns (transfer full) the first `most` of them so, and a count of the rest. */
char *mg_statements_cite(const GPtrArray *statements, guint most);

/* Rule `name`: asks whether to obey the statements that were `read`, if there are any. */
void mg_statements_ask_to_obey(MgLayout *layout, const char *name, const GPtrArray *read,
                               guint most_cited);

/* Whether the text has a figure and speaks of a call centre's settings: a service level, a handle
 * time, shrinkage or occupancy. */
gboolean mg_statement_is_about_calls(const char *text);

/* Returns (transfer full) the text normalised, with "max" or "min" for every way to say a bound. */
char *mg_statement_read_words(const char *text);
