/* How a model's users speak of it. Texts are untranslated, and any may be NULL. */
#pragma once

#include "models/mg-model.h"

struct MgModelWords {
    const char *x_name;           /* "Agents" */
    const char *x_one, *x_many;   /* "agent", "agents"; NULL if x counts the item itself */
    gboolean x_is_amount;         /* x counts nothing: it is money, or a mere level */
    const char *f_one, *f_many;   /* "backorder", "backorders"; only if f counts something */
    const char *chosen, *skipped; /* "Fund", "Skip": levels 1 and 0 of an item that has no more */
    const char *choosing;         /* "Funding" */
    const char *items;            /* "projects" */
    const char *measure;          /* in a sentence, if its name will not do: "the service level" */
    const char *measure_in_json;  /* what scripts know it by, if not its name */
    /* The trade speaks of the measure and not of f. It must be a share, and linear in f. */
    gboolean leads_with_measure;
    const char *assumptions; /* whole sentences, for the report */
};

/* Whether a new project with the model, which may be NULL, shows the measure in place of f. */
static inline gboolean mg_model_leads_with_measure(const MgModel *model)
{
    return model && model->words && model->words->leads_with_measure;
}
