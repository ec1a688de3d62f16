#include "io/read/mg-remark.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-statements.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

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

enum {
    LONGEST_REMARK = 400
};

gboolean mg_remark_heads_moves(const char *name)
{
    return !mg_spending_names_result(name) && !mg_spending_names_marginal(name) &&
           !mg_name_has(name, "decrease cut reduction down drop increase up growth rise min "
                              "minimum lower upper roas roi elasticity") &&
           (mg_name_has(name, "flex flexibility leeway") ||
            (mg_name_has(name, "move movement change shift swing vary variation deviation") &&
             mg_name_has(name, "can may allowed permitted max maximum limit limits cap")));
}

gboolean mg_remark_says_none(const char *text)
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

/* "Down" or "Can go up": a share under it is a limit one way. Returns -1, 1, or 0 for neither. */
static int find_direction(const char *name)
{
    g_autofree char *rest = mg_name_without(name, "can may go move flex by pct percent");
    return mg_name_is(rest, "up upward upwards") - mg_name_is(rest, "down downward downwards");
}

static MgRemarkKind judge_one_way(const MgColumn *column, MgCell cell, MgRowRemark *remark)
{
    if (cell.text || isnan(cell.number))
        return cell.text && !mg_text_means_none(cell.text) ? MG_REMARK_UNREAD : MG_REMARK_IDLE;
    gboolean is_down = find_direction(column->own_name) < 0;
    double share = is_down ? fabs(cell.number) : cell.number;
    share /= strchr(column->header, '%') && share > 1 ? 100 : 1;
    remark->down = is_down ? share : NAN;
    remark->up = is_down ? NAN : share;
    /* 1 may be 1% or 100%. */
    return share >= 0 && share < 1 ? MG_REMARK_MOVE : MG_REMARK_UNREAD;
}

static double fetch_share(const GMatchInfo *match, const char *name)
{
    g_autofree char *digits = g_match_info_fetch_named(match, name);
    return digits ? g_ascii_strtod(digits, NULL) / 100 : 0;
}

/* The whole text must be the limit, so that no condition on it is lost. */
static gboolean read_move(const char *text, gboolean needs_sign, MgRowRemark *remark)
{
    static const char *const spellings[][2] = {
        {"−", "-"},         {"–", "-"},       {"+/-", "±"},    {"+-", "±"},   {"up to", ""},
        {"either way", ""}, {"no cuts", "0"}, {"no cut", "0"}, {"down", "-"}, {"up", "+"},
        {"max", ""},        {" to ", "/"},    {"and", "/"},    {" ", ""}};
    static const char *const forms[] = {
        "^(?:-(?<down>\\d+(?:\\.\\d+)?)%?|0%?)[/,;]?\\+(?<up>\\d+(?:\\.\\d+)?)%$",
        "^\\+(?<up>\\d+(?:\\.\\d+)?)%?[/,;]?-(?<down>\\d+(?:\\.\\d+)?)%$",
        /* "Cut only (max 50%)"; but "cut only 50%" may still allow a rise. */
        "^(?:-|cuts?|decrease)only[(,;:]-?(?<down>\\d\\d?)%\\)?$",
        "^(?:\\+|increase)only[(,;:]\\+?(?<up>\\d\\d?)%\\)?$",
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

static MgRemarkKind judge_words(const char *text, MgRowRemark *remark)
{
    g_autofree char *words = mg_statement_read_words(text);
    g_autofree char *core = mg_name_without(words, "do be spend budget allowed");
    /* Leave to stop altogether limits nothing, so the rest of the remark stands alone. */
    g_autoptr(GRegex) leave = g_regex_new("^(can|may)_(drop|stop|cut|go)_(entirely|completely|to_"
                                          "zero)_(but_)?(?=(no|cannot)_increase$)",
                                          0, 0, NULL);
    if (g_regex_match(leave, core, 0, NULL)) {
        remark->down = NAN;
        return MG_REMARK_MOVE;
    }
    g_autofree char *way = mg_name_without(core, "can may go move");
    if (mg_name_is(core, "no_cut no_cuts not_cut cannot_cut no_decrease no_reduction not_reduce") ||
        mg_name_is(way, "up_only only_up increase_only only_increase")) {
        remark->up = NAN;
        return MG_REMARK_MOVE;
    }
    if (mg_name_is(core, "no_increase not_increase cannot_increase") ||
        mg_name_is(way, "down_only only_down decrease_only only_decrease cut_only cuts_only")) {
        remark->down = NAN;
        return MG_REMARK_MOVE;
    }
    if (mg_name_is(core, STATES
                   " not_change not_touch not_move cannot_change cannot_move "
                   "leave_as_is keep_as_is leave_alone leave_unchanged keep_flat hold_flat") ||
        g_str_has_prefix(core, "non_cancel"))
        return has_amount(text) ? MG_REMARK_UNREAD : MG_REMARK_LOCK;
    /* "Signed to December - cannot change", but not "cannot change the creative". */
    if (g_regex_match_simple("[-–—,;:(] *(cannot|can['’]t|do not) (change|move|touch)[.)]?$", text,
                             G_REGEX_CASELESS, 0))
        return has_amount(text) || mg_name_has(words, HEDGES) ? MG_REMARK_UNREAD : MG_REMARK_LOCK;
    gboolean is_denied = mg_name_has(words, DENIALS);
    gboolean has_contract = mg_name_has(words, CONTRACTS);
    gboolean is_running = g_regex_match_simple(
        "^(contract |deal )?(signed|under contract) (to|until|till|through)\\b", text,
        G_REGEX_CASELESS, 0);
    if (mg_name_has(words, LOCKS) || is_running || (has_contract && mg_name_has(words, STATES))) {
        g_autofree char *rest = mg_name_without(words, LOCKS " " DENIALS " yet");
        if (is_denied && !*rest)
            return MG_REMARK_IDLE;
        return is_denied || has_amount(text) || mg_name_has(words, HEDGES) ? MG_REMARK_UNREAD
                                                                           : MG_REMARK_LOCK;
    }
    return (has_contract && !is_denied) || mg_name_has(words, DEMANDS) ||
                   strstr(words, "do_not_") ||
                   (mg_name_has(words, STATES) && strpbrk(text, G_CSET_DIGITS))
               ? MG_REMARK_UNREAD
               : MG_REMARK_IDLE;
}

MgRemarkKind mg_remark_judge_change(gboolean falls, gboolean rises, double whole, MgCell cell,
                                    MgRowRemark *remark)
{
    if (cell.text ? mg_text_means_none(cell.text) : isnan(cell.number))
        return MG_REMARK_IDLE;
    if (cell.text && falls && rises && read_move(cell.text, FALSE, remark))
        return MG_REMARK_MOVE;
    if (cell.text)
        return judge_words(cell.text, remark) == MG_REMARK_LOCK ? MG_REMARK_LOCK : MG_REMARK_UNREAD;
    double share = (rises ? cell.number : fabs(cell.number)) / whole;
    remark->down = falls ? share : NAN;
    remark->up = rises ? share : NAN;
    return share >= 0 ? MG_REMARK_MOVE : MG_REMARK_UNREAD;
}

static gboolean hints_at_limit(const char *note)
{
    g_autofree char *words = mg_statement_read_words(note);
    return strstr(note, "±") || strstr(note, "+/-") || has_amount(note) ||
           mg_name_has(words, HINTS) || strstr(words, "no_more") || strstr(words, "as_is");
}

MgRemarkKind mg_remark_judge(const MgColumn *column, MgCell cell, MgRowRemark *remark)
{
    const char *name = column->own_name;
    if (find_direction(name))
        return judge_one_way(column, cell, remark);
    gboolean is_move = mg_remark_heads_moves(name), is_limit = is_move || heads_limits(name);
    gboolean is_contract = mg_name_has(name, CONTRACTS);
    if (!cell.text && !is_move)
        return is_contract && cell.number > 0 ? MG_REMARK_UNREAD : MG_REMARK_IDLE;
    if (!cell.text) {
        double share = cell.number / (strchr(column->header, '%') && cell.number > 1 ? 100 : 1);
        remark->down = remark->up = share;
        return isnan(share)               ? MG_REMARK_IDLE
               : share >= 0 && share <= 1 ? MG_REMARK_MOVE
                                          : MG_REMARK_UNREAD;
    }
    /* "Flex: none" allows no move, but "Max change: none" may set no limit. */
    if (is_move && mg_remark_says_none(cell.text))
        return mg_name_has(name, "max maximum limit limits cap") ? MG_REMARK_UNREAD
                                                                 : MG_REMARK_LOCK;
    g_autofree char *words = mg_name_with_brackets(cell.text);
    if (strlen(cell.text) > LONGEST_REMARK || mg_text_means_none(cell.text) ||
        mg_name_is(words, "no_limit no_limits no_cap unlimited") ||
        (is_limit &&
         mg_name_is(words, "flexible fully_flexible free open any unrestricted unconstrained")))
        return MG_REMARK_IDLE;
    int answer = mg_cell_read_yes_or_no(cell);
    gboolean is_signed = is_contract && mg_name_is(words, "signed");
    if ((answer > 0 || is_signed) && mg_name_has(name, LOCKS " " CONTRACTS " " STATES))
        return mg_name_has(name, HEDGES " " DENIALS) ? MG_REMARK_UNREAD : MG_REMARK_LOCK;
    if (answer >= 0)
        return answer == 0 && (is_move || mg_name_is(name, "flexible adjustable movable can_move"))
                   ? MG_REMARK_LOCK
                   : MG_REMARK_IDLE;
    if (is_limit && read_move(cell.text, !is_move, remark))
        return MG_REMARK_MOVE;
    MgRemarkKind kind = judge_words(cell.text, remark);
    gboolean matters = is_limit || mg_name_has(name, LOCKS) ||
                       (is_contract && strpbrk(cell.text, G_CSET_DIGITS)) ||
                       (mg_name_has(name, "note* comment* remark*") && hints_at_limit(cell.text));
    return kind == MG_REMARK_IDLE && matters ? MG_REMARK_UNREAD : kind;
}

/* A floor above today's spending or a cap below it may mean something else, as may an amount out of
 * all proportion to it. */
MgRemarkKind mg_remark_judge_amount(const MgLayout *layout, const MgTable *items, const char *text,
                                    MgRowRemark *remark)
{
    const MgColumn *column = remark->source;
    gssize index = mg_layout_find(layout, MG_KEY_CURRENT);
    gboolean is_move = mg_remark_heads_moves(column->own_name);
    if (index < 0 || !(is_move || heads_limits(column->own_name)) ||
        !mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
        mg_name_has(column->own_name, "per daily weekly monthly quarterly") ||
        strchr(column->header, '/') || mg_header_find_scale(column->header))
        return MG_REMARK_UNREAD;
    g_autoptr(GRegex) form = g_regex_new(
        "^(?:(?<both>±|\\+/?[-−])|(?<low>min(?:imum)?|floor|at least)|max(?:imum)?|cap|at most|"
        "up to(?=.*x$))[.:]? *[$€£]?(?<amount>\\d+(?:\\.\\d\\d?)? ?[kmx]|\\d{1,3}(?:,\\d{3})+)$",
        G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return MG_REMARK_UNREAD;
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
    if (!(today > 0 && share > 0 && share <= MG_MOST_MULTIPLE) ||
        (currency && spent && currency != spent) ||
        (*both ? is_multiple : is_move || (*low ? share > 1 : share < 1)))
        return MG_REMARK_UNREAD;
    remark->down = *both ? share : *low ? 1 - share : NAN;
    remark->up = *both ? share : *low ? NAN : share - 1;
    remark->today = is_multiple ? 0 : today;
    return MG_REMARK_MOVE;
}
