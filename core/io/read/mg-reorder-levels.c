#include "io/read/mg-reorder-levels.h"

#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean is_from_storeroom(const MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header &&
            (strstr(column->name, "on_hand") || strstr(column->name, "on_order") ||
             strstr(column->name, "in_stock") ||
             mg_name_has(column->name, "store stores storeroom shelf balance inventory") ||
             mg_name_has(column->name, "soh qoh onhand unrestricted curbal reorder rop eoq bin")))
            return TRUE;
    }
    return FALSE;
}

/* Returns (transfer none) the column that has the role by its header alone, or NULL. */
static MgColumn *find_unconfirmed(const MgLayout *layout, const char *key)
{
    gssize index = mg_layout_find(layout, key);
    MgColumn *column = index < 0 ? NULL : mg_layout_column(layout, index);
    return column && column->claim < MG_CLAIM_ANSWERED &&
                   !mg_name_has(column->name, "bound limit") &&
                   mg_layout_holds_values(layout, index)
               ? column
               : NULL;
}

void mg_reorder_levels_ask(MgLayout *layout)
{
    MgColumn *min = find_unconfirmed(layout, MG_KEY_MIN);
    MgColumn *max = find_unconfirmed(layout, MG_KEY_MAX);
    if (!min || !max || !mg_model_takes(layout->model, MG_KEY_DEMAND_RATE) ||
        !is_from_storeroom(layout))
        return;
    gboolean is_used = !mg_layout_is_answered(layout, "min-max", "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, "min-max", MG_FINDING_QUESTION,
        is_used ? _("Must the stock stay between “%s” and “%s”? They were read as limits, but may "
                    "be today’s reorder levels.")
                : _("“%s” and “%s” do not limit the stock."),
        mg_excerpt(min->label).text, mg_excerpt(max->label).text);
    mg_finding_offer(finding, "use", _("Stay Between Them"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore Them"), !is_used);
    if (!is_used)
        min->role = max->role = NULL;
}
