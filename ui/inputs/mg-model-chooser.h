/* A button that names the model and lists the others. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_MODEL_CHOOSER (mg_model_chooser_get_type())
G_DECLARE_FINAL_TYPE(MgModelChooser, mg_model_chooser, MG, MODEL_CHOOSER, MgPane)
