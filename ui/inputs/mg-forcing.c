#include "inputs/mg-forcing.h"

#include "base/mg-format.h"
#include "document/mg-edit.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-amount.h"
#include "project/mg-keys.h"
#include "study/mg-result.h"
#include "text/mg-reason.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum {
    UNKNOWN,
    FORCED_IN,
    FORCED_OUT,
    LOCKED,
    TAKEN,
    LEFT_OUT,
} State;

void mg_forcing_lock_at(MgWorkspace *workspace, gsize row, const char *typed)
{
    g_autoptr(MgProject) project = mg_workspace_begin_edit(workspace);
    g_autofree char *text = g_strstrip(g_strdup(typed));
    double x = strchr(text, '%') ? NAN : mg_cell_from_typing(text).number;
    int today = mg_table_find_column(project->items, MG_KEY_CURRENT);
    if (today >= 0 && !isnan(x))
        x = mg_typed_fit_column(x, text, project, today);
    if (!(x >= 0 && x < 1e15 && x == floor(x))) {
        mg_workspace_toast(workspace, _("“%s” is no level. Type a whole number to lock the item."),
                           mg_excerpt(text).text);
        return;
    }
    mg_edit_lock_item(project, row, (gint64)x);
    mg_project_force_item(project, row, MG_FORCE_FREE);
    mg_document_commit(mg_workspace_get_document(workspace), project, _("Lock Items"));
}

gboolean mg_forcing_is_locked(const MgTable *items, gsize row)
{
    MgCell min = mg_table_get(items, row, mg_table_find_column(items, MG_KEY_MIN));
    MgCell max = mg_table_get(items, row, mg_table_find_column(items, MG_KEY_MAX));
    return min.number == max.number || mg_percentage_read(min.text) == mg_percentage_read(max.text);
}

static State find_state(MgWorkspace *workspace, const MgTable *items, gsize row)
{
    MgForce force = mg_table_get_force(items, row);
    if (force)
        return force == MG_FORCE_IN ? FORCED_IN : FORCED_OUT;
    if (mg_forcing_is_locked(items, row))
        return LOCKED;
    const MgStudy *study = mg_workspace_get_study(workspace);
    gssize item = study && study->efficient
                      ? mg_problem_find_owner(study->problem, mg_table_get_id(items, row), row)
                      : -1;
    if (item < 0)
        return UNKNOWN;
    gint64 x = mg_study_get_chosen(study)->plan->x[item];
    gboolean is_at_min = !study->project->settings.from_current &&
                         mg_problem_get_hold(study->problem, (gsize)item, x) & MG_HELD_BY_MIN;
    return is_at_min || x > mg_result_get_level_x(study, (gsize)item, 0) ? TAKEN : LEFT_OUT;
}

void mg_forcing_decorate(MgWorkspace *workspace, const MgTable *items, gsize row, MgSheetCell *cell)
{
    static const struct {
        const char *icon, *tooltip;
    } looks[] = {
        [FORCED_IN] = {"changes-prevent-symbolic", N_("Forced in. Click to free it.")},
        [FORCED_OUT] = {"changes-prevent-symbolic", N_("Forced out. Click to free it.")},
        [LOCKED] = {"changes-prevent-symbolic",
                    N_("Locked by its min and max. Click to clear them.")},
        [TAKEN] = {"action-unavailable-symbolic", N_("Force out")},
        [LEFT_OUT] = {"list-add-symbolic", N_("Force in")},
    };
    State state = find_state(workspace, items, row);
    if (state == UNKNOWN)
        return;
    cell->icon = looks[state].icon;
    cell->icon_tooltip = _(looks[state].tooltip);
    if (state == TAKEN || state == LEFT_OUT)
        cell->style |= MG_SHEET_OFFERED;
    else if (!cell->tooltip->len)
        g_string_assign(cell->tooltip, state == FORCED_IN    ? _("Forced in")
                                       : state == FORCED_OUT ? _("Forced out")
                                                             : _("Locked"));
}

static const char *name_step(MgForce force)
{
    return force == MG_FORCE_IN    ? _("Force In")
           : force == MG_FORCE_OUT ? _("Force Out")
                                   : _("Free Items");
}

typedef struct {
    MgStudy *before;
    MgProject *project;
    MgForce force;
} Pricing;

static void free_pricing(gpointer data, GClosure *closure)
{
    Pricing *pricing = data;
    mg_unref(pricing->before);
    mg_unref(pricing->project);
    g_free(pricing);
}

/* Returns (transfer none) the present study once its search has ended, or NULL. */
static const MgStudy *get_settled(MgDocument *document)
{
    const MgStudy *study = mg_document_get_study(document);
    return study && mg_document_is_current(document) && study->efficient &&
                   (!study->project->exact || study->parts & MG_PART_OPTIMUM)
               ? study
               : NULL;
}

static void tell_price(MgWorkspace *workspace, Pricing *pricing)
{
    MgDocument *document = mg_workspace_get_document(workspace);
    gboolean is_outdated = mg_document_get_project(document) != pricing->project;
    const MgStudy *after = is_outdated ? NULL : get_settled(document);
    if (!is_outdated && !after)
        return;
    g_autofree char *price =
        after ? mg_reason_state_forcing(pricing->before, after, pricing->force) : NULL;
    g_signal_handlers_disconnect_by_func(workspace, tell_price, pricing);
    if (price)
        mg_workspace_toast(workspace, "%s", price);
}

void mg_forcing_commit(MgWorkspace *workspace, const MgProject *project, MgForce force)
{
    MgDocument *document = mg_workspace_get_document(workspace);
    g_autoptr(MgStudy) before = mg_ref(get_settled(document));
    gboolean is_same = mg_project_equal(project, mg_document_get_project(document));
    mg_document_commit(document, project, name_step(force));
    if (!before || is_same)
        return;
    Pricing *pricing = g_new(Pricing, 1);
    *pricing =
        (Pricing){g_steal_pointer(&before), mg_ref(mg_document_get_project(document)), force};
    g_signal_connect_data(workspace, "changed", G_CALLBACK(tell_price), pricing, free_pricing, 0);
    tell_price(workspace, pricing);
}

void mg_forcing_set(MgWorkspace *workspace, MgItemId item, MgForce force)
{
    g_autoptr(MgProject) project = mg_workspace_begin_edit(workspace);
    gssize row = mg_table_find_id(project->items, item, item - 1);
    if (row < 0)
        return;
    if (project->active_scenario >= 0 || mg_forcing_is_locked(project->items, (gsize)row))
        mg_edit_lock_item(project, (gsize)row, -1);
    mg_project_force_item(project, (gsize)row, force);
    mg_forcing_commit(workspace, project, force);
}

void mg_forcing_click(MgWorkspace *workspace, const MgTable *items, gsize row)
{
    State state = find_state(workspace, items, row);
    if (state != UNKNOWN)
        mg_forcing_set(workspace, mg_table_get_id(items, row),
                       state == TAKEN      ? MG_FORCE_OUT
                       : state == LEFT_OUT ? MG_FORCE_IN
                                           : MG_FORCE_FREE);
}
