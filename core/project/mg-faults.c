#include "project/mg-faults.h"

#include "base/mg-format.h"
#include "project/mg-table-extras.h"

#include "project/mg-link-cells.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_KEPT = 20000
};

static void clear_fault(gpointer data)
{
    g_free(((MgFault *)data)->reason);
}

void mg_faults_add(MgFaults *faults, gssize item, gssize level_row, int column, const char *format,
                   ...)
{
    if (faults->count++ >= MOST_KEPT)
        return;
    if (!faults->kept) {
        faults->kept = g_array_new(FALSE, FALSE, sizeof(MgFault));
        g_array_set_clear_func(faults->kept, clear_fault);
    }
    va_list arguments;
    va_start(arguments, format);
    MgFault fault = {item, level_row, column, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(faults->kept, fault);
}

void mg_faults_clear(MgFaults *faults)
{
    g_clear_pointer(&faults->kept, g_array_unref);
    faults->count = 0;
}

const MgFault *mg_faults_of_item(const MgFaults *faults, gssize item, gsize *count)
{
    *count = 0;
    if (!faults->kept)
        return NULL;
    const MgFault *kept = (const MgFault *)faults->kept->data;
    gsize first = 0;
    for (gsize high = faults->kept->len; first < high;) {
        gsize middle = first + (high - first) / 2;
        if (kept[middle].item < item)
            first = middle + 1;
        else
            high = middle;
    }
    while (first + *count < faults->kept->len && kept[first + *count].item == item)
        ++*count;
    return kept + first;
}

gboolean mg_fault_is_omission(const MgFault *fault, const MgTable *items)
{
    if (fault->item < 0 || mg_table_get_source_row(items, (gsize)fault->item))
        return FALSE;
    const MgLevelTable *levels = mg_table_get_levels(items, (gsize)fault->item);
    if (fault->column < 0)
        return !levels || levels->n_rows == 0;
    return mg_cell_is_blank(fault->level_row < 0
                                ? mg_table_get(items, (gsize)fault->item, fault->column)
                                : levels->rows[fault->level_row].cells[fault->column]);
}

static void append_column(GString *text, const MgFault *fault, const MgTable *items)
{
    const char *header = fault->level_row < 0 ? mg_table_get_header(items, fault->column)
                                              : mg_table_get_level_header(items, fault->column);
    g_string_append_printf(text, _(", column %s"),
                           header ? header : mg_level_field_key(fault->column));
}

char *mg_fault_describe(const MgFault *fault, const MgTable *items)
{
    if (fault->item < 0)
        return g_strdup(fault->reason);

    gsize item = (gsize)fault->item;
    g_autofree char *name = mg_text_isolate(mg_table_get_name(items, item));
    guint32 row = fault->level_row < 0
                      ? mg_table_get_source_row(items, item)
                      : mg_table_get_levels(items, item)->rows[fault->level_row].source_row;
    GString *text = g_string_new(NULL);
    if (*name)
        g_string_append_printf(text, _("“%s”"), name);
    else
        g_string_append_printf(text, _("Item %zu"), item + 1);
    const char *sheet =
        mg_table_get(items, item, mg_table_find_column(items, MG_KEY_SOURCE_SHEET)).text;
    if (row && sheet)
        g_string_append_printf(text, _(", row %u of the sheet “%s”"), row, sheet);
    else if (row)
        g_string_append_printf(text, _(", row %u"), row);
    else if (fault->level_row >= 0)
        g_string_append_printf(text, _(", line %zu of its levels"), (gsize)fault->level_row + 1);
    if (fault->column >= 0)
        append_column(text, fault, items);
    g_string_append_printf(text, ": %s.", fault->reason);
    return g_string_free(text, FALSE);
}

void mg_faults_list(const MgFaults *faults, const MgTable *items, gsize most, GPtrArray *lines)
{
    gsize listed = faults->kept ? MIN(most, faults->kept->len) : 0;
    for (gsize i = 0; i < listed; i++)
        g_ptr_array_add(lines, mg_fault_describe(&g_array_index(faults->kept, MgFault, i), items));
    if (listed < faults->count)
        g_ptr_array_add(lines, g_strdup_printf(_("And %zu more."), faults->count - listed));
}
