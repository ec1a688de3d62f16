#include "io/read/mg-row-list.h"

#include <glib/gi18n-lib.h>

void mg_row_list_add(MgRowList *list, const MgGrid *grid, gsize row)
{
    guint32 number = mg_grid_row(grid, row)->number;
    gsize at = MIN(list->count, MG_ROWS_LISTED);
    list->count++;
    for (; at > 0 && list->numbers[at - 1] > number; at--)
        if (at < MG_ROWS_LISTED)
            list->numbers[at] = list->numbers[at - 1];
    if (at < MG_ROWS_LISTED)
        list->numbers[at] = number;
}

char *mg_row_list_describe(const MgRowList *list)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < MIN(list->count, MG_ROWS_LISTED); i++)
        g_string_append_printf(text, "%s%u", i ? ", " : "", list->numbers[i]);
    if (list->count > MG_ROWS_LISTED)
        g_string_append_printf(text, _(" and %zu more"), list->count - MG_ROWS_LISTED);
    return g_string_free(text, FALSE);
}

gboolean mg_rows_are_kept(const MgLayout *layout, const char *name)
{
    return mg_layout_is_answered(layout, name, "keep");
}

void mg_row_list_conclude(const MgRowList *list, MgLayout *layout, const char *name,
                          MgFindingWeight weight, const char *what)
{
    if (list->count == 0)
        return;
    gboolean keeps = mg_rows_are_kept(layout, name);
    g_autofree char *rows = mg_row_list_describe(list);
    MgFinding *finding = mg_layout_conclude(
        layout, name, weight,
        keeps ? ngettext("Row %s: like %s, but kept.", "Rows %s: like %s, but kept.", list->count)
              : ngettext("Row %s: %s, so left out.", "Rows %s: %s, so left out.", list->count),
        rows, what);
    mg_finding_offer(finding, "leave-out", _("Leave Out"), !keeps);
    mg_finding_offer(finding, "keep", _("Keep as Items"), keeps);
}
