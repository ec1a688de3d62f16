/* The options that say how to read a file, and --budget: the same for both programs. */
#pragma once

#include "io/read/mg-open.h"

/* Filled in by its option group. Strings are owned; NULL and NaN mean "not given". */
typedef struct {
    MgReadOptions read;
    char *model;
    char *f_formula;
    char *g_formula;
    char *scenario;
    GPtrArray *bases; /* of GStrv: the name, the share and the ship time */
    GStrv rules;
    gboolean maximize;
    gboolean from_current;
    gboolean upgrades;
    int pipeline; /* whether it is the metric one; -1 if not given */
    double min, max, step;
    double each;
    gboolean each_is_percent;
    double fleet_size;
    double budget;
    gboolean budget_is_short; /* as "3M" is */
} MgInputOptions;

/* Returns (transfer full) options of which none is given. */
MgInputOptions *mg_input_options_new(void);
void mg_input_options_free(MgInputOptions *options);

/* Returns (transfer full) the group "input", which parses into `options`; they must outlive it. */
GOptionGroup *mg_input_options_new_group(MgInputOptions *options);

/* Returns what mg_open_file() takes. Its strings are borrowed from `options`. */
MgOpenOptions mg_input_options_get_open(const MgInputOptions *options);

/* Puts the other options into a project that was just opened. Fails with MG_ERROR_USAGE. */
gboolean mg_input_options_apply(const MgInputOptions *options, MgProject *project, GError **error);

/* A script's "3M" is 3,000,000 whatever the table, which may not be what was meant. Returns
 * (transfer full) the warnings of that, for a project to which the options have been applied. */
GPtrArray *mg_input_options_doubt_scale(const MgInputOptions *options, const MgProject *project);

/* For callbacks of options that have G_OPTION_FLAG_FILENAME, so that the text arrives as typed. */

/* Reads a finite number with a decimal point, whatever the locale. */
gboolean mg_option_read_number(const char *option, const char *text, double *number,
                               GError **error);

/* Reads a decimal mark: "." or ",", or the words "point" and "comma". */
gboolean mg_option_read_decimal(const char *option, const char *text, char *mark, GError **error);

/* Returns (transfer full) the argument in UTF-8, which it may be even if the locale is not. */
char *mg_option_to_utf8(const char *text);

/* Fails with G_OPTION_ERROR_BAD_VALUE: `option` needs `wanted`, and not `text`. */
gboolean mg_option_refuse(const char *option, const char *text, const char *wanted, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgInputOptions, mg_input_options_free)
