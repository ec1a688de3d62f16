#include "models/mg-model-extras.h"

extern const MgModel mg_model_table, mg_model_spares, mg_model_depot, mg_model_staffing,
    mg_model_service_level, mg_model_sampling, mg_model_redundancy, mg_model_projects,
    mg_model_response, mg_model_elasticity, mg_model_formula;

static const MgModel *const models[] = {
    &mg_model_table,         &mg_model_spares,     &mg_model_depot,      &mg_model_staffing,
    &mg_model_service_level, &mg_model_sampling,   &mg_model_redundancy, &mg_model_projects,
    &mg_model_response,      &mg_model_elasticity, &mg_model_formula,    NULL,
};

const MgModel *const *mg_model_list(void)
{
    return models;
}

const MgModel *mg_model_find(const char *name)
{
    for (const MgModel *const *model = models; *model; model++)
        if (g_strcmp0((*model)->name, name) == 0)
            return *model;
    return NULL;
}

gboolean mg_model_has(const MgModel *model, MgTrait trait)
{
    return model && (model->engine->traits & trait);
}

gboolean mg_settings_have(const MgSettings *settings, MgTrait trait)
{
    return mg_model_has(mg_model_find(settings->model), trait);
}

const MgModel *mg_model_with(MgTrait trait)
{
    const MgModel *const *model = models;
    while (*model && !mg_model_has(*model, trait))
        model++;
    return *model;
}

const MgModelExtras *mg_model_get_extras(const MgModel *model)
{
    static const MgModelExtras none = {0};
    return model->extras ? model->extras : &none;
}

const MgItemMeasure *mg_model_get_item_measure(const MgModel *model)
{
    return mg_model_get_extras(model)->item_measure;
}

/* The first set that is whole, or else the first that is begun, or else the first. */
static int choose_alternative(const MgModel *model, const int *columns)
{
    int begun = 0;
    for (int set = 1; set <= model->n_inputs; set++) {
        int found = 0;
        int missing = 0;
        for (int i = 0; i < model->n_inputs; i++) {
            found += model->inputs[i].alternative == set && columns[i] >= 0;
            missing += model->inputs[i].alternative == set && columns[i] < 0;
        }
        if (found && !missing)
            return set;
        if (found && !begun)
            begun = set;
    }
    return MAX(begun, 1);
}

const MgInput *mg_model_bind(const MgModel *model, const MgTable *table, int columns[MG_MAX_INPUTS])
{
    for (int i = 0; i < model->n_inputs; i++)
        columns[i] = mg_table_find_column(table, model->inputs[i].key);

    int chosen = choose_alternative(model, columns);
    const MgInput *missing = NULL;
    for (int i = 0; i < model->n_inputs; i++) {
        int set = model->inputs[i].alternative;
        if ((set > 0 && set != chosen) || (set < -1 && -set != chosen))
            columns[i] = -1;
        else if (set >= 0 && columns[i] < 0 && !missing)
            missing = &model->inputs[i];
    }
    return missing;
}
