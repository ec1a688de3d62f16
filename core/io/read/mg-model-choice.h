/* Which model a table's columns are for. */
#pragma once

#include "io/read/mg-layout.h"

/* Sets the layout's model and kind: the model of the options, or the one that uses most columns. */
gboolean mg_model_choose(MgLayout *layout, const MgReading *reading, GError **error);
