/* Which model a table's columns are for. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "model". Sets the layout's model and kind: the model of the options, or the one that uses
 * most columns. Gives the model's vacant roles to the columns that suggest them. */
gboolean mg_model_choose(MgLayout *layout, GError **error);
