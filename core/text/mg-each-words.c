#include "text/mg-each-words.h"

#include "base/mg-format.h"
#include "models/mg-model-extras.h"
#include "study/items/mg-item-figures.h"

#include <glib/gi18n-lib.h>

char *mg_each_describe(const MgStudy *study)
{
    const MgItemMeasure *measure = mg_model_get_item_measure(study->problem->model);
    double each = study->project->settings.each;
    if (!measure || isnan(each))
        return NULL;
    int own = mg_problem_find_own_targets(study->problem);
    if (own >= 0)
        return g_strdup_printf(_("%s at least %s%%, and each item’s “%s”"), _(measure->name),
                               mg_format_digits(100 * each, 12).text,
                               mg_table_get_header(study->problem->items, own));
    return g_strdup_printf(measure->is_share ? _("%s at least %s%% for every item")
                                             : _("%s at most %s for every item"),
                           _(measure->name),
                           mg_format_digits(measure->is_share ? 100 * each : each, 12).text);
}
