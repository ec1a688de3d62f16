/* What version 1.0 offered by accident. It goes on working, but new programs should do without. */
#pragma once

#include "base/mg-format.h"
#include "io/project/mg-file.h"
#include "io/write/mg-lines.h"
#include "text/mg-rows.h"

G_DEPRECATED_FOR(mg_cloud_outline)
GArray *mg_cloud_rope(const MgCloud *cloud, double budget, double g_low, int resolution);

/* Marginal's own helpers. Each is described in the header that first declares it. */
#define MG_DEPRECATE(function) G_DEPRECATED extern __typeof__(function)(function);

MG_DEPRECATE(mg_shared_alloc)
MG_DEPRECATE(mg_shared_is_unique)
MG_DEPRECATE(mg_text_clip)
MG_DEPRECATE(mg_text_isolate)
MG_DEPRECATE(mg_file_read)
MG_DEPRECATE(mg_file_check_size)
MG_DEPRECATE(mg_file_check_item_count)
MG_DEPRECATE(mg_file_replace)
MG_DEPRECATE(mg_output_new)
MG_DEPRECATE(mg_output_get_stream)
MG_DEPRECATE(mg_output_get_temporary_path)
MG_DEPRECATE(mg_output_commit)
MG_DEPRECATE(mg_output_free)
MG_DEPRECATE(mg_lines_write)
MG_DEPRECATE(mg_lines_flush)
MG_DEPRECATE(mg_check_memory)
MG_DEPRECATE(mg_levels_refuse)
MG_DEPRECATE(mg_levels_deepen)
MG_DEPRECATE(mg_levels_deepen_while)
MG_DEPRECATE(mg_map_entry_is_about)
MG_DEPRECATE(mg_rows_add_f)
MG_DEPRECATE(mg_rows_add_g)
MG_DEPRECATE(mg_rows_add_measure)
MG_DEPRECATE(mg_rows_add_inputs)
MG_DEPRECATE(mg_rows_name_level)

#undef MG_DEPRECATE
