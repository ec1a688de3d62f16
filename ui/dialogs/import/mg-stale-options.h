/* Another sheet, or next month's file, may lack a column that the options name. */
#pragma once

#include "io/read/mg-open.h"

/* Drops the roles and units of columns that the table lacks. Returns whether there were any. */
gboolean mg_stale_options_drop(MgReadOptions *options, const MgPreview *preview);
