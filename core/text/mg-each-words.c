#include "text/mg-each-words.h"

#include "base/mg-format.h"
#include "models/mg-model-extras.h"

#include <glib/gi18n-lib.h>

char *mg_each_describe(const MgStudy *study)
{
    const MgItemMeasure *measure = mg_model_get_item_measure(study->problem->model);
    double each = study->project->settings.each;
    if (!measure || isnan(each))
        return NULL;
    return g_strdup_printf(measure->is_share ? _("%s at least %s%% for every item")
                                             : _("%s at most %s for every item"),
                           _(measure->name),
                           mg_format_digits(measure->is_share ? 100 * each : each, 12).text);
}
