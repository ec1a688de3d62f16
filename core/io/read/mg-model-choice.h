/* Which model a table's columns are for. */
#pragma once

#include "io/read/mg-layout.h"

/* Sets the layout's model and kind: the model of `options`, or the one that uses most columns. */
gboolean mg_model_choose(MgLayout *layout, const MgOpenOptions *options, GError **error);
