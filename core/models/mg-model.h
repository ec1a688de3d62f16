/* A model turns an item's columns into f. Each is one file, and one line in mg-model.c. */
#pragma once

#include "project/mg-domain.h"
#include "project/mg-table.h"

enum {
    MG_MAX_INPUTS = 6
};

/* A column that a model reads. Texts are untranslated. */
typedef struct {
    const char *key;
    const char *header;
    const char *help;
    MgDomain domain;
    double example; /* what a new item starts with */
    /* 0: always needed. -1: optional, and NaN when blank. Inputs with the same number above 0 go
     * together, and a table needs one such set; -2 and below are optional members of that set. */
    int alternative;
} MgInput;

/* The natural reading of the total f, such as availability. It is monotonic in f. */
typedef struct {
    const char *name; /* untranslated */
    gboolean is_share;
    const char *scale_key; /* the column whose sum is `scale`; NULL for the fleet size */
    gboolean needs_scale;
    double (*from_f)(double f, double scale);
    double (*to_f)(double measure, double scale);
} MgMeasure;

/* The levels that a model allows for one item. */
typedef struct {
    double lowest;
    double highest;     /* INFINITY if there is no such level */
    double default_max; /* NaN if none */
    double usual;       /* a level around which most of the gain is had */
} MgSpan;

typedef struct MgModelWords MgModelWords;
typedef struct MgEngine MgEngine;
typedef struct MgModelExtras MgModelExtras;

typedef struct {
    const char *name;
    const char *title;  /* untranslated, as are the next two */
    const char *help;   /* one line for the model chooser */
    const char *f_name; /* what f is called */
    gboolean maximizes;
    gboolean vanishes; /* f always falls to 0 within the limit of steps */
    const MgInput *inputs;
    int n_inputs;
    const MgMeasure *measure; /* may be NULL */

    /* Of a model in closed form, and otherwise NULL. `values` follow `inputs`, NaN for those not
     * used. `span` returns NULL, or (transfer none) the reason why the item is refused. */
    const char *(*span)(const double *values, MgSpan *span);
    /* Writes f at `count` levels from `first`; they are convex, and do not depend on `count`. */
    void (*fill)(const double *values, gint64 first, gsize count, double *f);

    const MgModelWords *words; /* may be NULL */

    /* Private. */
    const MgEngine *engine;
    const MgModelExtras *extras; /* may be NULL */
} MgModel;

/* Returns (transfer none) every model, then NULL. */
const MgModel *const *mg_model_list(void);

/* Returns (transfer none) the model of that name, or NULL. */
const MgModel *mg_model_find(const char *name);

/* Finds the model's inputs among the table's keys: `columns` gets a column or -1 for each.
 * Returns NULL, or (transfer none) the first input that is needed and missing. */
const MgInput *mg_model_bind(const MgModel *model, const MgTable *table,
                             int columns[MG_MAX_INPUTS]);
