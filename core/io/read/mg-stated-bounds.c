#include "io/read/mg-stated-bounds.h"

#include "base/mg-format.h"
#include "io/read/mg-spending-remarks.h"
#include "io/read/mg-stated-move.h"
#include "project/mg-amount.h"
#include "project/mg-computed.h"
#include "project/mg-project-columns.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 8
};

static const char *const keys[] = {MG_KEY_MIN, MG_KEY_MAX};

static double get_side(const MgStatedMove *move, int side)
{
    return side ? move->high : move->low;
}

static gboolean is_lock(const MgStatedMove *move)
{
    return move->low == move->high;
}

/* Two amounts for one limit may be those of two years, or of two scenarios. */
static gboolean has_rival(const GArray *moves, const MgStatedMove *move)
{
    for (guint i = 0; i < moves->len; i++) {
        const MgStatedMove *other = &g_array_index(moves, MgStatedMove, i);
        if (other->item == move->item && other->kind == move->kind &&
            isnan(other->low) == isnan(move->low) && isnan(other->high) == isnan(move->high) &&
            (fabs(other->low - move->low) > 0 || fabs(other->high - move->high) > 0))
            return TRUE;
    }
    return FALSE;
}

/* Returns (transfer full) the moves but for those of a statement with a rival. */
static GArray *drop_rivals(const GArray *moves)
{
    g_autoptr(GHashTable) doubted = g_hash_table_new(NULL, NULL);
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(MgStatedMove));
    const MgStatedMove *all = (const MgStatedMove *)moves->data;
    for (guint i = 0; i < moves->len; i++)
        if (has_rival(moves, &all[i]))
            g_hash_table_add(doubted, all[i].statement);
    for (guint i = 0; i < moves->len; i++)
        if (!g_hash_table_contains(doubted, all[i].statement))
            g_array_append_val(kept, all[i]);
    return kept;
}

/* "TV may move by up to 40%" is an exception to the limit for each channel. A floor is not. */
static gboolean has_exception(const GArray *moves, gsize item, int side)
{
    for (guint i = 0; i < moves->len; i++) {
        const MgStatedMove *move = &g_array_index(moves, MgStatedMove, i);
        if (move->item == (gssize)item && !isnan(get_side(move, side)) &&
            (move->kind != MG_MOVE_TO_AMOUNT || is_lock(move)))
            return TRUE;
    }
    return FALSE;
}

/* Returns NaN for no bound. */
static double read_own_bound(const MgTable *computed, gsize item, const char *key, double today)
{
    MgCell cell = mg_table_get(computed, item, mg_table_find_column(computed, key));
    if (!cell.text)
        return cell.number;
    return today * (mg_percentage_read(cell.text) + (*cell.text == '+' || *cell.text == '-'));
}

static void write_bound(MgTable *items, gsize item, int side, const MgStatedMove *move,
                        double level)
{
    int column = mg_table_find_column(items, keys[side]);
    if (column < 0)
        column = mg_table_add_column(items, _(mg_role_find(keys[side])->header), keys[side]);
    g_autofree char *share = mg_percentage_to_text(get_side(move, side));
    mg_table_set(items, item, column,
                 move->kind == MG_MOVE_BY_SHARE
                     ? mg_cell_text(share)
                     : mg_cell_number(mg_bound_round_inwards(keys[side], level)));
}

/* Narrows the channel's `bounds`, or for a lock replaces them. FALSE if the move cannot hold. */
static gboolean narrow(MgTable *items, gsize item, double today, const GArray *moves,
                       const MgStatedMove *move, double bounds[2])
{
    gboolean holds = TRUE;
    if (is_lock(move) && !isnan(today))
        bounds[0] = bounds[1] = NAN;
    for (int side = 0; side < 2; side++) {
        double stated = get_side(move, side), inwards = side ? -1 : 1;
        if (isnan(stated) || (move->item < 0 && has_exception(moves, item, side)))
            continue;
        double level = move->kind == MG_MOVE_BY_SHARE    ? today * stated
                       : move->kind == MG_MOVE_BY_AMOUNT ? today + stated
                                                         : stated;
        level = level < 0 ? 0 : level;
        if (isnan(level) || inwards * (level - bounds[!side]) > 1e-9 * level) {
            holds = FALSE;
        } else if (!(inwards * (level - bounds[side]) <= 0)) {
            bounds[side] = level;
            write_bound(items, item, side, move, level);
        }
    }
    return holds;
}

/* Locks come first, then what is said of this channel, then what is said of each. */
static int rank(const MgStatedMove *move)
{
    return move->item < 0 ? 2 : !is_lock(move);
}

static void bound_channel(MgTable *items, const MgTable *computed, gsize item, const GArray *moves,
                          GPtrArray *clashes)
{
    double today =
        mg_table_get(computed, item, mg_table_find_column(computed, MG_KEY_CURRENT)).number;
    double bounds[] = {read_own_bound(computed, item, MG_KEY_MIN, today),
                       read_own_bound(computed, item, MG_KEY_MAX, today)};
    for (int turn = 0; turn < 3; turn++)
        for (guint i = 0; i < moves->len; i++) {
            const MgStatedMove *move = &g_array_index(moves, MgStatedMove, i);
            if (rank(move) != turn || (move->item >= 0 && move->item != (gssize)item) ||
                narrow(items, item, today, moves, move, bounds))
                continue;
            g_autofree char *quote = mg_statement_shorten(move->statement);
            g_ptr_array_add(clashes,
                            g_strdup_printf(_("“%s” for %s"), quote,
                                            mg_excerpt(mg_table_get_name(items, item)).text));
        }
}

static char *describe_side(const MgProject *project, const MgStatedMove *move, int side)
{
    double stated = get_side(move, side);
    return move->kind == MG_MOVE_BY_SHARE ? mg_percentage_to_text(stated)
                                          : mg_words_cost(project, fabs(stated));
}

static char *describe_range(const MgProject *project, const MgStatedMove *move)
{
    g_autofree char *low = isnan(move->low) ? NULL : describe_side(project, move, 0);
    g_autofree char *high = isnan(move->high) ? NULL : describe_side(project, move, 1);
    const char *one = low ? low : high;
    if (move->kind == MG_MOVE_BY_AMOUNT)
        return g_strdup_printf(low && high ? _("moves by at most %s")
                               : low       ? _("falls by at most %s")
                                           : _("rises by at most %s"),
                               one);
    if (move->kind == MG_MOVE_TO_AMOUNT)
        return g_strdup_printf(low && high ? _("gets exactly %s")
                               : low       ? _("gets at least %s")
                                           : _("gets at most %s"),
                               one);
    if (is_lock(move))
        return g_strdup(_("keeps today’s spending"));
    return low && high ? g_strdup_printf(_("gets %s to %s of today’s spending"), low, high)
                       : g_strdup_printf(low ? _("gets at least %s of today’s spending")
                                             : _("gets at most %s of today’s spending"),
                                         one);
}

static char *join(const GPtrArray *texts)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(texts->len, MOST_LISTED); i++)
        g_string_append(g_string_append(text, i ? "; " : ""), texts->pdata[i]);
    if (texts->len > MOST_LISTED)
        g_string_append_printf(text, _("; and %u more"), texts->len - MOST_LISTED);
    return g_string_free(text, FALSE);
}

static void ask(MgLayout *layout, const MgProject *project, const GArray *moves, gboolean is_used)
{
    g_autoptr(GPtrArray) readings = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < moves->len; i++) {
        const MgStatedMove *move = &g_array_index(moves, MgStatedMove, i);
        g_autofree char *range = describe_range(project, move);
        g_autofree char *quote = mg_statement_shorten(move->statement);
        const char *name = move->item < 0 ? _("each channel")
                                          : mg_table_get_name(project->items, (gsize)move->item);
        g_ptr_array_add(readings, g_strdup_printf(_("%s %s (“%s%s”)"), mg_excerpt(name).text, range,
                                                  quote, move->n_clauses > 1 ? "…" : ""));
    }
    g_autofree char *list = join(readings);
    MgFinding *finding = mg_layout_conclude(
        layout, "stated-moves", MG_FINDING_QUESTION,
        is_used ? _("Must the plan obey the limits around the table? They were read so: %s.")
                : _("This plays no part: %s."),
        list);
    mg_finding_offer(finding, "use", _("Obey Them"), is_used);
    mg_finding_offer(finding, "ignore", _("Not Used"), !is_used);
}

void mg_stated_bounds_apply(MgLayout *layout, MgProject *project, GArray *statements)
{
    if (statements->len == 0 || !mg_spending_takes_moves(layout, project->items))
        return;
    /* The problem reports these. */
    MgFaults ignored = {0};
    g_autoptr(MgTable) computed = mg_project_compute_items(project, -1, &ignored, &ignored);
    mg_faults_clear(&ignored);
    g_autoptr(GArray) stated = mg_stated_moves_read(layout, computed, statements);
    g_autoptr(GArray) moves = drop_rivals(stated);
    if (moves->len == 0)
        return;
    for (guint i = 0; i < moves->len; i++) {
        const MgStatedMove *move = &g_array_index(moves, MgStatedMove, i);
        for (guint k = 0; k < move->n_clauses; k++)
            move->statement[k].is_used = TRUE;
    }
    gboolean is_used = !mg_layout_is_answered(layout, "stated-moves", "ignore");
    ask(layout, project, moves, is_used);
    g_autoptr(GPtrArray) clashes = g_ptr_array_new_with_free_func(g_free);
    for (gsize item = 0; is_used && item < mg_table_count_rows(computed); item++)
        bound_channel(project->items, computed, item, moves, clashes);
    if (clashes->len == 0)
        return;
    g_autofree char *list = join(clashes);
    mg_layout_offer_go_on(
        layout, mg_layout_conclude(layout, "unmet-moves", MG_FINDING_QUESTION,
                                   _("The plan does not obey this, as the channel has a bound "
                                     "against it or no spending today: %s."),
                                   list));
}
