#include "io/read/mg-preview.h"

static void clear_column(gpointer data)
{
    MgPreviewColumn *column = data;
    g_free(column->label);
    g_ptr_array_unref(column->cells);
}

MgPreview *mg_preview_new(void)
{
    MgPreview *preview = g_new0(MgPreview, 1);
    preview->columns = g_array_new(FALSE, TRUE, sizeof(MgPreviewColumn));
    g_array_set_clear_func(preview->columns, clear_column);
    return preview;
}

void mg_preview_free(MgPreview *preview)
{
    if (!preview)
        return;
    g_strfreev(preview->sheets);
    g_free(preview->sheet);
    g_free(preview->encoding);
    g_array_unref(preview->columns);
    g_free(preview);
}
