/* Roles whose values no one column holds. Each becomes a computed column, so that the user's own
 * figures stay in view. */
#pragma once

#include "io/read/mg-layout.h"

/* Whether the column says for how many units the price is: 1, 100, 1000. */
gboolean mg_derive_is_price_base(const MgLayout *layout, gsize index);

/* Rule "cost-years": a capital plan may spread each project's cost over years, with no total. */
void mg_derive_cost_of_years(MgLayout *layout);

/* Rules "price-base", "outlays", "on-order" and "handle-total", once the units of time are known.
 */
void mg_derive_from_values(MgLayout *layout);
