/* What one rule of the reader concluded about a table, and what the user may choose in its place.
 */
#pragma once

#include "io/read/mg-cell-range.h"
#include "project/mg-project.h"

/* The rule that takes a budget or a target from around the table. */
#define MG_FINDING_GOAL "goal"

typedef enum {
    MG_FINDING_PLAIN,    /* only listed: nobody would be surprised */
    MG_FINDING_NOTICE,   /* also among the notices */
    MG_FINDING_QUESTION, /* open: the result may be wrong, or there is none, until it is answered */
} MgFindingWeight;

typedef struct {
    char *value; /* for mg_read_options_answer() and --answer */
    char *label; /* for a button */
} MgAlternative;

typedef struct {
    char *name;     /* unique in a reading, and the same in the next: "interval", "totals" */
    char *sentence; /* in the user's headers, without option names */
    char *hint;     /* what settles it on the command line; may be NULL */
    MgFindingWeight weight;
    gboolean is_untold; /* asked in a dialog, but never a notice: the problem warns if need be */
    gboolean is_caveat; /* a notice that is shown with every result, as an open question is */
    GArray *choices;    /* of MgAlternative; may be empty */
    int chosen;         /* the choice that was used, or -1 */
} MgFinding;

/* A row of the sheet or the text file as it stands, for pointing at a range. */
typedef struct {
    guint32 number;   /* as a spreadsheet numbers it; blank rows are not listed */
    GPtrArray *cells; /* from column A: short texts, "" for a blank */
    gboolean is_item; /* it was read as data */
} MgPreviewRow;

/* Returns (transfer full) a plain finding without choices. Takes over `sentence`. */
MgFinding *mg_finding_new(const char *name, char *sentence);
void mg_finding_free(MgFinding *finding);

void mg_finding_offer(MgFinding *finding, const char *value, const char *label, gboolean is_chosen);

/* The choices "use" and "ignore". */
void mg_finding_offer_use(MgFinding *finding, gboolean is_used);

/* The same, worded for `count` rules that the sheet states. */
void mg_finding_offer_obey(MgFinding *finding, guint count, gboolean is_used);

static inline const MgAlternative *mg_finding_get_choice(const MgFinding *finding, guint index)
{
    return &g_array_index(finding->choices, MgAlternative, index);
}

/* Returns (transfer none) the first finding that is an open question, or NULL. */
const MgFinding *mg_preview_get_question(const MgPreview *preview);

/* Settles the finding of that name for the next reading; a NULL `value` leaves it to the rule. */
void mg_read_options_answer(MgReadOptions *options, const char *name, const char *value);

/* Returns (transfer none) the user's answer to the finding of that name, or NULL. */
const char *mg_read_options_get_answer(const MgReadOptions *options, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgFinding, mg_finding_free)
