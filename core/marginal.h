/* The Marginal library: marginal allocation without a window. Include only this header, and build
 * with `pkg-config --cflags --libs marginal`. */
#pragma once

#include <gio/gio.h>
#include <math.h>
#include <stdio.h>

G_BEGIN_DECLS

#include "base/mg-format.h"
#include "io/project/mg-project-file.h"
#include "io/read/mg-open.h"
#include "io/write/mg-csv-write.h"
#include "io/write/mg-json-write.h"
#include "library/mg-deprecated.h"
#include "study/mg-study.h"

G_END_DECLS
