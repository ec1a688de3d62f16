#include "io/read/mg-spending-remarks.h"

#include "base/mg-format.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-spending-locks.h"
#include "io/read/mg-statements.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-computed.h"
#include "project/mg-link-cells.h"
#include "project/mg-project-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LOCKS "locked lock committed contracted noncancel* uncancel* ringfenced"
#define CONTRACTS "contract contracts contractual* commitment* signed upfront"
/* A fee may be fixed and a food frozen, so these lock only alone or with a contract. */
#define STATES "fixed frozen"
#define DENIALS "not no non never none un t"
#define HEDGES                                                                                     \
    "part partly partial* half some mostly was were previously if unless may maybe min max "       \
    "rate rates price prices cpm cpc cpa fee fees"
#define DEMANDS "must cannot min max cap capped floor limit limited protect* keep hold"
/* These hint at a limit only in a column of notes. */
#define HINTS "only least most exceed* beyond deal agreement pause* stop* saturat* sold ceiling"
#define MULTIPLES "index idx x multiple multiplier factor"
#define BOUND_NOUNS                                                                                \
    "bound bounds limit spend spending budget constraint constr channel of vs current today s ly " \
    "last year plan base 100 pct percent " MULTIPLES

enum {
    MOST_MULTIPLE = 10,
    MOST_CITED = 4,
    MOST_ITEMS = 5000,
    LONGEST_REMARK = 400,
};

typedef enum {
    IDLE = -1,
    LOCK,
    MOVE,
    UNREAD,
    N_KINDS,
} Kind;

static const char *const rule_names[N_KINDS] = {"remarks", "moves", "unused-remarks"};

typedef struct {
    Kind kind;
    gsize item;
    int column;
    double down, up; /* shares of today's spending; NaN for no limit */
    double today;    /* today's spending if the limit was given as money, or else 0 */
    const MgColumn *source;
} Remark;

/* "Flex" or "Can move by": any share under it is a limit both ways. */
static gboolean heads_moves(const char *name)
{
    return !mg_spending_names_result(name) && !mg_spending_names_marginal(name) &&
           !mg_name_has(name, "decrease cut reduction down drop increase up growth rise min "
                              "minimum lower upper roas roi elasticity") &&
           (mg_name_has(name, "flex flexibility leeway") ||
            (mg_name_has(name, "move movement change shift swing vary variation deviation") &&
             mg_name_has(name, "can may allowed permitted max maximum limit limits cap")));
}

/* Unlike "n/a" or a dash, "none" under a header about moves may forbid them. */
static gboolean says_none(const char *text)
{
    g_autofree char *name = mg_name_with_brackets(text);
    return mg_name_is(name, "none nil");
}

/* Under these only a signed share is a move: "20%" may be one of the budget. */
static gboolean heads_limits(const char *name)
{
    return mg_name_has(name, "constraint* guardrail* restriction* rule rules limit limits bounds "
                             "corridor tolerance allowed");
}

/* "Min % of LY", unlike "Min % of budget". */
static gboolean heads_share_of_today(const MgColumn *column)
{
    g_autofree char *name = mg_name_with_brackets(column->header);
    return !column->role && strchr(column->header, '%') && mg_name_has(name, "of") &&
           mg_name_has(name, "current today ly last") && !mg_name_has(name, "budget");
}

/* Returns -1 for a header that only says "lower bound", 1 for an upper one, and otherwise 0. */
static int find_side(const MgColumn *column)
{
    if (!column->header || mg_text_has_currency(column->header) ||
        (strchr(column->header, '%') && !heads_share_of_today(column)) ||
        mg_header_find_scale(column->header))
        return 0;
    g_autofree char *name = mg_name_with_brackets(column->header);
    g_autofree char *rest = mg_name_without(name, BOUND_NOUNS);
    return mg_name_is(rest, "max maximum upper cap high up") -
           mg_name_is(rest, "min minimum lower floor low");
}

/* What stands for today's spending in a column of bounds: 1, 100, or 0 if neither fits. A lower
 * bound may not lie above it, nor an upper one below. `total` gets the sum of the cells. */
static double find_base(const MgLayout *layout, gsize index, double *total)
{
    double least = NAN, most = NAN;
    *total = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, index);
        double value = mg_layout_read_roughly(layout, row, index);
        gboolean is_percent = strchr(text, '%') ||
                              g_strcmp0(mg_grid_get_note(layout->grid, row, index).unit, "%") == 0;
        if (mg_text_has_currency(text) ||
            (is_percent && !heads_share_of_today(mg_layout_column(layout, index))))
            return 0;
        if (isnan(value) && !mg_return_read(text, &value))
            continue;
        least = fmin(least, value);
        most = fmax(most, value);
        *total += value;
    }
    double base = most > MOST_MULTIPLE ? 100 : 1;
    return (find_side(mg_layout_column(layout, index)) < 0
                ? least >= 0 && most > 0 && most <= base
                : least >= base && most <= MOST_MULTIPLE * base)
               ? base
               : 0;
}

/* Under a plain "Min" and "Max" it takes both to tell: they enclose the base in every row, and are
 * far too small to be money. */
static double find_multiple_base(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    int side = find_side(column);
    gssize spending = mg_layout_find(layout, MG_KEY_CURRENT);
    double total = 0, spent = 0;
    double base = side && spending >= 0 ? find_base(layout, index, &total) : 0;
    if (base == 0)
        return 0;
    g_autofree char *name = mg_name_with_brackets(column->header);
    if (mg_name_has(name, MULTIPLES) || heads_share_of_today(column))
        return base;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        spent += fmax(0, mg_layout_read_roughly(layout, row, spending));
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        double other;
        if (find_side(mg_layout_column(layout, i)) == -side && find_base(layout, i, &other) == base)
            return MOST_MULTIPLE * fmax(total, other) < spent ? base : 0;
    }
    return 0;
}

void mg_spending_remarks_find_multiples(MgLayout *layout)
{
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (column->claim < MG_CLAIM_ANSWERED && find_multiple_base(layout, i) > 0) {
            column->role = NULL;
            column->claim = MG_CLAIM_ANSWERED;
        }
    }
}

static Kind judge_multiple(const MgColumn *column, double base, MgCell cell, Remark *remark)
{
    double value = cell.number;
    if (cell.text ? mg_text_means_none(cell.text) : isnan(value))
        return IDLE;
    if (cell.text && !mg_return_read(cell.text, &value))
        return UNREAD;
    remark->down = find_side(column) < 0 ? 1 - value / base : NAN;
    remark->up = find_side(column) > 0 ? value / base - 1 : NAN;
    return MOVE;
}

/* "Down" or "Can go up": a share under it is a limit one way. Returns -1, 1, or 0 for neither. */
static int find_direction(const char *name)
{
    g_autofree char *rest = mg_name_without(name, "can may go move flex by pct percent");
    return mg_name_is(rest, "up upward upwards") - mg_name_is(rest, "down downward downwards");
}

static Kind judge_one_way(const MgColumn *column, MgCell cell, Remark *remark)
{
    if (cell.text || isnan(cell.number))
        return cell.text && !mg_text_means_none(cell.text) ? UNREAD : IDLE;
    gboolean is_down = find_direction(column->own_name) < 0;
    double share = is_down ? fabs(cell.number) : cell.number;
    share /= strchr(column->header, '%') && share > 1 ? 100 : 1;
    remark->down = is_down ? share : NAN;
    remark->up = is_down ? NAN : share;
    /* 1 may be 1% or 100%. */
    return share >= 0 && share < 1 ? MOVE : UNREAD;
}

static double fetch_share(const GMatchInfo *match, const char *name)
{
    g_autofree char *digits = g_match_info_fetch_named(match, name);
    return digits ? g_ascii_strtod(digits, NULL) / 100 : 0;
}

/* The whole text must be the limit, so that no condition on it is lost. */
static gboolean read_move(const char *text, gboolean needs_sign, Remark *remark)
{
    static const char *const spellings[][2] = {
        {"−", "-"},         {"–", "-"},       {"+/-", "±"},    {"+-", "±"},   {"up to", ""},
        {"either way", ""}, {"no cuts", "0"}, {"no cut", "0"}, {"down", "-"}, {"up", "+"},
        {"max", ""},        {" to ", "/"},    {"and", "/"},    {" ", ""}};
    static const char *const forms[] = {
        "^(?:-(?<down>\\d+(?:\\.\\d+)?)%?|0%?)[/,;]?\\+(?<up>\\d+(?:\\.\\d+)?)%$",
        "^\\+(?<up>\\d+(?:\\.\\d+)?)%?[/,;]?-(?<down>\\d+(?:\\.\\d+)?)%$",
        "^±(?<down>(?<up>\\d+(?:\\.\\d+)?))%$", "^(?<down>(?<up>\\d+(?:\\.\\d+)?))%$"};
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_autoptr(GString) plain = g_string_new(lower);
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(plain, spellings[i][0], spellings[i][1], 0);
    for (gsize i = 0; strchr(text, '%') && i < G_N_ELEMENTS(forms) - (needs_sign != 0); i++) {
        g_autoptr(GRegex) form = g_regex_new(forms[i], 0, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(form, plain->str, 0, &match))
            continue;
        remark->down = fetch_share(match, "down");
        remark->up = fetch_share(match, "up");
        return TRUE;
    }
    return FALSE;
}

static gboolean has_amount(const char *text)
{
    return mg_text_has_currency(text) ||
           g_regex_match_simple("%|\\d ?[km]\\b|\\b(?!20[2-9]\\d\\b)\\d{3}", text, G_REGEX_CASELESS,
                                0);
}

static Kind judge_words(const char *text, Remark *remark)
{
    g_autofree char *words = mg_statement_read_words(text);
    g_autofree char *core = mg_name_without(words, "do be spend budget allowed");
    g_autofree char *way = mg_name_without(core, "can may go move");
    if (mg_name_is(core, "no_cut no_cuts not_cut cannot_cut no_decrease no_reduction not_reduce") ||
        mg_name_is(way, "up_only only_up increase_only only_increase")) {
        remark->up = NAN;
        return MOVE;
    }
    if (mg_name_is(core, "no_increase not_increase cannot_increase") ||
        mg_name_is(way, "down_only only_down decrease_only only_decrease cut_only cuts_only")) {
        remark->down = NAN;
        return MOVE;
    }
    if (mg_name_is(core, STATES
                   " not_change not_touch not_move cannot_change cannot_move "
                   "leave_as_is keep_as_is leave_alone leave_unchanged keep_flat hold_flat") ||
        g_str_has_prefix(core, "non_cancel"))
        return has_amount(text) ? UNREAD : LOCK;
    /* "Signed to December - cannot change", but not "cannot change the creative". */
    if (g_regex_match_simple("[-–—,;:(] *(cannot|can['’]t|do not) (change|move|touch)[.)]?$", text,
                             G_REGEX_CASELESS, 0))
        return has_amount(text) || mg_name_has(words, HEDGES) ? UNREAD : LOCK;
    gboolean is_denied = mg_name_has(words, DENIALS);
    gboolean has_contract = mg_name_has(words, CONTRACTS);
    gboolean is_running = g_regex_match_simple(
        "^(contract |deal )?(signed|under contract) (to|until|till|through)\\b", text,
        G_REGEX_CASELESS, 0);
    if (mg_name_has(words, LOCKS) || is_running || (has_contract && mg_name_has(words, STATES))) {
        g_autofree char *rest = mg_name_without(words, LOCKS " " DENIALS " yet");
        if (is_denied && !*rest)
            return IDLE;
        return is_denied || has_amount(text) || mg_name_has(words, HEDGES) ? UNREAD : LOCK;
    }
    return (has_contract && !is_denied) || mg_name_has(words, DEMANDS) ||
                   strstr(words, "do_not_") ||
                   (mg_name_has(words, STATES) && strpbrk(text, G_CSET_DIGITS))
               ? UNREAD
               : IDLE;
}

/* "Max change" or "Max cut". `whole` is what stands for all of today's spending. */
static Kind judge_change(gboolean falls, gboolean rises, double whole, MgCell cell, Remark *remark)
{
    if (cell.text ? mg_text_means_none(cell.text) : isnan(cell.number))
        return IDLE;
    if (cell.text && falls && rises && read_move(cell.text, FALSE, remark))
        return MOVE;
    if (cell.text)
        return judge_words(cell.text, remark) == LOCK ? LOCK : UNREAD;
    double share = (rises ? cell.number : fabs(cell.number)) / whole;
    remark->down = falls ? share : NAN;
    remark->up = rises ? share : NAN;
    return share >= 0 ? MOVE : UNREAD;
}

static gboolean hints_at_limit(const char *note)
{
    g_autofree char *words = mg_statement_read_words(note);
    return strstr(note, "±") || strstr(note, "+/-") || has_amount(note) ||
           mg_name_has(words, HINTS) || strstr(words, "no_more") || strstr(words, "as_is");
}

static Kind judge(const MgColumn *column, MgCell cell, Remark *remark)
{
    const char *name = column->own_name;
    if (find_direction(name))
        return judge_one_way(column, cell, remark);
    gboolean is_move = heads_moves(name), is_limit = is_move || heads_limits(name);
    gboolean is_contract = mg_name_has(name, CONTRACTS);
    if (!cell.text && !is_move)
        return is_contract && cell.number > 0 ? UNREAD : IDLE;
    if (!cell.text) {
        double share = cell.number / (strchr(column->header, '%') && cell.number > 1 ? 100 : 1);
        remark->down = remark->up = share;
        return isnan(share) ? IDLE : share >= 0 && share <= 1 ? MOVE : UNREAD;
    }
    /* "Flex: none" allows no move, but "Max change: none" may set no limit. */
    if (is_move && says_none(cell.text))
        return mg_name_has(name, "max maximum limit limits cap") ? UNREAD : LOCK;
    g_autofree char *words = mg_name_with_brackets(cell.text);
    if (strlen(cell.text) > LONGEST_REMARK || mg_text_means_none(cell.text) ||
        mg_name_is(words, "no_limit no_limits no_cap unlimited"))
        return IDLE;
    int answer = mg_cell_read_yes_or_no(cell);
    gboolean is_signed = is_contract && mg_name_is(words, "signed");
    if ((answer > 0 || is_signed) && mg_name_has(name, LOCKS " " CONTRACTS " " STATES))
        return mg_name_has(name, HEDGES " " DENIALS) ? UNREAD : LOCK;
    if (answer >= 0)
        return answer == 0 && (is_move || mg_name_is(name, "flexible adjustable movable can_move"))
                   ? LOCK
                   : IDLE;
    if (is_limit && read_move(cell.text, !is_move, remark))
        return MOVE;
    Kind kind = judge_words(cell.text, remark);
    gboolean matters = is_limit || mg_name_has(name, LOCKS) ||
                       (is_contract && strpbrk(cell.text, G_CSET_DIGITS)) ||
                       (mg_name_has(name, "note* comment* remark*") && hints_at_limit(cell.text));
    return kind == IDLE && matters ? UNREAD : kind;
}

/* "±50k", "min $100,000" or "up to 2x", as the whole text. A floor above today's spending or a cap
 * below it may mean something else, as may an amount out of all proportion to it. */
static Kind judge_amount(const MgLayout *layout, const MgTable *items, const char *text,
                         Remark *remark)
{
    const MgColumn *column = remark->source;
    gssize index = mg_layout_find(layout, MG_KEY_CURRENT);
    gboolean is_move = heads_moves(column->own_name);
    if (index < 0 || !(is_move || heads_limits(column->own_name)) ||
        !mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
        mg_name_has(column->own_name, "per daily weekly monthly quarterly") ||
        strchr(column->header, '/') || mg_header_find_scale(column->header))
        return UNREAD;
    g_autoptr(GRegex) form = g_regex_new(
        "^(?:(?<both>±|\\+/?[-−])|(?<low>min(?:imum)?|floor|at least)|max(?:imum)?|cap|at most|"
        "up to(?=.*x$))[.:]? *[$€£]?(?<amount>\\d+(?:\\.\\d\\d?)? ?[kmx]|\\d{1,3}(?:,\\d{3})+)$",
        G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return UNREAD;
    g_autofree char *both = g_match_info_fetch_named(match, "both");
    g_autofree char *low = g_match_info_fetch_named(match, "low");
    g_autofree char *digits = g_match_info_fetch_named(match, "amount");
    const char *header = mg_layout_column(layout, index)->header;
    const char *currency = mg_text_name_currency(text), *spent = mg_text_name_currency(header);
    double today =
        mg_table_get(items, remark->item, mg_table_find_column(items, MG_KEY_CURRENT)).number;
    double share = 0;
    gboolean is_multiple = mg_return_read(digits, &share);
    if (!is_multiple) {
        g_autoptr(GString) plain = g_string_new(digits);
        g_string_replace(plain, ",", "", 0);
        char *suffix;
        double amount = g_ascii_strtod(plain->str, &suffix);
        int power = strpbrk(suffix, "kK") ? 3 : strpbrk(suffix, "mM") ? 6 : 0;
        power -= mg_spending_is_in_ones(layout, index) ? 0 : mg_header_find_scale(header);
        share = mg_amount_shift(amount, power) / today;
    }
    if (!(today > 0 && share > 0 && share <= MOST_MULTIPLE) ||
        (currency && spent && currency != spent) ||
        (*both ? is_multiple : is_move || (*low ? share > 1 : share < 1)))
        return UNREAD;
    remark->down = *both ? share : *low ? 1 - share : NAN;
    remark->up = *both ? share : *low ? NAN : share - 1;
    remark->today = is_multiple ? 0 : today;
    return MOVE;
}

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
        for (gsize row = 0;
             heads_moves(column->own_name) && (row = mg_layout_next_sample(layout, row));) {
            const char *text = mg_grid_text(layout->grid, row, i);
            double change = mg_layout_read_roughly(layout, row, i);
            if (*text && isnan(change) && (says_none(text) || !mg_text_means_none(text)) &&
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

static gboolean can_take(const MgLayout *layout, const MgTable *items)
{
    const MgReadOptions *options = &layout->options->read;
    return mg_table_find_column(items, MG_KEY_CURRENT) >= 0 &&
           !mg_read_options_supply(options, MG_KEY_MIN) &&
           !mg_read_options_supply(options, MG_KEY_MAX);
}

/* Rule "change" has taken a plain "Max change", or has said that it does not. */
static gboolean is_left_to_change_rule(const MgLayout *layout, gsize index)
{
    const char *name = mg_layout_column(layout, index)->own_name;
    return mg_layout_get_finding(layout, "change:max") && mg_roles_is_spare(layout, index) &&
           heads_moves(name) && mg_name_has(name, "max maximum limit cap allowed");
}

/* Returns (transfer full) an array of Remark. */
static GArray *list_remarks(const MgLayout *layout, const MgTable *items)
{
    GArray *remarks = g_array_new(FALSE, FALSE, sizeof(Remark));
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
        double base = find_multiple_base(layout, i);
        for (gsize item = 0; item < MIN(mg_table_count_rows(items), MOST_ITEMS); item++) {
            Remark remark = {IDLE, item, at, 0, 0, 0, column};
            MgCell cell = mg_table_get(items, item, at);
            remark.kind = falls || rises ? judge_change(falls, rises, whole, cell, &remark)
                          : base > 0     ? judge_multiple(column, base, cell, &remark)
                                         : judge(column, cell, &remark);
            if (remark.kind == LOCK)
                remark.down = remark.up = 0;
            if (remark.kind != IDLE && !(has_own_rule && mg_spending_says_locked(cell)))
                g_array_append_val(remarks, remark);
        }
    }
    return remarks;
}

static void set_bound(MgTable *items, const Remark *remark, const char *key, double share)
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
static gboolean take_side(MgTable *items, const MgTable *computed, const Remark *remark,
                          const char *key, double share)
{
    if (remark->kind == MOVE && !isnan(share)) {
        if (is_within(computed, remark->item, key, share))
            return TRUE;
        if (has_bound(items, remark->item, key))
            return FALSE;
    }
    set_bound(items, remark, key, share);
    return TRUE;
}

static void take(MgTable *items, const MgTable *computed, Remark *remark)
{
    gboolean holds = take_side(items, computed, remark, MG_KEY_MIN, 1 - remark->down);
    if (!take_side(items, computed, remark, MG_KEY_MAX, 1 + remark->up) || !holds) {
        remark->kind = UNREAD;
        return;
    }
    if (g_str_has_prefix(mg_table_get_key(items, remark->column), MG_KEY_RULE_SOURCE))
        return;
    g_autofree char *key = mg_column_plain_key(items, MG_KEY_RULE_SOURCE, remark->column);
    g_autofree char *header = g_strdup(mg_table_get_header(items, remark->column));
    mg_table_rename_column(items, remark->column, header, key);
}

/* Returns (transfer full) the remarks of that kind, or NULL if there are none. */
static char *cite(const MgTable *items, const GArray *remarks, Kind kind)
{
    GString *text = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < remarks->len; i++) {
        const Remark *remark = &g_array_index(remarks, Remark, i);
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

static void conclude(MgLayout *layout, Kind kind, const char *cited)
{
    gboolean is_ignored = mg_layout_is_answered(layout, rule_names[kind], "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, rule_names[kind], MG_FINDING_QUESTION,
        kind == UNREAD ? _("The plan takes no account of this, unless you enter it under Min and "
                           "Max: %s.")
        : is_ignored   ? _("This plays no part: %s.")
        : kind == LOCK ? _("Must today’s spending be kept for %s? It was read so.")
                       : _("Are these limits on the move from today’s spending? They were read "
                           "so: %s."),
        cited);
    if (kind != UNREAD)
        mg_finding_offer(finding, "use", kind == LOCK ? _("Keep Today’s Spending") : _("Obey Them"),
                         !is_ignored);
    mg_finding_offer(finding, "ignore", kind == UNREAD ? _("Go On") : _("Not Used"), is_ignored);
}

void mg_spending_remarks_apply(MgLayout *layout, MgProject *project)
{
    MgTable *items = project->items;
    if (mg_sheet_is_own_export(layout->sheet) ||
        !(mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
          mg_layout_get_finding(layout, "between")))
        return;
    g_autoptr(GArray) remarks = list_remarks(layout, items);
    if (remarks->len == 0)
        return;
    /* The problem reports these. */
    MgFaults ignored = {0};
    g_autoptr(MgTable) computed = mg_project_compute_items(project, -1, &ignored, &ignored);
    mg_faults_clear(&ignored);
    for (guint i = 0; i < remarks->len && can_take(layout, items); i++) {
        Remark *remark = &g_array_index(remarks, Remark, i);
        const char *text = mg_table_get(items, remark->item, remark->column).text;
        if (remark->kind == UNREAD && text)
            remark->kind = judge_amount(layout, computed, text, remark);
    }
    /* Locks come last, to replace the moves. */
    for (int kind = MOVE; kind >= LOCK; kind--)
        for (guint i = 0; i < remarks->len; i++) {
            Remark *remark = &g_array_index(remarks, Remark, i);
            if (remark->kind != kind || mg_layout_is_answered(layout, rule_names[kind], "ignore"))
                continue;
            if (can_take(layout, items))
                take(items, computed, remark);
            else
                remark->kind = UNREAD;
        }
    for (Kind kind = LOCK; kind < N_KINDS; kind++) {
        g_autofree char *cited = cite(items, remarks, kind);
        if (cited)
            conclude(layout, kind, cited);
    }
}
