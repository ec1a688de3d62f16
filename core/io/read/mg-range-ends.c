#include "io/read/mg-range-ends.h"

#include "io/read/mg-role-hints.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    COLUMNS_SEARCHED = 100
};

#define LOW "low lo lower lowest min minimum p5 p05 p10 niedrig bas basse "
#define HIGH "high hi upper highest max maximum p90 p95 hoch haut haute "
/* Which end these are depends on whether more is better. */
#define EITHER "worst best pessimistic optimistic downside upside "
#define MIDDLE "base baseline likely most expected mid middle central p50 nominal "
#define FILLING "case estimate est scenario bound"

/* A header, taken apart. */
typedef struct {
    char *words, *stem;
    gboolean is_end;
} Parts;

typedef struct {
    MgLayout *layout;
    gsize count;
    Parts parts[COLUMNS_SEARCHED];
} Search;

/* "Max revenue" beside "Revenue" is a ceiling, and "Min spend" a bound. */
static gboolean has_other_meaning(const MgColumn *column)
{
    g_autofree char *rest = mg_name_without(column->name, LOW HIGH EITHER);
    return column->claim == MG_CLAIM_MAPPED || (column->role && !g_str_equal(rest, column->name)) ||
           mg_hint_rate(column->name, MG_KEY_MIN) || mg_hint_rate(column->name, MG_KEY_MAX);
}

static Parts take_apart(const MgColumn *column)
{
    Parts parts = {mg_name_with_brackets(column->header)};
    g_autofree char *rest = mg_name_without(column->name, LOW HIGH EITHER MIDDLE FILLING);
    /* "Calls low" goes with "Calls forecast", and "Forecast low" with "Forecast". */
    g_autofree char *subject = mg_name_without(rest, "forecast fcst");
    parts.stem =
        mg_column_is_past(column) ? g_strdup(rest) : mg_time_unit_strip(*subject ? subject : rest);
    /* Beside "Best case" and "Worst case", nothing else is called best. */
    parts.is_end = mg_name_has(parts.words, LOW HIGH EITHER) && !has_other_meaning(column) &&
                   !strstr(parts.words, "best_estimate");
    return parts;
}

/* Returns -1 if the column lies below the other in the sample, 1 if above, and otherwise 0. */
static int compare_values(const MgLayout *layout, gsize index, gsize other)
{
    gboolean is_below = FALSE, is_above = FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double gap =
            mg_layout_read_roughly(layout, row, index) - mg_layout_read_roughly(layout, row, other);
        is_below |= gap < 0;
        is_above |= gap > 0;
    }
    return is_above - is_below;
}

static int find_side(const Search *self, gsize index, gsize base)
{
    const Parts *parts = &self->parts[index];
    /* "High AHT (min)" is in minutes. */
    int worded = mg_name_has(parts->words, HIGH) ? 1 : mg_name_has(parts->words, LOW) ? -1 : 0;
    if (worded && *parts->stem)
        return worded;
    int side = compare_values(self->layout, index, base);
    return !worded || side == worded ? side : 0;
}

/* A bare "Low" and "High" belong to the column before them or between them. */
static gboolean is_end_of(const Search *self, gsize index, gsize base)
{
    const Parts *parts = &self->parts[index];
    if (!parts->is_end || !mg_layout_holds_values(self->layout, index))
        return FALSE;
    if (*parts->stem)
        return g_str_equal(parts->stem, self->parts[base].stem);
    return index + 1 == base || index == base + 1 ||
           (index == base + 2 && self->parts[base + 1].is_end);
}

static void make_end(MgLayout *layout, gsize index, gsize base, const char *end)
{
    MgColumn *column = mg_layout_column(layout, index);
    column->base = (gssize)base;
    column->end = end;
    column->role = NULL;
}

/* "Most likely cost" is the cost. */
static void name_by_stem(const Search *self, gsize base)
{
    MgColumn *column = mg_layout_column(self->layout, base);
    if (column->role || column->claim == MG_CLAIM_MAPPED ||
        mg_options_name_column(self->layout->options, column->name))
        return;
    char *name = mg_name_without(column->name, MIDDLE FILLING " best");
    g_free(column->name);
    column->name = name;
    column->role = mg_column_role(name, NULL);
    column->claim = MG_CLAIM_NEW_NAME;
}

static void find_pair(const Search *self, gsize base)
{
    MgLayout *layout = self->layout;
    gssize low = -1, high = -1;
    for (gsize i = 0; i < self->count; i++) {
        int side = mg_layout_column(layout, i)->base < 0 && is_end_of(self, i, base)
                       ? find_side(self, i, base)
                       : 0;
        low = side < 0 ? (gssize)i : low;
        high = side > 0 ? (gssize)i : high;
    }
    if (low < 0 || high < 0)
        return;
    const char *label = mg_layout_column(layout, base)->label;
    g_autofree char *name = g_strconcat("ends:", label, NULL);
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, name, MG_FINDING_PLAIN,
        is_used ? _("“%s” and “%s” are the ends of the range of “%s”.")
                : _("“%s” and “%s” are not read as the range of “%s”."),
        mg_excerpt(mg_layout_column(layout, low)->label).text,
        mg_excerpt(mg_layout_column(layout, high)->label).text, mg_excerpt(label).text);
    mg_finding_offer(finding, "use", _("Use Them"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore Them"), !is_used);
    make_end(layout, (gsize)low, base, is_used ? "low" : NULL);
    make_end(layout, (gsize)high, base, is_used ? "high" : NULL);
    name_by_stem(self, base);
}

/* NAME_low needs no partner, and NAME may be the column's role. */
static void find_by_name(const Search *self, gsize index)
{
    const MgColumn *column = mg_layout_column(self->layout, index);
    gboolean is_low = g_str_has_suffix(column->name, "_low");
    if (column->base >= 0 || (!is_low && !g_str_has_suffix(column->name, "_high")))
        return;
    g_autofree char *stem =
        g_strndup(column->name, (gsize)(strrchr(column->name, '_') - column->name));
    for (gsize i = 0; i < self->count && column->base < 0; i++) {
        const MgColumn *other = mg_layout_column(self->layout, i);
        if (other->header && other->base < 0 && i != index &&
            (g_str_equal(other->name, stem) || mg_column_is(other, mg_column_role(stem, NULL))))
            make_end(self->layout, index, i, is_low ? "low" : "high");
    }
}

void mg_range_ends_find(MgLayout *layout)
{
    Search self = {layout, MIN(layout->columns->len, COLUMNS_SEARCHED)};
    int n_ends = 0;
    for (gsize i = 0; i < self.count; i++) {
        if (mg_layout_column(layout, i)->header)
            self.parts[i] = take_apart(mg_layout_column(layout, i));
        n_ends += self.parts[i].is_end;
    }
    for (gsize i = 0; i < self.count && n_ends > 1; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        /* "AHT (min)" may have ends of its own. */
        gboolean may_be_base = !self.parts[i].is_end ||
                               (column->role && !mg_name_has(self.parts[i].words, "low high max") &&
                                !isnan(mg_time_unit_find(column->header, MG_UNIT_DURATION)));
        if (column->header && column->base < 0 && *self.parts[i].stem && may_be_base &&
            mg_layout_holds_values(layout, i)) {
            self.parts[i].is_end = FALSE;
            find_pair(&self, i);
        }
    }
    for (gsize i = 0; i < self.count; i++) {
        if (mg_layout_column(layout, i)->header)
            find_by_name(&self, i);
        g_free(self.parts[i].words);
        g_free(self.parts[i].stem);
    }
}
