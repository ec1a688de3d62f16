/* Private: the styles of an ods file that matter: number formats, and hidden sheets. */
#pragma once

#include "io/read/mg-package.h"

typedef struct MgOdsStyles MgOdsStyles;

/* Returns (transfer full) an empty set. */
MgOdsStyles *mg_ods_styles_new(void);
void mg_ods_styles_free(MgOdsStyles *styles);

/* Give these every element outside the sheets. `data` is the MgOdsStyles. */
void mg_ods_styles_start(MgPackage *package, const char *name, gpointer data);
void mg_ods_styles_end(MgPackage *package, const char *name, gpointer data);

/* Returns (transfer none) the format of a cell's style; a plain one if it has none. */
const MgCellFormat *mg_ods_styles_get_format(const MgOdsStyles *styles, const char *name);

/* Whether a sheet of that style is hidden. */
gboolean mg_ods_styles_hide(const MgOdsStyles *styles, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgOdsStyles, mg_ods_styles_free)
