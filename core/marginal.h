/* The Marginal library: marginal allocation without a window. Include only this header, and build
 * with `pkg-config --cflags --libs marginal`. The headers it reaches are the ones installed. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#include "base/mg-error.h"
#include "base/mg-format.h"
#include "io/project/mg-project-file.h"
#include "models/mg-model.h"
#include "models/mg-project.h"

G_END_DECLS
