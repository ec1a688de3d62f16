#include "inputs/mg-cells.h"

#include "io/read/mg-number-reader.h"
#include <glib/gi18n-lib.h>

void mg_cells_show(MgCell cell, MgPrecision precision, MgSheetCell *out)
{
    g_string_assign(out->text,
                    cell.text ? cell.text : mg_precision_format(precision, cell.number, TRUE).text);
}

gboolean mg_cells_get_value(MgCell cell, GString *out)
{
    if (!mg_cell_is_blank(cell))
        g_string_append(out, cell.text ? cell.text : mg_format_editable(cell.number).text);
    return mg_cell_is_number(cell);
}

void mg_cells_mark(const MgFault *fault, const MgTable *items, MgSheetCell *out)
{
    out->style = mg_fault_is_omission(fault, items) ? MG_SHEET_WARNING : MG_SHEET_ERROR;
    g_string_assign(out->tooltip, fault->reason);
    out->tooltip->str[0] = g_ascii_toupper(out->tooltip->str[0]);
}

const char *mg_cells_name_gesture(MgSheetGesture gesture)
{
    static const char *const names[] = {
        [MG_SHEET_TYPE] = N_("Edit Cell"), [MG_SHEET_PASTE] = N_("Paste"),
        [MG_SHEET_CUT] = N_("Cut"),        [MG_SHEET_CLEAR] = N_("Clear"),
        [MG_SHEET_FILL] = N_("Fill Down"),
    };
    return _(names[gesture]);
}

void mg_cells_report_clipped(MgWorkspace *workspace, gsize n_cells)
{
    mg_workspace_toast(workspace,
                       ngettext("%zu pasted cell had no column to go in",
                                "%zu pasted cells had no column to go in", n_cells),
                       n_cells);
}

MgNumberText mg_cells_format_share(double share)
{
    MgNumberText text = mg_format_plain(100 * share, 8);
    g_strlcat(text.text, "%", sizeof text.text);
    return text;
}

double mg_cells_read_share(const char *text)
{
    double number = mg_cell_from_typing(text).number;
    return number > 1 && !strchr(text, '%') ? number / 100 : number;
}
