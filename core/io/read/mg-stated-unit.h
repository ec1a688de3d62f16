/* The unit of time that the options, a column's header or its cells state. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "clock:KEY" and "unit-column:KEY". Sets the column's `time_unit`, to NaN if none is stated.
 */
void mg_stated_unit_read(MgLayout *layout, gsize index);

/* By the options' `units`, which may use a header or a key; NaN if none fits. `column` is optional.
 */
double mg_stated_unit_find_given(const MgLayout *layout, const char *key, const MgColumn *column);

/* Of the column's first plain numbers, for a guess at their unit. */
double mg_stated_unit_find_largest(const MgLayout *layout, gsize index);

MgUnitKind mg_column_get_unit_kind(const MgColumn *column);

/* Whether it holds the handle time or the target time. */
gboolean mg_column_is_of_call(const MgColumn *column);

/* Hold and wrap-up times may be written otherwise than the talk time that they are added to. */
void mg_stated_unit_read_part(MgLayout *layout, gsize index);
