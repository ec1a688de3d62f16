#include "io/read/mg-history-rows.h"

#include "io/read/mg-row-labels.h"
#include "io/read/mg-words.h"
#include "project/mg-name-index.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_LISTED = 10
};

static const struct {
    const char *words;
    int a_year;
} lengths[] = {
    {"day tag jour", 365},  {"week wk woche semaine", 52}, {"month monat mois", 12},
    {"quarter quartal", 4}, {"year fy jahr année", 1},
};

static void free_channel(gpointer data)
{
    MgChannelHistory *channel = data;
    g_free(channel->name);
    g_array_unref(channel->outcomes);
    g_array_unref(channel->periods);
    g_free(channel);
}

/* "Q1", "H2 2030", "FY30" and "2030", which among months are subtotals. */
static gboolean is_long_period(const char *label)
{
    return g_regex_match_simple("^(\\d{4}[ -]?)?([QH][1-4]|FY)|^(19|20)\\d\\d$", label, 0, 0);
}

static gboolean is_total(const char *label)
{
    return mg_label_read_wording(label) || mg_label_is_summary(label);
}

static gboolean is_record(const MgLayout *layout, const MgHistoryColumns *columns, gsize row,
                          gsize first)
{
    gboolean is_labelled = FALSE, has_figure = FALSE;
    for (guint i = 0; i < columns->periods->len; i++) {
        gsize index = g_array_index(columns->periods, gsize, i);
        const char *label = mg_grid_text(layout->grid, row, index);
        const char *usual = mg_grid_text(layout->grid, first, index);
        gboolean may_be_long = strpbrk(label, "QHF") || strlen(label) == 4;
        if (*label && (is_total(label) || (mg_text_is_period(usual) && !mg_text_is_period(label)) ||
                       (may_be_long && is_long_period(label) && !is_long_period(usual))))
            return FALSE;
        is_labelled |= *label != '\0';
    }
    for (guint i = 0; i < columns->names->len; i++) {
        const char *name = mg_grid_text(layout->grid, row, g_array_index(columns->names, gsize, i));
        if (*name && is_total(name))
            return FALSE;
        is_labelled |= *name != '\0';
    }
    for (guint i = 0; i < columns->pairs->len; i++) {
        MgAmountPair pair = g_array_index(columns->pairs, MgAmountPair, i);
        has_figure |= pair.result && mg_grid_place(layout->grid, row, pair.result->index);
    }
    /* A month still to come has its budget, and no results. */
    return is_labelled && (has_figure || (columns->shape != MG_HISTORY_CHANNELS_ACROSS &&
                                          mg_grid_place(layout->grid, row, columns->spend->index)));
}

void mg_history_leave_out_totals(MgLayout *layout, const MgHistoryColumns *columns)
{
    gsize first = 0, count = 0;
    g_autoptr(GString) numbers = g_string_new(NULL);
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        layout->is_left_out[row] = !is_record(layout, columns, row, first ? first : row);
        first = first || layout->is_left_out[row] ? first : row;
        if (layout->is_left_out[row] && count++ < MOST_LISTED)
            g_string_append_printf(numbers, numbers->len ? ", %u" : "%u",
                                   mg_grid_row(layout->grid, row)->number);
    }
    if (count > 0)
        mg_layout_conclude(layout, "history-rows", MG_FINDING_NOTICE,
                           _("Rows that are no period’s spending and result play no part: %s%s."),
                           numbers->str, count > MOST_LISTED ? _(" and more") : "");
}

/* Returns (transfer full) the row's labels, joined. A blank stands for the label above it. */
static char *join_labels(const MgLayout *layout, const GArray *indices, gsize row,
                         const char **latest, const char *last)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i <= indices->len; i++) {
        const char *label = i < indices->len
                                ? mg_grid_text(layout->grid, row, g_array_index(indices, gsize, i))
                                : last;
        latest[i] = *label || !latest[i] ? label : latest[i];
        if (*latest[i])
            g_string_append(g_string_append(text, text->len ? " " : ""), latest[i]);
    }
    return g_strstrip(g_string_free(text, FALSE));
}

static double read_amount(const MgLayout *layout, gsize row, const MgAmountColumn *column)
{
    if (!column)
        return NAN;
    return mg_text_is_dash(mg_grid_text(layout->grid, row, column->index))
               ? 0
               : mg_layout_read_roughly(layout, row, column->index);
}

static gboolean read_date(const char *text, GDate *date)
{
    if (!g_regex_match_simple("^\\d{4}-\\d\\d-\\d\\d$", text, 0, 0))
        return FALSE;
    GDateYear year = (GDateYear)g_ascii_strtoull(text, NULL, 10);
    GDateMonth month = (GDateMonth)g_ascii_strtoull(text + 5, NULL, 10);
    GDateDay day = (GDateDay)g_ascii_strtoull(text + 8, NULL, 10);
    if (!g_date_valid_dmy(day, month, year))
        return FALSE;
    g_date_clear(date, 1);
    g_date_set_dmy(date, day, month, year);
    return TRUE;
}

/* By the shortest gap between a column's dates. */
static int count_by_dates(const MgLayout *layout, gsize index)
{
    int gap = G_MAXINT;
    GDate date, before;
    g_date_clear(&before, 1);
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        if (!read_date(mg_grid_text(layout->grid, row, index), &date))
            continue;
        int days = g_date_valid(&before) ? ABS(g_date_days_between(&before, &date)) : 0;
        gap = days ? MIN(gap, days) : gap;
        before = date;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(lengths); i++)
        if (fabs((double)gap * lengths[i].a_year / 365 - 1) < 0.1)
            return lengths[i].a_year;
    return 0;
}

static int count_by_label(const char *label)
{
    return mg_text_is_period(label) &&
                   g_regex_match_simple("^(\\d{4}-\\d\\d|\\p{L}{3,9}([ -]\\d{4})?)$", label, 0, 0)
               ? 12
               : 0;
}

/* The finest column decides, so one of unknown length leaves it open. */
static int count_periods_a_year(const MgLayout *layout, const MgHistoryColumns *columns)
{
    if (columns->shape == MG_HISTORY_PERIODS_ACROSS)
        return count_by_label(columns->spend->label);
    int finest = 0;
    for (guint i = 0; i < columns->periods->len; i++) {
        gsize index = g_array_index(columns->periods, gsize, i);
        int count = count_by_dates(layout, index);
        for (gsize k = 0; k < G_N_ELEMENTS(lengths) && !count; k++)
            if (mg_name_has(mg_layout_column(layout, index)->own_name, lengths[k].words))
                count = lengths[k].a_year;
        if (!count)
            count =
                count_by_label(mg_grid_text(layout->grid, mg_layout_next_sample(layout, 0), index));
        if (!count)
            return 0;
        finest = MAX(finest, count);
    }
    return finest;
}

typedef struct {
    MgHistory *history;
    GHashTable *channels; /* by name, in any case */
    GHashTable *periods;  /* their numbers from 1, by label */
    GHashTable *seen;     /* of channel and period */
} Index;

static void add_outcome(Index *self, const char *name, const char *label, gsize row,
                        const MgAmountPair *pair, MgOutcome outcome)
{
    g_autofree char *key = mg_name_fold_label(name);
    MgChannelHistory *channel = g_hash_table_lookup(self->channels, key);
    if (!channel) {
        channel = g_new(MgChannelHistory, 1);
        *channel = (MgChannelHistory){g_strdup(name), row, pair,
                                      g_array_new(FALSE, FALSE, sizeof(MgOutcome)),
                                      g_array_new(FALSE, FALSE, sizeof(guint))};
        g_ptr_array_add(self->history->channels, channel);
        g_hash_table_insert(self->channels, g_strdup(key), channel);
    }
    if (!g_hash_table_contains(self->periods, label))
        g_hash_table_insert(self->periods, g_strdup(label),
                            GSIZE_TO_POINTER(++self->history->n_periods));
    guint period = (guint)GPOINTER_TO_SIZE(g_hash_table_lookup(self->periods, label)) - 1;
    if (!g_hash_table_add(self->seen, g_strdup_printf("%u %s", period, key)) &&
        !self->history->repeat)
        self->history->repeat = g_strdup_printf(_("“%s” has more than one row for “%s”."),
                                                mg_excerpt(name).text, mg_excerpt(label).text);
    g_array_append_val(channel->outcomes, outcome);
    g_array_append_val(channel->periods, period);
}

void mg_history_read(MgHistory *self, const MgLayout *layout, const MgHistoryColumns *columns)
{
    *self = (MgHistory){.channels = g_ptr_array_new_with_free_func(free_channel),
                        .periods_a_year = count_periods_a_year(layout, columns)};
    g_autoptr(GHashTable) channels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) periods = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Index index = {self, channels, periods, seen};
    g_autofree const char **names = g_new0(const char *, columns->names->len + 1);
    g_autofree const char **labels = g_new0(const char *, columns->periods->len + 1);
    gboolean has_periods_across = columns->shape == MG_HISTORY_PERIODS_ACROSS;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        for (guint i = 0; i < columns->pairs->len; i++) {
            const MgAmountPair *pair = &g_array_index(columns->pairs, MgAmountPair, i);
            const char *own = pair->spend->label;
            if (has_periods_across && is_long_period(own) != is_long_period(columns->spend->label))
                continue;
            g_autofree char *name =
                join_labels(layout, columns->names, row, names,
                            columns->shape == MG_HISTORY_CHANNELS_ACROSS ? own : "");
            g_autofree char *label =
                join_labels(layout, columns->periods, row, labels, has_periods_across ? own : "");
            MgOutcome outcome = {read_amount(layout, row, pair->spend),
                                 read_amount(layout, row, pair->result)};
            if (!mg_grid_place(layout->grid, row, pair->spend->index) && !(outcome.result > 0))
                outcome = (MgOutcome){0, 0};
            add_outcome(&index, name, label, row, pair, outcome);
        }
    }
}

void mg_history_clear(MgHistory *self)
{
    g_clear_pointer(&self->channels, g_ptr_array_unref);
    g_clear_pointer(&self->repeat, g_free);
}

gboolean mg_history_has_one_result(const MgHistory *self)
{
    g_autofree double *firsts = g_new0(double, self->n_periods + 1);
    gsize n_same = 0, n_different = 0;
    for (guint i = 0; i < self->channels->len; i++) {
        const MgChannelHistory *channel = self->channels->pdata[i];
        for (guint k = 0; k < channel->outcomes->len; k++) {
            double result = g_array_index(channel->outcomes, MgOutcome, k).result;
            double *first = &firsts[g_array_index(channel->periods, guint, k)];
            if (!(result > 0))
                continue;
            n_same += *first == result;
            n_different += *first > 0 && *first != result;
            *first = result;
        }
    }
    return n_same >= n_different;
}
