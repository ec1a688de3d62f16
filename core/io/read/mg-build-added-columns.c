/* The columns that the table does not have: constants, and those worked out from others. */
#include "io/read/mg-build-items.h"

#include "base/mg-decimal.h"
#include "io/read/mg-build-rule-columns.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-history.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static int add_role(MgTable *items, const char *key, double time_unit)
{
    int column = mg_table_add_column(items, _(mg_role_find(key)->header), key);
    mg_table_set_time_unit(items, column, time_unit);
    return column;
}

static void add_interval_lengths(MgBuilder *self)
{
    const MgLayout *layout = self->layout;
    int column = add_role(self->items, MG_KEY_INTERVAL, MG_MINUTE);
    gsize item = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < self->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        mg_table_set(self->items, item++, column, mg_cell_number(layout->interval_lengths[row]));
}

static void append_reference(const MgBuilder *self, GString *formula, gssize index)
{
    int column = self->targets[index].column;
    const char *header = mg_table_get_header(self->items, column);
    gboolean is_clear = !strpbrk(header, "[]") && mg_column_find(self->items, header) == column;
    g_string_append_printf(formula, "[%s]",
                           is_clear ? header : mg_table_get_key(self->items, column));
}

static char *write_formula(const MgBuilder *self, const MgDerivation *derivation, const char *role)
{
    GString *formula = g_string_new(derivation->is_rest        ? "1 - "
                                    : derivation->factor == -1 ? "-"
                                                               : "");
    char factor[MG_DECIMAL_SIZE];
    mg_decimal_write(derivation->factor, factor);
    if (fabs(derivation->factor) != 1)
        g_string_append_printf(formula, "%s * ", factor);
    gboolean is_bracketed = derivation->n_terms > 1 && (formula->len || derivation->divisor >= 0);
    for (int i = 0; i < derivation->n_terms; i++)
        append_reference(self,
                         g_string_append(formula, i              ? " + "
                                                  : is_bracketed ? "("
                                                                 : ""),
                         derivation->terms[i]);
    g_string_append(formula, is_bracketed ? ")" : "");
    if (derivation->multiplier >= 0)
        append_reference(self, g_string_append(formula, " * "), derivation->multiplier);
    if (derivation->divisor >= 0) {
        /* An interval may have no calls. */
        gboolean may_be_zero = g_str_equal(role, MG_KEY_SERVICE_TIME);
        append_reference(self, g_string_append(formula, may_be_zero ? " / max(1, " : " / "),
                         derivation->divisor);
        g_string_append(formula, may_be_zero ? ")" : "");
    }
    return g_string_free(formula, FALSE);
}

static gboolean add_derived(MgBuilder *self, MgProject *project, const MgDerivation *derivation,
                            GError **error)
{
    const MgColumn *first = mg_layout_column(self->layout, derivation->terms[0]);
    gboolean is_whole = first->role != NULL;
    for (int i = 0; i < derivation->n_terms; i++)
        is_whole &= self->targets[derivation->terms[i]].column >= 0;
    if (!is_whole || mg_table_find_column(self->items, first->role) >= 0)
        return TRUE;
    g_autofree char *formula = write_formula(self, derivation, first->role);
    int column = mg_table_add_column(self->items, derivation->header, first->role);
    mg_table_set_time_unit(self->items, column, first->time_unit);
    return mg_project_set_formula(project, column, formula, error);
}

gboolean mg_build_added_columns(MgBuilder *self, MgProject *project, GError **error)
{
    const MgLayout *layout = self->layout;
    for (guint i = 0; i < layout->derivations->len; i++)
        if (!add_derived(self, project, &g_array_index(layout->derivations, MgDerivation, i),
                         error))
            return FALSE;
    mg_build_rule_columns(self);
    if (layout->interval_lengths)
        add_interval_lengths(self);
    if (layout->first_period >= 0 &&
        !mg_project_set_history(project, self->targets[layout->first_period].column,
                                self->targets[layout->last_period].column, error))
        return FALSE;
    if (!isnan(layout->period_length)) {
        int rates = mg_table_find_column(self->items, MG_KEY_DEMAND_RATE);
        if (rates >= 0)
            mg_table_set_time_unit(self->items, rates, layout->period_length);
    }
    for (guint i = 0; i < layout->added->len; i++) {
        const MgAddedColumn *added = &g_array_index(layout->added, MgAddedColumn, i);
        if (mg_table_find_column(self->items, added->key) >= 0 ||
            mg_role_is(added->key, MG_ROLE_OF_LEVELS))
            continue;
        int column = add_role(self->items, added->key, added->time_unit);
        if (added->formula && !mg_project_set_formula(project, column, added->formula, error))
            return FALSE;
    }
    for (guint i = 0; i < project->settings.computed->len; i++)
        g_array_index(project->settings.computed, MgComputed, i).is_from_source = TRUE;
    return TRUE;
}
