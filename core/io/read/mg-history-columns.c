#include "io/read/mg-history-columns.h"

#include "io/read/mg-elasticity-fit.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define QUALIFIERS "cost costs attributed incremental actual actuals planned net gross"
#define FILLERS "ad ads in on of from daily weekly monthly quarterly annual yearly"

enum {
    MOST_COLUMNS = 400,
    MOST_NAMED = 5,
};

static void clear_amount(gpointer data)
{
    MgAmountColumn *amount = data;
    g_free(amount->label);
    g_free(amount->noun);
    g_free(amount->unit);
}

static const MgAmountColumn *amount_at(const MgHistoryColumns *self, guint index)
{
    return &g_array_index(self->amounts, MgAmountColumn, index);
}

static void append_word(GString *text, const char *word)
{
    g_string_append(g_string_append(text, text->len ? " " : ""), word);
}

static MgAmountColumn take_apart(const char *header, gsize index, gboolean is_spending)
{
    GString *label = g_string_new(NULL), *noun = g_string_new(NULL), *unit = g_string_new(NULL);
    g_auto(GStrv) words = g_strsplit_set(header, " _\n()[]:,", -1);
    for (GStrv word = words; *word; word++) {
        g_autofree char *name = mg_column_normalise(*word);
        g_autofree char *bracketed = g_strdup_printf("(%s)", *word);
        if (mg_text_has_currency(*word) ||
            (mg_text_is_unit(*word) && mg_header_find_scale(bracketed)))
            append_word(unit, *word);
        else if (mg_spending_names_spend(name) || mg_spending_names_result(name) ||
                 mg_name_is(name, QUALIFIERS))
            append_word(noun, name);
        else if (*name && !mg_name_is(name, FILLERS))
            append_word(label, *word);
    }
    return (MgAmountColumn){index, is_spending, g_string_free(label, FALSE),
                            g_string_free(noun, FALSE), g_string_free(unit, FALSE)};
}

static const char *name_rule(gboolean is_spending)
{
    return is_spending ? "history-spend" : "history-result";
}

/* A result that is named in other words than usual, such as "Conv. value" or "Benefit", or that
 * the user chose. Left alone, each period would become an option to choose from. */
static gboolean is_other_result(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return column->header && !mg_spending_names_result(column->own_name) &&
           (mg_spending_interpret(column->own_name) == MG_MEANS_RESULT ||
            mg_layout_is_answered(layout, name_rule(FALSE), column->label) ||
            g_strcmp0(column->own_role, MG_KEY_BENEFIT) == 0 ||
            (mg_hint_rate(column->own_name, MG_KEY_BENEFIT) == MG_HINT_USUAL &&
             !mg_column_is_return(column))) &&
           mg_layout_holds_values(layout, index);
}

/* The folded table's header must be known for a result. */
static MgAmountColumn take_as_result(const MgColumn *column, gsize index)
{
    MgAmountColumn amount = take_apart(column->header, index, FALSE);
    *amount.label = '\0';
    mg_set_text(&amount.noun, mg_spending_interpret(column->own_name) == MG_MEANS_RESULT
                                  ? "revenue"
                                  : "response");
    return amount;
}

static gboolean heads_channels(const MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->header &&
            mg_name_has(mg_layout_column(layout, i)->own_name, MG_CHANNEL_WORDS) &&
            mg_spending_interpret(mg_layout_column(layout, i)->own_name) == MG_MEANS_OTHER &&
            mg_layout_holds_text(layout, i))
            return TRUE;
    return FALSE;
}

/* Returns FALSE if the table has curves of its own, or is not about spending on channels. */
static gboolean sort_columns(MgHistoryColumns *self, const MgLayout *layout)
{
    gboolean has_channels = heads_channels(layout), is_spent = FALSE;
    gssize first_text = -1;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->header)
            continue;
        MgMeaning meaning = mg_spending_interpret(column->own_name);
        if (meaning >= MG_MEANS_CEILING || mg_column_is(column, MG_KEY_X))
            return FALSE;
        gboolean is_cost = has_channels && mg_name_is(column->own_name, "cost costs");
        if (is_other_result(layout, i)) {
            MgAmountColumn amount = take_as_result(column, i);
            g_array_append_val(self->amounts, amount);
        } else if (meaning == MG_MEANS_SPEND || meaning == MG_MEANS_RESULT || is_cost) {
            MgAmountColumn amount = take_apart(column->header, i, meaning != MG_MEANS_RESULT);
            g_array_append_val(self->amounts, amount);
            is_spent |= mg_name_has(column->own_name, "spend spends spent spending");
        } else if (mg_spending_holds_periods(layout, i)) {
            g_array_append_val(self->periods, i);
        } else if (mg_layout_holds_text(layout, i)) {
            if (mg_name_has(column->own_name, MG_CHANNEL_WORDS " " MG_MARKET_WORDS))
                g_array_append_val(self->names, i);
            else if (first_text < 0 || mg_column_is(column, MG_KEY_ITEM))
                first_text = (gssize)i;
        }
    }
    gsize n_spends = 0;
    for (guint i = 0; i < self->amounts->len; i++)
        n_spends += amount_at(self, i)->is_spending && *amount_at(self, i)->label;
    /* Beside a pair of columns for each channel, other text is a comment. */
    if (!has_channels && first_text >= 0 && (n_spends < 2 || self->periods->len == 0))
        g_array_append_vals(self->names, &(gsize){(gsize)first_text}, 1);
    return has_channels || is_spent;
}

static gboolean are_alike(const MgAmountColumn *one, const MgAmountColumn *other)
{
    return one->is_spending == other->is_spending && g_str_equal(one->noun, other->noun) &&
           g_ascii_strcasecmp(one->unit, other->unit) == 0;
}

/* Whether the column is one channel's or one period's, or whatever else the shape calls for. */
static gboolean fits_shape(const MgHistoryColumns *self, const MgAmountColumn *amount)
{
    return self->shape == MG_HISTORY_LONG ||
           (*amount->label && !mg_label_read_wording(amount->label) &&
            mg_text_is_period(amount->label) == (self->shape == MG_HISTORY_PERIODS_ACROSS));
}

static const char *name_kind(const MgHistoryColumns *self, const MgLayout *layout,
                             const MgAmountColumn *amount)
{
    return self->shape == MG_HISTORY_LONG ? mg_layout_column(layout, amount->index)->label
                                          : amount->noun;
}

/* What was spent goes before what was planned, and money before counts. */
static const MgAmountColumn *choose_kind(const MgHistoryColumns *self, const MgLayout *layout,
                                         gboolean is_spending)
{
    const MgAmountColumn *chosen = NULL;
    int best = -1;
    for (guint i = 0; i < self->amounts->len; i++) {
        const MgAmountColumn *amount = amount_at(self, i);
        if (amount->is_spending != is_spending || !fits_shape(self, amount))
            continue;
        const char *name = mg_layout_column(layout, amount->index)->own_name;
        int score = 8 * mg_layout_is_answered(layout, name_rule(is_spending),
                                              name_kind(self, layout, amount)) +
                    4 * !mg_name_has(name, "budget* plan* forecast total") +
                    2 * mg_name_has(name, "revenue* sales profit value") +
                    mg_name_has(name, "attributed incremental actual*");
        chosen = score > best ? amount : chosen;
        best = MAX(best, score);
    }
    return chosen;
}

/* "Social media spend" goes with "Social revenue". */
static gboolean share_label(const MgAmountColumn *one, const MgAmountColumn *other)
{
    g_autofree char *first = mg_column_normalise(one->label);
    g_autofree char *second = mg_column_normalise(other->label);
    g_autofree char *first_stem = mg_name_without(first, "media");
    g_autofree char *second_stem = mg_name_without(second, "media");
    return g_str_equal(first_stem, second_stem);
}

static const MgAmountColumn *find_beside(const MgHistoryColumns *self, const MgAmountColumn *amount,
                                         const MgAmountColumn *kind)
{
    for (guint i = 0; i < self->amounts->len; i++)
        if (are_alike(amount_at(self, i), kind) && share_label(amount_at(self, i), amount))
            return amount_at(self, i);
    return NULL;
}

/* Returns how many columns of spending have a result. */
static gsize pair_up(MgHistoryColumns *self, const MgLayout *layout, MgHistoryShape shape)
{
    self->shape = shape;
    self->spend = choose_kind(self, layout, TRUE);
    self->result = choose_kind(self, layout, FALSE);
    self->misfit = NULL;
    g_array_set_size(self->pairs, 0);
    if (!self->spend || !self->result)
        return 0;
    if (shape == MG_HISTORY_LONG)
        return g_array_append_vals(self->pairs, &(MgAmountPair){self->spend, self->result}, 1)->len;
    gsize count = 0;
    for (guint i = 0; i < self->amounts->len; i++) {
        const MgAmountColumn *amount = amount_at(self, i);
        if (!amount->is_spending || !fits_shape(self, amount) ||
            (!are_alike(amount, self->spend) && find_beside(self, amount, self->spend)))
            continue;
        MgAmountPair pair = {amount, find_beside(self, amount, self->result)};
        g_array_append_val(self->pairs, pair);
        count += pair.result != NULL;
        if (g_ascii_strcasecmp(amount->unit, self->spend->unit) != 0)
            self->misfit = amount;
    }
    return count;
}

gboolean mg_history_columns_find(MgHistoryColumns *self, const MgLayout *layout)
{
    *self = (MgHistoryColumns){
        .periods = g_array_new(FALSE, FALSE, sizeof(gsize)),
        .names = g_array_new(FALSE, FALSE, sizeof(gsize)),
        .amounts = g_array_new(FALSE, FALSE, sizeof(MgAmountColumn)),
        .pairs = g_array_new(FALSE, FALSE, sizeof(MgAmountPair)),
    };
    g_array_set_clear_func(self->amounts, clear_amount);
    gboolean has_result = FALSE;
    for (gsize i = 0; i < layout->columns->len && layout->columns->len <= MOST_COLUMNS; i++)
        has_result |= mg_layout_column(layout, i)->header &&
                      (mg_spending_names_result(mg_layout_column(layout, i)->own_name) ||
                       is_other_result(layout, i));
    if (!has_result || !sort_columns(self, layout))
        return FALSE;
    if (self->periods->len == 0)
        return self->names->len > 0 &&
               pair_up(self, layout, MG_HISTORY_PERIODS_ACROSS) >= MG_FIT_FEWEST_PERIODS;
    if (pair_up(self, layout, MG_HISTORY_CHANNELS_ACROSS) > 1)
        return TRUE;
    /* "TV spend" beside "Radio spend" is one channel's, whatever the rows are. */
    return self->names->len > 0 && self->pairs->len < 2 && pair_up(self, layout, MG_HISTORY_LONG) &&
           (!*self->spend->label || !*self->result->label ||
            share_label(self->spend, self->result));
}

void mg_history_columns_clear(MgHistoryColumns *self)
{
    g_clear_pointer(&self->periods, g_array_unref);
    g_clear_pointer(&self->names, g_array_unref);
    g_clear_pointer(&self->amounts, g_array_unref);
    g_clear_pointer(&self->pairs, g_array_unref);
}

static void ask_for_kind(const MgHistoryColumns *self, MgLayout *layout,
                         const MgAmountColumn *chosen)
{
    g_autoptr(GPtrArray) kinds = g_ptr_array_new();
    for (guint i = 0; i < self->amounts->len; i++) {
        const MgAmountColumn *amount = amount_at(self, i);
        const char *kind = name_kind(self, layout, amount);
        if (amount->is_spending == chosen->is_spending && fits_shape(self, amount) &&
            !g_ptr_array_find_with_equal_func(kinds, kind, g_str_equal, NULL))
            g_ptr_array_add(kinds, (gpointer)kind);
    }
    if (kinds->len < 2)
        return;
    const char *used = name_kind(self, layout, chosen);
    MgFinding *finding = mg_layout_conclude(
        layout, name_rule(chosen->is_spending), MG_FINDING_QUESTION,
        chosen->is_spending ? _("Is “%s” what was spent? The curves were fitted to it.")
                            : _("Is “%s” the result to raise? The curves were fitted to it."),
        mg_excerpt(used).text);
    for (guint i = 0; i < kinds->len; i++)
        mg_finding_offer(finding, kinds->pdata[i], mg_excerpt(kinds->pdata[i]).text,
                         g_str_equal(kinds->pdata[i], used));
}

static gboolean lists(const GArray *indices, gsize index)
{
    for (guint i = 0; i < indices->len; i++)
        if (g_array_index(indices, gsize, i) == index)
            return TRUE;
    return FALSE;
}

static gboolean is_used(const MgHistoryColumns *self, gsize index)
{
    for (guint i = 0; i < self->pairs->len; i++) {
        MgAmountPair pair = g_array_index(self->pairs, MgAmountPair, i);
        if (pair.spend->index == index || (pair.result && pair.result->index == index))
            return TRUE;
    }
    return lists(self->periods, index) || lists(self->names, index);
}

void mg_history_columns_conclude(const MgHistoryColumns *self, MgLayout *layout)
{
    ask_for_kind(self, layout, self->spend);
    ask_for_kind(self, layout, self->result);
    g_autoptr(GString) unused = g_string_new(NULL);
    gsize count = 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header && !is_used(self, i) && count++ < MOST_NAMED)
            g_string_append_printf(unused, unused->len ? _(", “%s”") : _("“%s”"),
                                   mg_excerpt(column->label).text);
    }
    if (count > MOST_NAMED)
        g_string_append_printf(unused, _(" and %zu more"), count - MOST_NAMED);
    if (count > 0)
        mg_layout_conclude(layout, "history-unused", MG_FINDING_NOTICE,
                           _("Not used from the history: %s."), unused->str);
}
