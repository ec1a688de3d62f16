/* Everything that a .marginal file holds. A project is filled in by whoever made or copied it, and
 * is read-only once shared. It owns its strings (g_free); NULL means "not set". */
#pragma once

#include "project/mg-table.h"
#include "solver/mg-goal.h"

/* An allocation kept under a name. It is valued afresh whenever the inputs change. */
typedef struct MgPin {
    char *name;
    gsize n_items;
    MgItemId *ids;
    gint64 *x;

    /* Private. */
    struct MgPin *sites; /* shared: the stock on each base's row, or NULL */
} MgPin;

typedef enum {
    MG_CHANGE_SCALE, /* multiply the column by value */
    MG_CHANGE_SET,   /* put value in the column */
    MG_CHANGE_LOCK,  /* hold the items at level value; has no column */
} MgChangeKind;

typedef struct {
    MgChangeKind kind;
    MgItemId item; /* 0 for every item, or for every item of `group` */
    char *group;
    char *key; /* an item column, or "f" or "g" of typed levels */
    double value;
} MgChange;

/* Changes on top of the base inputs, applied in order. */
typedef struct {
    char *name;
    GArray *changes; /* of MgChange, owning their strings */
    GArray *rules;   /* private */
} MgScenario;

typedef enum {
    MG_LAYER_CLOUD = 1 << 0,
    MG_LAYER_HULL = 1 << 1,
    MG_LAYER_CURVE = 1 << 2,
    MG_LAYER_STAIRCASE = 1 << 3,
    MG_LAYER_TODAY = 1 << 4,
    MG_LAYER_PINS = 1 << 5,
    MG_LAYER_SCENARIOS = 1 << 6,
    MG_LAYER_OPTIMUM = 1 << 7,
} MgLayers;

/* A rectangle of the chart, with f in the user's sign. */
typedef struct {
    double g_low, g_high, f_low, f_high;
} MgRange;

typedef struct {
    guint layers;         /* MgLayers */
    gboolean logarithmic; /* the vertical axis */
    gboolean in_measure;  /* show the model's measure in place of f */
    gboolean zoomed;      /* use `range`; otherwise the chart fits itself */
    MgRange range;
} MgView;

/* How a table file is read. What is not set is detected. */
typedef struct {
    char *sheet;
    char *encoding;
    char *delimiter;
    char decimal; /* '.', ',' or 0 */
    GStrv map;    /* of "THEIRS=OURS" */

    char *range;     /* where the table is, header included: "A9:F61" */
    int header_rows; /* 0 if not set */
    GStrv answers;   /* of "FINDING=CHOICE": the reader's guesses that the user has settled */
    char *history;   /* "FIRST:LAST": the headers of the columns that hold demand by period */
    GStrv sets;      /* of "HEADER=EXPR": constant and computed columns */
    GStrv units;     /* of "COLUMN=UNIT": units of time */
} MgReadOptions;

/* The settings that, with the items, decide f and g. */
typedef struct {
    char *model; /* an MgModel's name; never NULL */
    char *f_formula;
    char *g_formula;
    gboolean maximize;
    gboolean from_current;
    double default_min; /* for items that state none; NaN if not set */
    double default_max;
    double default_step;
    double each;          /* what every item must reach in the model's measure; NaN if not set */
    gboolean uses_metric; /* the depot model approximates its pipelines as Poisson */

    /* Private. */
    gboolean is_version_1; /* it is solved as version 1 solved it: see mg-upgrade.h */
    GStrv history;         /* the keys of the columns of demand by period; never empty */
    GArray *computed;      /* of MgComputed, in order */
} MgSettings;

typedef struct {
    MgTable *items;
    MgSettings settings;
    double fleet_size; /* for the availability of spares; NaN if not set */

    MgGoal goal;
    gboolean exact; /* the true optimum, not the efficient point, is the chosen allocation */

    char *title;
    char *f_name;
    char *f_unit;
    char *g_name;
    char *g_unit;
    MgView view;

    GPtrArray *pins;      /* of shared MgPin */
    GPtrArray *scenarios; /* of shared MgScenario */
    int active_scenario;  /* the one that is solved; -1 for the base */

    char *source_path; /* the table file that the items came from */
    MgReadOptions source_options;

    /* Private. */
    GArray *rules;        /* of MgRule */
    GArray *input_ranges; /* of MgInputRange */
    guint draws;          /* from the ranges */
    guint32 seed;
    GArray *remarks; /* of MgRemark */
} MgProject;

/* Each returns (transfer full); release with mg_unref(). */
MgProject *mg_project_new(void);
MgProject *mg_project_copy(const MgProject *project);
MgPin *mg_pin_new(const char *name, gsize n_items);
MgScenario *mg_scenario_new(const char *name);

/* Appends a copy of `change`. */
void mg_scenario_add(MgScenario *scenario, const MgChange *change);

/* Returns (transfer none) the scenario, or NULL for -1, the base. */
const MgScenario *mg_project_get_scenario(const MgProject *project, int index);

gboolean mg_settings_equal(const MgSettings *first, const MgSettings *second);

/* Whether the items, the settings and the rules are the same. */
gboolean mg_project_same_base(const MgProject *a, const MgProject *b);
gboolean mg_project_same_pins(const MgProject *a, const MgProject *b);
gboolean mg_project_same_scenarios(const MgProject *a, const MgProject *b);
gboolean mg_project_equal(const MgProject *a, const MgProject *b);

/* Takes NULL. */
gboolean mg_scenario_equal(const MgScenario *a, const MgScenario *b);

/* Replaces what `to` holds by a copy of `from`. */
void mg_read_options_copy(MgReadOptions *to, const MgReadOptions *from);
void mg_read_options_clear(MgReadOptions *options);

/* Whether a map's entry is about the column. The command line may have spelled it another way. */
gboolean mg_map_entry_is_about(const char *entry, const char *label);

/* Maps the column to `role`, or to none if that is NULL, in place of any entry about either. */
void mg_read_options_map(MgReadOptions *options, const char *label, const char *role);

/* Replaces an owned string by a copy of `text`; empty text becomes NULL. */
void mg_set_text(char **field, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgProject, mg_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPin, mg_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgScenario, mg_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgReadOptions, mg_read_options_clear)
