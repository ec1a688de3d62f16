/* The model's and the user's own terms for levels, results and ratios. Texts are plain and
 * translated; those that are not const are (transfer full). */
#pragma once

#include "base/mg-format.h"
#include "models/mg-model-words.h"
#include "study/mg-level-list.h"

/* Never NULL, though its members may be. */
const MgModelWords *mg_terms_of(const MgProblem *problem);

/* What x is called: "Stock", "Agents", "Decision" or "Level". */
const char *mg_terms_x_name(const MgProblem *problem);

/* Whether x counts units of the item itself, which are bought and then owned. */
gboolean mg_terms_counts_stock(const MgProblem *problem);

/* Whether today's plan is such stock, and its value is part of the cost. */
gboolean mg_terms_owns_stock(const MgStudy *study);

/* Whether the item can only be taken or left. */
gboolean mg_terms_is_yes_or_no(const MgProblem *problem, gsize item);

/* The name of the item's level x: its option, or "Fund" or "Skip". NULL if it is just a number. */
const char *mg_terms_get_label(const MgProblem *problem, gsize item, gint64 x);

/* Two words on a level that no step stops at, and a sentence on why; NULL for the other levels. */
const char *mg_terms_name_role(MgLevelRole role);
const char *mg_terms_explain_role(MgLevelRole role);

/* The header that the user gave a role's column, without its unit. NULL if there is no such
 * column, or its header is only the role's key. */
char *mg_terms_get_header(const MgTable *items, const char *key);

/* The column that describes the items in words, or -1. */
int mg_terms_find_description(const MgTable *items);

/* The item's name, and after it its description if it has one. */
char *mg_terms_describe_item(const MgTable *items, gsize item);

/* A name for the middle of a sentence: "availability", but "NPV". */
char *mg_terms_lower(const char *name);

/* The result that is shown, for the middle of a sentence. */
char *mg_terms_mention_result(const MgStudy *study);

/* "€48,000" or "12 hours". `unit` may be NULL. */
char *mg_terms_amount(MgNumberText number, const char *unit);

/* The unit of the measure, which the study must have: that of a wait, or else NULL. */
char *mg_terms_get_measure_unit(const MgStudy *study);

/* Whether f is a number of things that the model has a noun for, such as backorders. */
gboolean mg_terms_counts_results(const MgStudy *study);

/* The user's f as the result that is shown, with its unit: "€7,017" or "95.03%". */
char *mg_terms_result(const MgStudy *study, double f);

/* What a gain in f does: "removes 0.23 backorders" or "raises NPV by €900". When the result has
 * just been named, `is_again` gives "removes 12" or "raises it by €300". */
char *mg_terms_gain(const MgStudy *study, double gain, gboolean is_again);

/* Returns (transfer full) a gain in f as "0.4 points" of the measure, where the trade speaks so and
 * the measure is shown; otherwise NULL. */
char *mg_terms_points(const MgStudy *study, double gain);

/* Whether the ratio reads better as the cost of a unit of result than as the result of a unit of
 * cost. It does not change with the goal. */
gboolean mg_terms_ratio_is_price(const MgStudy *study);

/* From the goal's ratio to the one that is shown, and back. */
double mg_terms_turn_ratio(const MgStudy *study, double ratio);

/* What the shown ratio is called: "Cost per backorder" or "NPV per €". */
char *mg_terms_ratio_name(const MgStudy *study);

/* A quotient as it is said: "€3,950 per backorder" or "2.3 in NPV per €". */
char *mg_terms_rate(const MgStudy *study, double quotient);
