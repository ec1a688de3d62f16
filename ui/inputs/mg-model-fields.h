/* What a model asks for beside its columns: formulas, the direction of f, the size of the fleet,
 * and a target for each item that holds beside the goal. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_MODEL_FIELDS (mg_model_fields_get_type())
G_DECLARE_FINAL_TYPE(MgModelFields, mg_model_fields, MG, MODEL_FIELDS, MgPane)
