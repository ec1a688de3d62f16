#include "io/read/mg-stated-move.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <string.h>

enum {
    LONGEST_TEXT = 160,
    MOST_CHANNELS = 500,
    /* An amount lies between these parts and multiples of today's spending. They are less than a
     * thousand apart, so only one scale fits. */
    MOST_PARTS = 90,
    MOST_TIMES = 10,
};

/* A text is spelled with a letter for each meaning, and the letters must make one of the `forms`.
 * The longest phrase that fits is taken. */
static const struct {
    const char *letters, *phrases;
} meanings[] = {
    {"X", "at_most up_to no_more_than not_more_than max maximum cap capped limit limits limited "
          "ceiling within allowed permitted"},
    {"I", "at_least no_less_than not_less_than min minimum floor"},
    {"NA", "no_channel no_single_channel no_one_channel"},
    {"A", "each_channel every_channel any_channel any_single_channel any_one_channel per_channel "
          "a_channel"},
    {"a", "all_channels channels"},
    {"N", "no not cannot can_t don_t mustn_t never"},
    {"M", "up_or_down move moves moved movement shift shifts shifted change changes "
          "changed swing vary variation deviate deviation reallocation flex touch touched"},
    {"D", "cut cuts reduce reduced reduction decrease decreased decreases fall drop lose down"},
    {"U", "increase increased increases grow growth rise raise raised up"},
    {"G", "more_than"},
    {"O", "exceed above over beyond"},
    {"W", "less_than"},
    {"B", "below under"},
    {"L", "locked lock fixed frozen freeze unchanged flat as_is as_it_is as_they_are untouched"},
    {"K", "contracted committed under_contract by_contract contractually non_cancellable"},
    {"T", "current today last_year prior_year this_year ly yoy year_on_year fy1* fy2* fy3*"},
    {"P", "zzshare"},
    {"p", "zzplus"},
    {"q", "zzminus"},
    {"b", "zzboth"},
    {"Z", "zzmoney"},
    {"", "either_way each_way in_either_direction the a is are be must may can should shall will "
         "do does has have get gets receive receives need needs go stay stays remain remains keep "
         "kept leave hold held spend spending budget budgets investment level channel its their s "
         "by of "
         "on in for at to from vs versus and so it note nb rule value input setting pct percent "
         "k m 000 000s eur usd gbp chf"},
};

typedef enum {
    BOTH_WAYS,
    DOWN,
    UP,
    FLOOR,
    CAP,
    EXACTLY,
} Sense;

static const struct {
    Sense sense;
    const char *pattern;
} forms[] = {
    {BOTH_WAYS, "(X+M+X*|M+X+|(NM+|MN)[GO])[PbZ]|[MX]*(b|qp|pq)X?|M[PZ]X"},
    {DOWN, "(X+D+X*|D+X+|(ND|DN)G)[PqZ]|M?X+M?q"},
    {UP, "(X+U+X*|U+X+|(NU|UN)G)[PpZ]|M?X+M?p"},
    {FLOOR, "(I+|N[BW]|NDB)(Z|PT)|ZI"},
    {CAP, "(X+|N[GO]|NUO)(Z|PT)|ZX"},
    {EXACTLY, "K?LZ"},
    /* Without an amount, the limit is today's spending. */
    {BOTH_WAYS, "[KL]+(NM)?|NM[KL]*"},
    {DOWN, "K?(ND|DN)K?"},
    {UP, "NU|UN"},
};

typedef struct {
    const MgLayout *layout;
    const MgTable *items;
    GPtrArray *names; /* normalised, for each item */
    GRegex *shares;
    const MgStatement *first;
} Reader;

typedef struct {
    GString *letters; /* without those of the subject */
    GArray *named;    /* of gssize */
    gboolean is_each, is_all;
    double share, fall; /* `fall` is the share with a minus sign */
    const MgStatement *money;
} Reading;

static void clear_reading(Reading *reading)
{
    g_string_free(reading->letters, TRUE);
    g_array_unref(reading->named);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, clear_reading)

static gboolean mark_share(const GMatchInfo *match, GString *text, gpointer data)
{
    Reading *reading = data;
    g_autofree char *sign = g_match_info_fetch(match, 1);
    g_autofree char *digits = g_strdelimit(g_match_info_fetch(match, 2), ",", '.');
    gboolean is_minus = mg_text_is_dash(sign);
    *(is_minus ? &reading->fall : &reading->share) =
        mg_amount_shift(g_ascii_strtod(digits, NULL), -2);
    g_string_append(text, is_minus                 ? " zzminus "
                          : g_str_equal(sign, "+") ? " zzplus "
                          : *sign                  ? " zzboth "
                                                   : " zzshare ");
    return FALSE;
}

/* "Max shift (%) | 25" and "Max shift | 0.25" are shares. Returns NaN for money. */
static double read_bare_share(const Reader *self, const MgStatement *statement)
{
    double number = statement->number;
    if (statement->is_short || mg_text_has_currency(statement->quote))
        return NAN;
    if (strchr(statement->quote, '%'))
        return number > 1 ? mg_amount_shift(number, -2) : number < 1 ? number : NAN;
    gssize spending = mg_layout_find(self->layout, MG_KEY_CURRENT);
    gboolean is_scaled =
        spending >= 0 && mg_header_find_scale(mg_layout_column(self->layout, spending)->header);
    return number < 1 && !is_scaled ? number : NAN;
}

/* "TV is fixed (contract to 2028)": the bracket gives the lock's reason, and its year is no amount.
 * A month may end the lock within the plan. Returns (transfer full) the text before it, or NULL. */
static char *drop_contract(const char *quote)
{
    g_autoptr(GRegex) reason = g_regex_new(
        "^(\\D*\\b(?:fixed|locked|frozen)) *\\((?:(?:signed|annual|multi-year|under|by) )?"
        "(?:contract|contracted|contractual|agreement|deal)"
        "(?: (?:runs )?(?:to|until|through) (?:FY ?)?20\\d\\d)?\\)\\.?$",
        G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(reason, quote, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* Returns (transfer full) the clauses' words, with a mark for each amount; or NULL. */
static char *mark_amounts(const Reader *self, const MgStatement *clauses, guint count,
                          Reading *reading)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const MgStatement *clause = clauses; clause < clauses + count; clause++) {
        const char *at = *clause->amount && !strchr(clause->amount, '%')
                             ? g_strrstr(clause->quote, clause->amount)
                             : NULL;
        g_autofree char *lock = drop_contract(clause->quote);
        if (lock || !at) {
            g_string_append_printf(text, "%s ", lock ? lock : clause->quote);
            continue;
        }
        if (!(clause->number > 0))
            return NULL;
        reading->share = read_bare_share(self, clause);
        reading->money = clause;
        g_string_append_printf(text, "%.*s %s %s ", (int)(at - clause->quote), clause->quote,
                               isnan(reading->share) ? "zzmoney" : "zzshare",
                               at + strlen(clause->amount));
    }
    g_string_replace(text, "≤", " max ", 0);
    g_string_replace(text, "<=", " max ", 0);
    g_string_replace(text, "≥", " min ", 0);
    g_string_replace(text, ">=", " min ", 0);
    /* Words lose these signs, and with them a meaning. */
    if (text->len > LONGEST_TEXT || strpbrk(text->str, "?<>*~") ||
        g_regex_match_simple("[+±] *zz", text->str, 0, 0))
        return NULL;
    g_autofree char *marked =
        g_regex_replace_eval(self->shares, text->str, -1, 0, 0, mark_share, reading, NULL);
    return marked && strlen(marked) < 200 ? mg_name_with_brackets(marked) : NULL;
}

static gboolean starts_with(const char *words, const char *phrase)
{
    return *phrase && g_str_has_prefix(words, phrase) && strchr("_", words[strlen(phrase)]);
}

/* Returns the length of the longest channel's name that the words start with, or 0. "Search" is
 * "Paid search", unless another name has that word too. */
static gsize find_channel(const Reader *self, const char *words, gssize *item)
{
    gsize longest = 0;
    for (guint i = 0; i < self->names->len; i++) {
        const char *name = self->names->pdata[i];
        gboolean is_short = g_str_has_prefix(name, "paid_") && !starts_with(words, name);
        name += is_short ? strlen("paid_") : 0;
        if (!starts_with(words, name) || strlen(name) <= longest)
            continue;
        guint n_alike = 0;
        for (guint k = 0; k < self->names->len; k++)
            n_alike += is_short ? strstr(self->names->pdata[k], name) != NULL
                                : g_str_equal(self->names->pdata[k], name);
        if (n_alike == 1) {
            longest = strlen(name);
            *item = i;
        }
    }
    return longest;
}

/* Returns the length of the longest known phrase that the words start with, or 0. */
static gsize find_phrase(const char *words, const char **letters)
{
    for (gsize length = strlen(words); length > 0; length--)
        for (gsize i = 0; strchr("_", words[length]) && i < G_N_ELEMENTS(meanings); i++) {
            /* "fy2*" is for one word. */
            if ((!g_str_has_prefix(words, "fy") || length == strcspn(words, "_")) &&
                mg_words_hold(meanings[i].phrases, words, length)) {
                *letters = meanings[i].letters;
                return length;
            }
        }
    return 0;
}

static gboolean spell(const Reader *self, const char *words, Reading *reading)
{
    for (const char *at = words; *at; at += *at == '_') {
        const char *letters = "";
        gssize item = -1;
        gsize name = find_channel(self, at, &item), phrase = find_phrase(at, &letters);
        if (name == 0 && phrase == 0)
            return FALSE;
        if (name >= phrase) {
            /* "Move at most 10% to TV" limits something else. */
            if (strpbrk(reading->letters->str, "PZ") && strchr(reading->letters->str, 'M') &&
                (g_str_has_prefix(at - 3, "to_") || g_str_has_prefix(at - 5, "from_")))
                return FALSE;
            g_array_append_val(reading->named, item);
            letters = "";
        }
        for (; *letters; letters++) {
            reading->is_each |= *letters == 'A';
            reading->is_all |= *letters == 'a';
            if (!strchr("Aa", *letters))
                g_string_append_c(reading->letters, *letters);
        }
        at += MAX(name, phrase);
    }
    return TRUE;
}

static gboolean has_match(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, 0, 0);
}

static gboolean find_sense(const Reading *reading, const char *words, Sense *sense)
{
    /* "Vs last year" says what a move is from, but "Max shift last year" is history. */
    g_autoptr(GString) moved = g_string_new(reading->letters->str);
    if (has_match("(^|_)(vs|versus|from|of|at)_(the_|its_|their_)?(current|today|last|prior|this|"
                  "ly|fy)|yoy|year_on_year",
                  words))
        g_string_replace(moved, "T", "", 1);
    /* "Moves at most 30% up or down" says twice that it is a move. */
    if (g_str_has_suffix(words, "_up_or_down") && has_match("M.*[PbZ]M$", moved->str))
        g_string_truncate(moved, moved->len - 1);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *whole = g_strdup_printf("^(?:%s)$", forms[i].pattern);
        *sense = forms[i].sense;
        if (has_match(whole, *sense <= UP ? moved->str : reading->letters->str))
            return TRUE;
    }
    return FALSE;
}

/* Whether the statement may as well be about a total: that of all channels, or of those it names.
 */
static gboolean may_be_total(const Reading *reading, const char *words, Sense sense)
{
    const char *letters = reading->letters->str;
    if (strchr(letters, 'Z'))
        return reading->named->len != 1 && !reading->is_each;
    if (has_match("zz[a-z]+_of_(?!its_|their_)", words) &&
        (!strchr(letters, 'T') || has_match("_of_.*budget", words) ||
         (sense == FLOOR && reading->share < 0.5) || (sense == CAP && reading->share < 1)))
        return TRUE;
    if (reading->named->len > 0 || reading->is_each || reading->is_all)
        return FALSE;
    return sense > UP || !strpbrk(letters, "Ppqb") ||
           (!mg_name_has(words, "channel") &&
            (mg_name_has(words, "budget* spend* investment growth reallocation") ||
             !strpbrk(letters, "MDUX")));
}

/* "TV may grow up to 1.2M" may give the new level, and "TV is flat" may only describe it. */
static gboolean is_vague(const Reading *reading, const char *words, Sense sense)
{
    const char *letters = reading->letters->str;
    if (!strpbrk(letters, "PpqbZ"))
        return (sense == BOTH_WAYS && reading->named->len == 0) || mg_name_has(words, "has have") ||
               (mg_name_has(words, "flat unchanged untouched") &&
                !mg_name_has(words, "keep kept leave hold held stay* remain* must"));
    return sense <= UP &&
           (strchr(letters, 'Z') || (strchr(letters, 'P') && reading->share >= 0.5)) &&
           *letters != 'X' && !strchr(letters, 'G') && !mg_name_has(words, "by within");
}

static gboolean is_channel(const Reader *self, const char *text)
{
    g_autofree char *name = mg_name_with_brackets(text);
    g_autofree char *words = mg_name_without(name, "rules limits constraints notes");
    return *words && find_channel(self, words, &(gssize){0}) == strlen(words);
}

static gboolean names_channel(const Reader *self, const char *text)
{
    g_autofree char *words = mg_name_with_brackets(text);
    for (const char *at = words; *at; at += strcspn(at, "_"), at += *at == '_')
        if (find_channel(self, at, &(gssize){0}))
            return TRUE;
    return FALSE;
}

/* "Max cut 10%" is about one channel if it stands beside that one's row, or under its name. */
static gboolean has_implied_subject(const Reader *self, const MgStatement *statement)
{
    if ((statement->place == MG_PLACE_LEFT_OUT && statement->column > 1) ||
        names_channel(self, statement->context))
        return TRUE;
    for (const MgStatement *above = statement; above > self->first; above--) {
        if (above[-1].sheet != above->sheet || above[-1].row + 1 < above->row)
            break;
        if (above[-1].row == statement->row ? names_channel(self, above[-1].quote)
                                            : is_channel(self, above[-1].quote))
            return TRUE;
    }
    return FALSE;
}

/* Today's spending on the item, or else on the mean channel. */
static double find_usual(const Reader *self, gssize item)
{
    int column = mg_table_find_column(self->items, MG_KEY_CURRENT);
    double own = item < 0 ? 0 : mg_table_get(self->items, (gsize)item, column).number, total = 0;
    for (guint i = 0; i < self->names->len; i++)
        total += fmax(0, mg_table_get(self->items, i, column).number);
    return own > 0 ? own : total / self->names->len;
}

/* Returns the amount in the items' scale, or NaN if it is out of all proportion. */
static double fit_money(const Reader *self, const MgStatement *statement, gssize item)
{
    gssize index = mg_layout_find(self->layout, MG_KEY_CURRENT);
    if (index < 0 || !mg_model_takes(self->layout->model, MG_KEY_CURRENT_RESULT))
        return NAN;
    const char *header = mg_layout_column(self->layout, index)->header;
    const char *currency = mg_text_name_currency(statement->quote);
    const char *spent = mg_text_name_currency(header);
    if (currency && spent && currency != spent)
        return NAN;
    g_autofree char *label = g_strjoin(" ", statement->label, statement->header, NULL);
    int shown = mg_header_find_scale(header);
    int own = mg_spending_is_in_ones(self->layout, index) ? 0 : shown;
    int stated = statement->is_short ? 0 : mg_header_find_scale(label);
    const int powers[] = {stated, stated || statement->is_short ? stated : shown};
    double usual = find_usual(self, item);
    for (gsize i = 0; i < G_N_ELEMENTS(powers); i++) {
        double amount = mg_amount_shift(statement->number, powers[i] - own);
        if (amount * MOST_PARTS >= usual && amount <= MOST_TIMES * usual)
            return amount;
    }
    return NAN;
}

static gboolean set_bounds(const Reader *self, const Reading *reading, Sense sense,
                           MgStatedMove *move)
{
    const char *letters = reading->letters->str;
    gboolean is_money = strchr(letters, 'Z') != NULL;
    double rise = is_money                  ? fit_money(self, reading->money, move->item)
                  : strpbrk(letters, "Ppb") ? reading->share
                                            : 0;
    double fall = strchr(letters, 'q') ? reading->fall : rise;
    double from = is_money ? 0 : 1;
    move->kind = !is_money ? MG_MOVE_BY_SHARE : sense <= UP ? MG_MOVE_BY_AMOUNT : MG_MOVE_TO_AMOUNT;
    move->low = sense == UP || sense == CAP ? NAN : sense <= UP ? from - fall : rise;
    move->high = sense == DOWN || sense == FLOOR ? NAN : sense <= UP ? from + rise : rise;
    if (!is_money && move->low < 0)
        move->low = 0;
    return !isnan(rise);
}

/* Reads the clauses as one statement. */
static gboolean read_clauses(const Reader *self, MgStatement *clauses, guint count, GArray *moves)
{
    g_auto(Reading) reading = {g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(gssize))};
    g_autofree char *words = mark_amounts(self, clauses, count, &reading);
    Sense sense;
    if (!words || !spell(self, words, &reading) || !find_sense(&reading, words, &sense) ||
        may_be_total(&reading, words, sense) || is_vague(&reading, words, sense))
        return FALSE;
    gboolean is_named = reading.named->len > 0;
    if (is_named ? reading.is_each || (reading.is_all && !strchr(reading.letters->str, 'L'))
                 : !reading.is_each && !reading.is_all && has_implied_subject(self, clauses))
        return FALSE;
    for (guint i = 0; i < MAX(reading.named->len, 1); i++) {
        MgStatedMove move = {clauses, count,
                             is_named ? g_array_index(reading.named, gssize, i) : -1};
        if (!set_bounds(self, &reading, sense, &move))
            return FALSE;
        g_array_append_val(moves, move);
    }
    return TRUE;
}

/* A comment beside a figure may give its reason, or else an exception to it. */
static gboolean qualifies(const Reader *self, const MgStatement *comment)
{
    g_autofree char *words = mg_name_with_brackets(comment->quote);
    return names_channel(self, comment->quote) ||
           mg_name_has(words, "except* excl* exempt* unless if only but not no until total "
                              "month* week* quarter* q1 q2 q3 q4 h1 h2 old dropped tbc tbd");
}

static gboolean is_set_aside(const MgStatement *statement)
{
    g_autofree char *words = mg_name_with_brackets(statement->context);
    return mg_name_has(words, "last previous prior old archive* history scenario* option*");
}

/* A row's clauses stand or fall together, since one may be the condition of another. */
static void read_row(const Reader *self, MgStatement *row, guint count, GArray *moves)
{
    guint start = moves->len;
    gboolean is_whole = TRUE, is_fresh = TRUE;
    for (guint i = 0; i < count; i++) {
        is_fresh &= !row[i].is_used && row[i].is_sentence;
        if (!row[i].is_used && (is_set_aside(&row[i]) || !read_clauses(self, &row[i], 1, moves)))
            is_whole &= !row->is_sentence && row[i].is_sentence && !qualifies(self, &row[i]);
    }
    if (is_whole)
        return;
    g_array_set_size(moves, start);
    /* "TV – locked" */
    if (count > 1 && is_fresh && !is_set_aside(row))
        read_clauses(self, row, count, moves);
}

GArray *mg_stated_moves_read(const MgLayout *layout, const MgTable *items, GArray *statements)
{
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(MgStatedMove));
    if (mg_table_count_rows(items) > MOST_CHANNELS)
        return moves;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (gsize i = 0; i < mg_table_count_rows(items); i++)
        g_ptr_array_add(names, mg_name_with_brackets(mg_table_get_name(items, i)));
    g_autoptr(GRegex) shares = g_regex_new(
        "(?<![\\w.,])(± ?|\\+ ?/? ?[-−] ?|[-−–+]|)(\\d+(?:[.,]\\d\\d?)?) ?%", 0, 0, NULL);
    Reader self = {layout, items, names, shares, (MgStatement *)statements->data};
    for (guint i = 0, count; i < statements->len; i += count) {
        MgStatement *row = &g_array_index(statements, MgStatement, i);
        count = mg_statements_count_in_row(statements, i);
        read_row(&self, row, count, moves);
    }
    return moves;
}
