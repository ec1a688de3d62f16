/* The one way in, for the window and the command line: a project, a workbook or a text table,
 * known by its content. Values are not judged here; wrong cells are kept, with their rows. */
#pragma once

#include "base/mg-job.h"
#include "io/read/mg-preview.h"
#include "project/mg-project.h"

/* All zero means "detect everything". The caller keeps its strings.
 *
 * read.sheet is a name, or a number from 1. read.delimiter is one character, or "tab", "\t",
 * "comma", "semicolon", "space" or "pipe". In read.map, "THEIRS=" leaves a column without a role.
 */
typedef struct {
    MgReadOptions read;
    const char *model;     /* NULL: the one that uses most columns */
    const char *f_formula; /* either formula implies the model "formula" */
    const char *g_formula;
    gboolean upgrades;   /* a project from version 1 takes units of time and newer roles */
    gboolean takes_goal; /* a budget or a target that stands around a table becomes the goal */
} MgOpenOptions;

/* Returns (transfer full) the project in the file; "-" is standard input. A table's project gets
 * source_path and source_options; a saved project gets the model and formulas of `options`.
 * `options` and `notices` may be NULL. Sentences for the user are added to `notices` (free them
 * with g_free); clean input adds none. Errors do not repeat the file's name. MG_ERROR_USAGE means a
 * wrong option; MG_ERROR_AMBIGUOUS, that an option must say how to read the file. An error's first
 * line is the cause; a second line, if there is one, names the command-line option that helps. */
MgProject *mg_open_file(const char *path, const MgOpenOptions *options, GPtrArray *notices,
                        MgJob *job, GError **error);

/* As mg_open_file(), for pasted text or a file that is already in memory. */
MgProject *mg_open_bytes(GBytes *bytes, const MgOpenOptions *options, GPtrArray *notices,
                         MgJob *job, GError **error);

/* As mg_open_bytes(), for the content of `path` (optional). Also fills `preview` (optional) with
 * what was understood, as far as the reading came. */
MgProject *mg_open_previewed(GBytes *bytes, const char *path, const MgOpenOptions *options,
                             MgPreview *preview, GPtrArray *notices, MgJob *job, GError **error);
