/* Roles that a header does not settle. Each rule has the name of the role's key; its choices are
 * the columns' labels, "none", and for a role that the model needs, "empty" to add a column. */
#pragma once

#include "io/read/mg-layout.h"
#include "io/read/mg-role-hints.h"

/* Gives and takes roles as the user has answered, and withholds new ones that do not fit. */
void mg_roles_prepare(MgLayout *layout);

/* Returns how strongly a column without a role suggests this one. */
MgHint mg_roles_rate_vacant(const MgLayout *layout, const char *key);

/* Whether a column has the role, or one without a role has a usual header for it. */
gboolean mg_roles_may_have(const MgLayout *layout, const char *key);

/* Gives a vacant role to the column that suggests it most, if one does at least as `least`. */
void mg_roles_guess(MgLayout *layout, const char *key, MgHint least);

/* Gives the role to a column without one; with a question, unless that is sure. */
void mg_roles_give(MgLayout *layout, gsize index, const char *key, gboolean is_sure);

/* Asks which column has a role that the model needs. Returns (transfer none) the question. */
MgFinding *mg_roles_ask_for(MgLayout *layout, const char *key);

/* Leaves each role to the column with the best claim. Fails on a tie that changes the answer. */
gboolean mg_roles_settle_rivals(MgLayout *layout, GError **error);

/* Lists the roles that the user chose, and gives a notice for those that version 1 did not have. */
void mg_roles_conclude(MgLayout *layout);

/* For a rule's own use. */
gboolean mg_roles_is_spare(const MgLayout *layout, gsize index);
void mg_roles_offer_column(MgFinding *finding, const MgColumn *column, gboolean is_chosen);
