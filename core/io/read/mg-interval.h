/* The length of time over which a row's calls were counted. */
#pragma once

#include "io/read/mg-layout.h"

/* Whether a header counts arrivals ("Calls") and does not call them a rate. */
gboolean mg_interval_is_counted(const MgColumn *arrivals);

/* Whether the column has the minutes of the "Hour" before it. `index` may be past the last. */
gboolean mg_interval_is_minute(const MgLayout *layout, gsize index);

/* Whether the rows are times of day. */
gboolean mg_interval_is_of_day(const MgLayout *layout);

/* Whether the column holds a day's intervals as plain numbers: 1 to 48, or 800, 830, 900. */
gboolean mg_interval_is_numbered(const MgLayout *layout, gsize index);

/* Where the rows have no times, "Hours" may give each one's length. */
void mg_interval_guess_column(MgLayout *layout, const MgColumn *arrivals);

/* Rule "interval". Sets the unit of `arrivals`, or the rows' own lengths, or asks. Returns whether
 * the length is now known. */
gboolean mg_interval_decide(MgLayout *layout, MgColumn *arrivals);
