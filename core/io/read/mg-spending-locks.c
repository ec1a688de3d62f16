#include "io/read/mg-spending-locks.h"

#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-link-cells.h"
#include "project/mg-project-columns.h"

#include <glib/gi18n-lib.h>

#define LOCKED "locked lock fixed frozen"

gboolean mg_spending_says_locked(MgCell cell)
{
    g_autofree char *word = mg_column_normalise(cell.text ? cell.text : "");
    return mg_cell_read_yes_or_no(cell) > 0 || mg_name_is(word, LOCKED);
}

static gssize find_locks(const MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->header || column->role || !mg_name_has(column->own_name, LOCKED))
            continue;
        g_autofree char *rest = mg_name_without(column->own_name, LOCKED " is y n yes no");
        for (gsize row = 0; !*rest && (row = mg_layout_next_sample(layout, row));)
            if (mg_spending_says_locked(mg_grid_read(layout->grid, row, i, '.')))
                return (gssize)i;
    }
    return -1;
}

void mg_spending_locks_find(MgLayout *layout)
{
    gssize index = mg_layout_has(layout, MG_KEY_CURRENT) ? find_locks(layout) : -1;
    if (index < 0 || !mg_roles_is_spare(layout, (gsize)index))
        return;
    MgColumn *column = mg_layout_column(layout, index);
    column->claim = MG_CLAIM_ANSWERED;
    gboolean is_used = !mg_layout_is_answered(layout, "locked", "ignore");
    const MgReadOptions *options = &layout->options->read;
    if (is_used && (mg_read_options_supply(options, MG_KEY_MIN) ||
                    mg_read_options_supply(options, MG_KEY_MAX))) {
        mg_finding_offer(mg_layout_conclude(
                             layout, "locked", MG_FINDING_QUESTION,
                             _("“%s” holds no channel, because Min or Max is set for all of them."),
                             mg_excerpt(column->label).text),
                         "ignore", _("Not Used"), TRUE);
        return;
    }
    MgFinding *finding = mg_layout_conclude(
        layout, "locked", is_used ? MG_FINDING_NOTICE : MG_FINDING_PLAIN,
        is_used ? _("The channels marked in “%s” keep today’s spending: their Min and Max are "
                    "100%%.")
                : _("“%s” plays no part."),
        mg_excerpt(column->label).text);
    mg_finding_offer(finding, "use", _("Keep Today’s Spending"), is_used);
    mg_finding_offer(finding, "ignore", _("Not Used"), !is_used);
}

gboolean mg_spending_locks_reads(const MgLayout *layout, gsize index)
{
    return mg_layout_get_finding(layout, "locked") && find_locks(layout) == (gssize)index;
}

static void hold_bound(MgTable *items, gsize item, const char *key)
{
    int column = mg_table_find_column(items, key);
    if (column < 0)
        column = mg_table_add_column(items, _(mg_role_find(key)->header), key);
    mg_table_set(items, item, column, mg_cell_text("100%"));
}

void mg_spending_locks_apply(const MgLayout *layout, MgTable *items)
{
    if (g_strcmp0(mg_layout_get_choice(layout, "locked"), "use") != 0)
        return;
    gssize index = find_locks(layout);
    int locks = index < 0 ? -1 : mg_column_find(items, mg_layout_column(layout, index)->header);
    if (locks < 0)
        return;
    g_autofree char *key = mg_column_plain_key(items, MG_KEY_RULE_SOURCE, locks);
    mg_table_rename_column(items, locks, mg_layout_column(layout, index)->header, key);
    for (gsize item = 0; item < mg_table_count_rows(items); item++) {
        if (!mg_spending_says_locked(mg_table_get(items, item, locks)))
            continue;
        hold_bound(items, item, MG_KEY_MIN);
        hold_bound(items, item, MG_KEY_MAX);
    }
}
