#include "io/read/mg-classes.h"

#include "base/mg-decimal.h"
#include "base/mg-format.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

enum {
    N_CLASSES = 3,
};

/* The most critical first. */
static const char *const scales[][N_CLASSES] = {
    {"a", "b", "c"},
    {"v vital", "e essential", "d desirable"},
    {"h high hoch haute critical", "m med medium mittel moyenne important",
     "l low niedrig faible normal standard non_critical"},
    {"y yes x ja oui true", "", "n no nein non false"},
};

static const char *const weighings[] = {"3:2:1", "10:3:1", "100:10:1"};

static gboolean read_weights(const char *text, double *weights)
{
    g_auto(GStrv) parts = g_strsplit(text ? text : "", ":", -1);
    gboolean is_read = g_strv_length(parts) == N_CLASSES;
    for (int rank = 0; rank < N_CLASSES && is_read; rank++)
        is_read = mg_decimal_read(parts[rank], &weights[rank]) && weights[rank] >= 0;
    return is_read;
}

/* A blank is of the lowest class. Returns -1 for a cell that the scale does not have. */
static int classify(MgCell cell, const char *const *scale)
{
    if (mg_cell_is_blank(cell))
        return N_CLASSES - 1;
    g_autofree char *word = mg_column_normalise(cell.text ? cell.text : "");
    for (int rank = 0; rank < N_CLASSES && *word; rank++)
        if (mg_name_is(word, scale[rank]))
            return rank;
    return -1;
}

/* Whether every cell is on the scale, and not all in one class. `names` gets each class's text. */
static gboolean fits(const MgTable *items, int column, const char *const *scale, const char **names)
{
    guint seen = 0;
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        MgCell cell = mg_table_get(items, row, column);
        int rank = classify(cell, scale);
        if (rank < 0)
            return FALSE;
        seen |= 1U << rank;
        names[rank] = names[rank] ? names[rank] : cell.text;
    }
    return (seen & (seen - 1)) != 0;
}

/* Returns (transfer full) "A 10, B 3, C 1". */
static char *spell_weights(const char *const *names, const char *weighing)
{
    double weights[N_CLASSES] = {0};
    read_weights(weighing, weights);
    GString *text = g_string_new(NULL);
    for (int rank = 0; rank < N_CLASSES; rank++)
        if (names[rank])
            g_string_append_printf(text, "%s%s %s", text->len ? ", " : "", names[rank],
                                   mg_format(weights[rank]).text);
    return g_string_free(text, FALSE);
}

static void ask(MgLayout *layout, MgTable *items, int column, const char *const *scale,
                const char *const *names)
{
    const char *answer = mg_read_options_get_answer(&layout->options->read, "classes");
    double weights[N_CLASSES] = {0};
    gboolean is_weighed = read_weights(answer, weights);
    MgFinding *finding = mg_layout_conclude(
        layout, "classes", MG_FINDING_QUESTION,
        !is_weighed ? _("A backorder counts the same in every class of “%s”. Is that right?")
                    : _("A backorder counts by its class in “%s”."),
        mg_excerpt(mg_table_get_header(items, column)).text);
    mg_finding_offer(finding, "same", _("All the Same"), !is_weighed);
    for (gsize i = 0; i < G_N_ELEMENTS(weighings); i++) {
        g_autofree char *label = spell_weights(names, weighings[i]);
        mg_finding_offer(finding, weighings[i], label, g_strcmp0(answer, weighings[i]) == 0);
    }
    if (!is_weighed)
        return;

    g_autofree char *withheld = g_strconcat("withheld:", mg_table_get_header(items, column), NULL);
    g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, withheld));
    g_autofree char *legend = spell_weights(names, answer);
    if (finding->chosen < 0)
        mg_finding_offer(finding, answer, legend, TRUE);
    g_autofree char *header = g_strdup_printf("%s: %s", mg_table_get_header(items, column), legend);
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        int rank = classify(mg_table_get(items, row, column), scale);
        mg_table_set(items, row, column, mg_cell_number(weights[MAX(rank, 0)]));
    }
    mg_table_rename_column(items, column, header, MG_KEY_CRITICALITY);
}

void mg_classes_weigh(MgLayout *layout, MgTable *items)
{
    if (!mg_model_takes(layout->model, MG_KEY_CRITICALITY) ||
        mg_table_find_column(items, MG_KEY_CRITICALITY) >= 0)
        return;
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        g_autofree char *header = mg_column_normalise(mg_table_get_header(items, column));
        if (mg_role_find(mg_table_get_key(items, column)) ||
            !mg_name_has(header, "crit critic* kritik* kritisch ved essentiality"))
            continue;
        for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
            const char *names[N_CLASSES] = {NULL};
            if (fits(items, column, scales[i], names)) {
                ask(layout, items, column, scales[i], names);
                return;
            }
        }
    }
}
