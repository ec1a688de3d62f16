#include "io/read/mg-spending-remarks.h"

#include "base/mg-format.h"
#include "io/read/mg-multiples.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-spending-locks.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-link-cells.h"
#include "project/mg-project-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_CITED = 4,
    MOST_ITEMS = 5000,
};

static const char *const rule_names[MG_REMARK_N_KINDS] = {"remarks", "moves", "unused-remarks"};

void mg_spending_remarks_find(MgLayout *layout)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!mg_roles_is_spare(layout, i))
            continue;
        /* Elsewhere "Locked" says that a project must be funded. */
        if (mg_name_has(column->own_name, "locked") && mg_spending_lists_channels(layout) &&
            mg_layout_holds_text(layout, i))
            column->claim = MG_CLAIM_ANSWERED;
        for (gsize row = 0; mg_remark_heads_moves(column->own_name) &&
                            (row = mg_layout_next_sample(layout, row));) {
            const char *text = mg_grid_text(layout->grid, row, i);
            double change = mg_layout_read_roughly(layout, row, i);
            if (*text && isnan(change) &&
                (mg_remark_says_none(text) || !mg_text_means_none(text)) &&
                !mg_change_read(text, &change))
                column->claim = MG_CLAIM_ANSWERED;
        }
    }
}

static gboolean has_bound(const MgTable *items, gsize item, const char *key)
{
    MgCell cell = mg_table_get(items, item, mg_table_find_column(items, key));
    return cell.text ? !mg_bound_text_means_none(cell.text) : !isnan(cell.number);
}

/* Whether the channel's own bound is at least as tight as that share of today's spending. */
static gboolean is_within(const MgTable *items, gsize item, const char *key, double share)
{
    MgCell cell = mg_table_get(items, item, mg_table_find_column(items, key));
    MgCell today = mg_table_get(items, item, mg_table_find_column(items, MG_KEY_CURRENT));
    double own =
        cell.text ? (g_str_equal(cell.text, "100%") ? 1 : NAN) : cell.number / today.number;
    return g_str_equal(key, MG_KEY_MIN) ? own >= share - 1e-12 : own <= share + 1e-12;
}

static gboolean has_channels(const MgLayout *layout)
{
    return mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
           mg_layout_get_finding(layout, "between");
}

gboolean mg_spending_takes_moves(const MgLayout *layout, const MgTable *items)
{
    const MgReadOptions *options = &layout->options->read;
    return has_channels(layout) && mg_table_find_column(items, MG_KEY_CURRENT) >= 0 &&
           !mg_read_options_supply(options, MG_KEY_MIN) &&
           !mg_read_options_supply(options, MG_KEY_MAX);
}

/* Rule "change" has taken a plain "Max change", or has said that it does not. */
static gboolean is_left_to_change_rule(const MgLayout *layout, gsize index)
{
    const char *name = mg_layout_column(layout, index)->own_name;
    return mg_layout_get_finding(layout, "change:max") && mg_roles_is_spare(layout, index) &&
           mg_remark_heads_moves(name) && mg_name_has(name, "max maximum limit cap allowed");
}

/* Returns (transfer full) an array of MgRowRemark. */
static GArray *list_remarks(const MgLayout *layout, const MgTable *items)
{
    GArray *remarks = g_array_new(FALSE, FALSE, sizeof(MgRowRemark));
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        int at = column->header && !column->role && !column->is_input
                     ? mg_column_find(items, column->header)
                     : -1;
        if (at <= 0)
            continue;
        gboolean falls = mg_spending_defers_change(layout, i, TRUE);
        gboolean rises = mg_spending_defers_change(layout, i, FALSE);
        if (!falls && !rises && is_left_to_change_rule(layout, i))
            continue;
        double whole = falls || rises ? mg_spending_find_whole(layout, i) : 1;
        gboolean has_own_rule = mg_spending_locks_reads(layout, i);
        double base = mg_multiples_find_base(layout, i);
        for (gsize item = 0; item < MIN(mg_table_count_rows(items), MOST_ITEMS); item++) {
            MgRowRemark remark = {MG_REMARK_IDLE, item, at, 0, 0, 0, column};
            MgCell cell = mg_table_get(items, item, at);
            remark.kind = falls || rises
                              ? mg_remark_judge_change(falls, rises, whole, cell, &remark)
                          : base > 0 ? mg_multiples_judge(column, base, cell, &remark)
                                     : mg_remark_judge(column, cell, &remark);
            if (remark.kind == MG_REMARK_LOCK)
                remark.down = remark.up = 0;
            if (remark.kind != MG_REMARK_IDLE && !(has_own_rule && mg_spending_says_locked(cell)))
                g_array_append_val(remarks, remark);
        }
    }
    return remarks;
}

static void set_bound(MgTable *items, const MgRowRemark *remark, const char *key, double share)
{
    if (isnan(share))
        return;
    int column = mg_table_find_column(items, key);
    if (column < 0)
        column = mg_table_add_column(items, _(mg_role_find(key)->header), key);
    g_autofree char *text = mg_percentage_to_text(share < 0 ? 0 : share);
    mg_table_set(items, remark->item, column,
                 remark->today > 0
                     ? mg_cell_number(mg_bound_round_inwards(key, fmax(share, 0) * remark->today))
                     : mg_cell_text(text));
}

/* A lock outranks the channel's own bound. A move yields to one that is typed or is tighter.
 * Returns whether the limit holds. `computed` is the items with their formulas worked out. */
static gboolean take_side(MgTable *items, const MgTable *computed, const MgRowRemark *remark,
                          const char *key, double share)
{
    if (remark->kind == MG_REMARK_MOVE && !isnan(share)) {
        if (is_within(computed, remark->item, key, share))
            return TRUE;
        if (has_bound(items, remark->item, key))
            return FALSE;
    }
    set_bound(items, remark, key, share);
    return TRUE;
}

static void take(MgTable *items, const MgTable *computed, MgRowRemark *remark)
{
    gboolean holds = take_side(items, computed, remark, MG_KEY_MIN, 1 - remark->down);
    if (!take_side(items, computed, remark, MG_KEY_MAX, 1 + remark->up) || !holds) {
        remark->kind = MG_REMARK_UNREAD;
        return;
    }
    if (g_str_has_prefix(mg_table_get_key(items, remark->column), MG_KEY_RULE_SOURCE))
        return;
    g_autofree char *key = mg_column_plain_key(items, MG_KEY_RULE_SOURCE, remark->column);
    g_autofree char *header = g_strdup(mg_table_get_header(items, remark->column));
    mg_table_rename_column(items, remark->column, header, key);
}

/* Returns (transfer full) the remarks of that kind, or NULL if there are none. */
static char *cite(const MgTable *items, const GArray *remarks, MgRemarkKind kind)
{
    GString *text = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < remarks->len; i++) {
        const MgRowRemark *remark = &g_array_index(remarks, MgRowRemark, i);
        if (remark->kind != kind || count++ >= MOST_CITED)
            continue;
        MgCell cell = mg_table_get(items, remark->item, remark->column);
        gboolean is_both_ways = remark->down == remark->up && remark->up > 0 && remark->up <= 1;
        g_autofree char *shown = cell.text      ? g_strdup(cell.text)
                                 : is_both_ways ? mg_percentage_to_text(remark->up)
                                                : g_strdup(mg_format(cell.number).text);
        g_string_append(text, count > 1 ? "; " : "");
        g_string_append_printf(
            text, _("%s (“%s: %s”)"), mg_excerpt(mg_table_get_name(items, remark->item)).text,
            mg_excerpt(mg_table_get_header(items, remark->column)).text, mg_excerpt(shown).text);
    }
    if (count > MOST_CITED)
        g_string_append_printf(text, _("; and %u more"), count - MOST_CITED);
    return g_string_free(text, count == 0);
}

static void conclude(MgLayout *layout, MgRemarkKind kind, const char *cited)
{
    gboolean is_ignored = mg_layout_is_answered(layout, rule_names[kind], "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, rule_names[kind], MG_FINDING_QUESTION,
        kind == MG_REMARK_UNREAD
            ? _("The plan takes no account of this, unless you enter it under Min and "
                "Max: %s.")
        : is_ignored ? _("This plays no part: %s.")
        : kind == MG_REMARK_LOCK
            ? _("Must today’s spending be kept for %s? It was read so.")
            : _("Are these limits on the move from today’s spending? They were read "
                "so: %s."),
        cited);
    if (kind != MG_REMARK_UNREAD)
        mg_finding_offer(finding, "use",
                         kind == MG_REMARK_LOCK ? _("Keep Today’s Spending") : _("Obey Them"),
                         !is_ignored);
    mg_finding_offer(finding, "ignore", kind == MG_REMARK_UNREAD ? _("Go On") : _("Not Used"),
                     is_ignored);
}

void mg_spending_remarks_apply(MgLayout *layout, MgProject *project)
{
    MgTable *items = project->items;
    if (mg_sheet_is_own_export(layout->sheet) || !has_channels(layout))
        return;
    g_autoptr(GArray) remarks = list_remarks(layout, items);
    if (remarks->len == 0)
        return;
    /* The problem reports these. */
    MgFaults ignored = {0};
    g_autoptr(MgTable) computed = mg_project_compute_items(project, -1, &ignored, &ignored);
    mg_faults_clear(&ignored);
    for (guint i = 0; i < remarks->len && mg_spending_takes_moves(layout, items); i++) {
        MgRowRemark *remark = &g_array_index(remarks, MgRowRemark, i);
        const char *text = mg_table_get(items, remark->item, remark->column).text;
        if (remark->kind == MG_REMARK_UNREAD && text)
            remark->kind = mg_remark_judge_amount(layout, computed, text, remark);
    }
    /* Locks come last, to replace the moves. */
    for (int kind = MG_REMARK_MOVE; kind >= MG_REMARK_LOCK; kind--)
        for (guint i = 0; i < remarks->len; i++) {
            MgRowRemark *remark = &g_array_index(remarks, MgRowRemark, i);
            if (remark->kind != kind || mg_layout_is_answered(layout, rule_names[kind], "ignore"))
                continue;
            if (mg_spending_takes_moves(layout, items))
                take(items, computed, remark);
            else
                remark->kind = MG_REMARK_UNREAD;
        }
    for (MgRemarkKind kind = MG_REMARK_LOCK; kind < MG_REMARK_N_KINDS; kind++) {
        g_autofree char *cited = cite(items, remarks, kind);
        if (cited)
            conclude(layout, kind, cited);
    }
}
