#include "text/mg-doubts.h"

#include "project/mg-entries.h"
#include "project/mg-roles.h"
#include "study/mg-result-risk.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    MgRows *rows;
    char *doubts;
} Attached;

/* Whether the reader has asked about the cost, or the user has said that each unit costs 1. */
static gboolean is_price_settled(const MgProject *project)
{
    for (guint i = 0; i < project->remarks->len; i++)
        if (g_str_equal(g_array_index(project->remarks, MgRemark, i).name, MG_KEY_UNIT_COST))
            return TRUE;
    for (GStrv answer = project->source_options.answers; answer && *answer; answer++)
        if (g_str_has_prefix(*answer, MG_KEY_UNIT_COST "="))
            return TRUE;
    return mg_table_find_column(project->items, MG_KEY_UNIT_COST) >= 0;
}

char *mg_doubts_suspect_price(const MgProject *project, const MgProblem *problem, int *column)
{
    const MgTable *items = project->items;
    gboolean is_bought = mg_terms_counts_stock(problem) || mg_terms_of(problem)->chosen;
    if (!is_bought || project->settings.history || mg_table_count_rows(items) == 0 ||
        is_price_settled(project))
        return NULL;
    for (*column = 1; *column < mg_table_count_columns(items); ++*column)
        if (!mg_role_find(mg_table_get_key(items, *column)) &&
            mg_cell_is_number(mg_table_get(items, 0, *column)))
            return g_strdup_printf(_("Each unit costs 1. Is “%s” the cost?"),
                                   mg_table_get_header(items, *column));
    return NULL;
}

static void add_once(GPtrArray *doubts, const char *warning)
{
    g_autofree char *doubt = g_strndup(warning, strcspn(warning, "\n"));
    if (!g_ptr_array_find_with_equal_func(doubts, doubt, g_str_equal, NULL))
        g_ptr_array_add(doubts, g_steal_pointer(&doubt));
}

GPtrArray *mg_doubts_list(const MgStudy *study)
{
    GPtrArray *doubts = g_ptr_array_new_with_free_func(g_free);
    const GArray *remarks = study->project->remarks;
    for (guint i = 0; i < remarks->len; i++)
        if (g_array_index(remarks, MgRemark, i).is_doubt)
            add_once(doubts, g_array_index(remarks, MgRemark, i).sentence);
    int column = 0;
    char *price =
        study->problem ? mg_doubts_suspect_price(study->project, study->problem, &column) : NULL;
    if (price)
        g_ptr_array_add(doubts, price);
    g_autoptr(GPtrArray) warnings = mg_study_list_warnings(study);
    for (guint i = 0; i < warnings->len; i++)
        add_once(doubts, warnings->pdata[i]);
    const GError *ranges = mg_result_get_risk_error(study);
    if (ranges)
        g_ptr_array_add(doubts, g_strdup_printf(_("The ranges are left out. %s"), ranges->message));
    return doubts;
}

static void free_attached(gpointer data)
{
    Attached *attached = data;
    mg_rows_free(attached->rows);
    g_free(attached->doubts);
    g_free(attached);
}

/* Fields from 0 up are the columns of the rows inside. */
static MgCell get_cell(const MgRows *rows, gsize row, int field)
{
    const Attached *attached = rows->state;
    if (field >= 0)
        return row < attached->rows->n_rows ? mg_rows_get(attached->rows, row, (gsize)field)
                                            : mg_cell_blank();
    return row == 0 ? mg_cell_text(attached->doubts) : mg_cell_blank();
}

MgRows *mg_doubts_attach(MgRows *rows)
{
    g_autoptr(GPtrArray) doubts = mg_doubts_list(rows->study);
    if (doubts->len == 0)
        return rows;
    g_ptr_array_add(doubts, NULL);
    Attached attached = {rows, g_strjoinv(" ", (char **)doubts->pdata)};
    MgRows *wider = mg_rows_new(rows->study, MAX(rows->n_rows, 1), NULL, get_cell);
    wider->state = g_memdup2(&attached, sizeof attached);
    wider->free_state = free_attached;
    for (guint i = 0; i < rows->columns->len; i++) {
        const MgRowsColumn *column = mg_rows_column(rows, i);
        mg_rows_add(wider, (int)i, column->style, column->key, column->title);
    }
    mg_rows_add(wider, -1, MG_STYLE_TEXT, "warning", _("Warning"));
    return wider;
}
