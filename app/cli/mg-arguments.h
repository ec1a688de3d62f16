/* What the command line asks for. */
#pragma once

#include "cli/mg-risk-options.h"
#include "export/mg-export.h"
#include "mg-input-options.h"

typedef enum {
    MG_COMMAND_NONE, /* --help or --version, which has been answered */
    MG_COMMAND_SOLVE,
    MG_COMMAND_CURVE,
    MG_COMMAND_CHECK,
    MG_COMMAND_EXPORT,
    MG_COMMAND_RISK,
} MgCommand;

typedef enum {
    MG_FORMAT_TEXT,
    MG_FORMAT_CSV,
    MG_FORMAT_JSON,
} MgFormat;

typedef struct {
    MgCommand command;
    char *path;
    MgInputOptions *input;
    MgRiskOptions risk;
    MgGoal goal;         /* a target or a ratio; the budget is among the input options */
    gboolean is_percent; /* of the target */
    gboolean is_short;   /* the target, as "3M" is */
    gboolean exact, efficient, undominated;
    double seconds;
    MgFormat format;
    char *output, *title;
    MgExportOptions export; /* its CSV dialect is that of --format csv too */
} MgArguments;

/* Fills `arguments`, which must be cleared even after a failure. Every error is wrong usage. */
gboolean mg_arguments_parse(MgArguments *arguments, char **argv, GError **error);
void mg_arguments_clear(MgArguments *arguments);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgArguments, mg_arguments_clear)
