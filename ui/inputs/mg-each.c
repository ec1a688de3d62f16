#include "inputs/mg-each.h"

#include "inputs/mg-cells.h"
#include "io/read/mg-number-reader.h"

#include <glib/gi18n-lib.h>

const MgItemMeasure *mg_each_find_measure(const MgProject *project)
{
    const MgModel *model = mg_model_find(project->settings.model);
    return model && !project->settings.maximize ? mg_model_get_item_measure(model) : NULL;
}

static gboolean is_share(const MgProject *project)
{
    const MgItemMeasure *measure = mg_each_find_measure(project);
    return measure && measure->is_share;
}

MgNumberText mg_each_format(const MgProject *project, double value)
{
    return is_share(project) && !isnan(value) ? mg_cells_format_share(value)
                                              : mg_format_plain(value, 8);
}

const char *mg_each_read(const MgProject *project, const char *text, double *value)
{
    *value = is_share(project) ? mg_cells_read_share(text) : mg_cell_from_typing(text).number;
    if (is_share(project) && *value > 1 && !strchr(text, '%'))
        return _("Each item’s target is a share, such as 80%. For a budget, click “Each item” and "
                 "choose Budget");
    if (is_share(project))
        return *value > 0 && *value < 1 ? NULL : _("Type a share above 0% and below 100%");
    return *value > 0 && !strchr(text, '%') ? NULL : _("Type a number above 0");
}

void mg_each_set(MgPane *near, double value, gboolean is_only_goal)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(near));
    project->settings.each = value;
    if (is_only_goal) {
        project->goal = (MgGoal){MG_GOAL_NONE};
        project->view.zoomed = FALSE;
    }
    mg_document_commit(mg_pane_get_document(near), project, _("Set Target for Each"));
}
