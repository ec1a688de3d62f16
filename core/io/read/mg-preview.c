#include "io/read/mg-preview.h"

#include "io/read/mg-finding.h"

static void clear_column(gpointer data)
{
    MgPreviewColumn *column = data;
    g_free(column->label);
    g_ptr_array_unref(column->cells);
}

static void clear_row(gpointer data)
{
    g_ptr_array_unref(((MgPreviewRow *)data)->cells);
}

MgPreview *mg_preview_new(void)
{
    MgPreview *preview = g_new0(MgPreview, 1);
    preview->columns = g_array_new(FALSE, TRUE, sizeof(MgPreviewColumn));
    g_array_set_clear_func(preview->columns, clear_column);
    preview->findings = g_ptr_array_new_with_free_func((GDestroyNotify)mg_finding_free);
    preview->rows = g_array_new(FALSE, TRUE, sizeof(MgPreviewRow));
    g_array_set_clear_func(preview->rows, clear_row);
    return preview;
}

void mg_preview_free(MgPreview *preview)
{
    if (!preview)
        return;
    g_strfreev(preview->sheets);
    g_free(preview->sheet);
    g_free(preview->encoding);
    g_free(preview->history);
    g_array_unref(preview->columns);
    g_ptr_array_unref(preview->findings);
    g_array_unref(preview->rows);
    g_free(preview);
}

const MgFinding *mg_preview_get_question(const MgPreview *preview)
{
    for (guint i = 0; i < preview->findings->len; i++) {
        const MgFinding *finding = preview->findings->pdata[i];
        if (finding->weight == MG_FINDING_QUESTION)
            return finding;
    }
    return NULL;
}
