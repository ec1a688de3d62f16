#include "io/read/mg-site-roles.h"

#include "io/read/mg-depot-rows.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "models/mg-engine.h"
#include "project/mg-site-rows.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 60
};

static gboolean has_depot_row(const MgLayout *layout, gsize index)
{
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (mg_site_is_depot(mg_grid_text(layout->grid, row, index)))
            return TRUE;
    return FALSE;
}

void mg_site_roles_prepare(MgLayout *layout)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    if (wanted && !mg_model_has(wanted, MG_TRAIT_SITES))
        return;
    mg_depot_rows_find(layout);
    if (!mg_roles_may_have(layout, MG_KEY_SHIP_TIME))
        return;
    mg_roles_guess(layout, MG_KEY_SITE, MG_HINT_USUAL);
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
        if (!mg_layout_has(layout, MG_KEY_SITE) &&
            !mg_layout_is_answered(layout, MG_KEY_SITE, "none") && mg_roles_is_spare(layout, i) &&
            has_depot_row(layout, i))
            mg_roles_give(layout, i, MG_KEY_SITE, TRUE);

    if (mg_depot_rows_are_named(layout) && !mg_roles_may_have(layout, MG_KEY_DEPOT_TIME))
        mg_roles_guess(layout, MG_KEY_LEAD_TIME, MG_HINT_USUAL);
    gssize sites = mg_layout_find(layout, MG_KEY_SITE);
    gssize times = mg_layout_find(layout, MG_KEY_LEAD_TIME);
    if (sites >= 0 && times >= 0 && mg_layout_column(layout, times)->claim < MG_CLAIM_ANSWERED &&
        !mg_roles_may_have(layout, MG_KEY_DEPOT_TIME) &&
        !mg_layout_is_answered(layout, MG_KEY_DEPOT_TIME, "none") &&
        (wanted || mg_depot_rows_are_named(layout) || has_depot_row(layout, (gsize)sites)))
        mg_roles_give(layout, (gsize)times, MG_KEY_DEPOT_TIME, mg_depot_rows_are_named(layout));
}

/* NRTS is the share that is not repaired at this station. */
static void take_share_sent_away(MgLayout *layout)
{
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (mg_layout_find(layout, MG_KEY_LOCAL_SHARE) >= 0 || !mg_roles_is_spare(layout, i) ||
            !mg_layout_holds_values(layout, i) ||
            !(mg_name_has(column->name, "nrts") ||
              mg_name_is(column->name, "sent_to_depot share_sent_to_depot repaired_at_depot "
                                       "depot_repair_share depot_share")))
            continue;
        gboolean is_used = !mg_layout_is_answered(layout, "sent-away", "ignore");
        MgFinding *finding = mg_layout_conclude(
            layout, "sent-away", MG_FINDING_NOTICE,
            is_used ? _("“%s” is read as the share that a base sends to the depot.")
                    : _("“%s” plays no part."),
            mg_excerpt(column->label).text);
        mg_finding_offer_use(finding, is_used);
        if (!is_used)
            return;
        column->role = MG_KEY_LOCAL_SHARE;
        column->claim = MG_CLAIM_OTHER_NAME;
        mg_layout_derive(layout, (gssize)i, _("Repaired at the base"))->is_rest = TRUE;
    }
}

gboolean mg_site_roles_settle(MgLayout *layout, GError **error)
{
    if (!mg_model_has(layout->model, MG_TRAIT_SITES))
        return TRUE;
    take_share_sent_away(layout);
    mg_roles_guess(layout, MG_KEY_SITE, MG_HINT_USUAL);
    return mg_layout_has(layout, MG_KEY_SITE) ||
           mg_layout_fail_on(mg_roles_ask_for(layout, MG_KEY_SITE),
                             _("Name it with --map THEIRS=site."), error);
}
