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
    const char *measure; /* in a sentence, if its name will not do: "the share answered in time" */
    const char *assumptions; /* whole sentences, for the report */
};
