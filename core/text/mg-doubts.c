#include "text/mg-doubts.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    MgRows *rows;
    char *doubts;
} Attached;

GPtrArray *mg_doubts_list(const MgStudy *study)
{
    GPtrArray *doubts = mg_study_list_warnings(study);
    for (guint i = 0; i < doubts->len; i++) {
        char *doubt = doubts->pdata[i];
        doubt[strcspn(doubt, "\n")] = '\0';
    }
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
