/* Changes to a copy of a project, from mg_document_begin(). Text is read as the user typed it, in
 * their locale; text that is no number is kept, and shows as a fault. */
#pragma once

#include "project/mg-add-sites.h"
#include "study/mg-problem.h"

/* Returns (transfer full) an empty project with the columns of that model. */
MgProject *mg_edit_new_project(const char *model);

/* Adds the columns that the model needs. Typed levels are kept, unless `drops_levels`. */
void mg_edit_set_model(MgProject *project, const char *model, gboolean drops_levels);

/* As mg_project_add_sites(), and turns to the model for a depot and its bases. */
gboolean mg_edit_add_sites(MgProject *project, const MgNewBase *bases, gsize n_bases,
                           GError **error);

/* While a scenario is active, a number becomes one of its changes and a blank undoes that. */
void mg_edit_set_cell(MgProject *project, gsize row, int column, const char *text);

/* Adds an item with a name of its own before that row. */
void mg_edit_insert_item(MgProject *project, gsize row);

/* `chosen` has a flag for each row. Copies go after the last of the originals; returns the row of
 * the first. */
gsize mg_edit_duplicate_items(MgProject *project, const gboolean *chosen);

/* Holds the item at level `x`, or frees it of its bounds if `x` is negative. */
void mg_edit_lock_item(MgProject *project, gsize row, gint64 x);

/* The header decides the column's role. Adding returns the column. */
int mg_edit_add_column(MgProject *project, const char *header);
void mg_edit_rename_column(MgProject *project, int column, const char *header);

/* Gives the column a role, such as "unit_cost", in place of any other column that has it. Reading
 * the source again does the same. */
void mg_edit_set_role(MgProject *project, int column, const char *key);

/* Takes the items, the model and the source of `newer`. Items keep their identity by name, so pins
 * and scenarios carry over. */
void mg_edit_replace_items(MgProject *project, const MgProject *newer);

/* Returns (transfer full) the item's typed levels, ready to be changed and given to
 * mg_table_set_levels(). A computed item gives its levels as far as `x`, and further if they soon
 * end. */
MgLevelTable *mg_edit_copy_levels(const MgProject *project, gsize row, gint64 x);

/* Gives every computed item a table of its first levels. */
void mg_edit_tabulate_all(MgProject *project);

/* Replaces `*levels` by a table with `count` more rows before `at`, numbered where there is room.
 */
void mg_edit_insert_levels(MgLevelTable **levels, gsize at, gsize count);

/* Adds copies of `count` rows from `at` as the highest levels. */
void mg_edit_duplicate_levels(MgLevelTable **levels, gsize at, gsize count);

void mg_edit_set_level(MgLevelTable *levels, gsize row, MgLevelField field, const char *text);

/* Each returns (transfer none) a copy that now stands in the project, and may be changed. */
MgScenario *mg_edit_scenario(MgProject *project, int index);
MgScenario *mg_edit_add_scenario(MgProject *project, const char *name);
void mg_edit_remove_scenario(MgProject *project, int index);

void mg_edit_rename_pin(MgProject *project, guint index, const char *name);
