/* What the headers mean in a sheet that shares money among channels. */
#pragma once

#include "io/read/mg-layout.h"

#define MG_TODAY_WORDS "today current currently now actual existing aktuell* actuel*"
#define MG_SCENARIO_WORDS "scenario szenario scénario level tier case plan"
#define MG_MARKET_WORDS                                                                            \
    "market region country territory geo brand product segment audience markt land pays"
#define MG_CHANNEL_WORDS "channel channels medium media campaign tactic kanal canal"

typedef enum {
    MG_MEANS_OTHER,
    MG_MEANS_SPEND,
    MG_MEANS_LEAST_SPEND,
    MG_MEANS_MOST_SPEND,
    MG_MEANS_RESULT,
    MG_MEANS_CEILING,
    MG_MEANS_HALF,
    MG_MEANS_SHAPE,
    MG_MEANS_ELASTICITY,
    MG_MEANS_MARGINAL_RETURN,
    MG_MEANS_OTHER_CURVE, /* an input of a curve that no model has */
} MgMeaning;

/* Each judges a normalised header. */
MgMeaning mg_spending_interpret(const char *name);
gboolean mg_spending_names_spend(const char *name);
gboolean mg_spending_names_result(const char *name);
gboolean mg_spending_names_marginal(const char *name);

/* "Marginal CPA" or "Marginal cost per lead". */
gboolean mg_spending_names_marginal_cost(const char *name);

/* Returns the column "CPA" that goes with the column "Marginal CPA" at `index`, or -1. */
gssize mg_spending_find_mean_cost(const MgLayout *layout, gsize index);

/* Whether a scenario's label, as typed, says that nothing changes. */
gboolean mg_spending_names_today(const char *label);

/* How many columns are looked at, from the first. */
gsize mg_spending_count_searched(const MgLayout *layout);

/* Whether the column has values, that meaning and no role. */
gboolean mg_spending_is_spare_for(const MgLayout *layout, gsize index, MgMeaning meaning);

/* Returns the first such column, or -1. */
gssize mg_spending_find_spare(const MgLayout *layout, MgMeaning meaning);

/* Whether a column has the role `key`, or a spare one has the meaning. */
gboolean mg_spending_may_have(const MgLayout *layout, MgMeaning meaning, const char *key);

/* Whether another column goes with this one, as "Revenue FY26" does with "Spend FY26". */
gboolean mg_spending_has_partner(const MgLayout *layout, gsize index);

/* Whether the header of the items' names calls them channels. */
gboolean mg_spending_lists_channels(const MgLayout *layout);

/* Whether the levels are amounts of money in the header: "$10k", or "10000" over channels. */
gboolean mg_spending_heads_levels(const MgLayout *layout);

/* Whether a header spells out a ROAS: "Revenue per € spent", "Return per $1". It may be NULL. */
gboolean mg_spending_heads_return(const char *header);
