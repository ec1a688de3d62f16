#include "project/mg-time-unit.h"

#include "base/mg-decimal.h"

#include <string.h>

enum {
    LONGEST_HEADER = 300,
    FIRST_YEAR = 1900,
    LAST_YEAR = 2200,
};

/* Words stand between spaces. `brief` ones have other meanings too ("Min lead time"). */
static const struct {
    const char *text;
    double seconds;
    const char *nouns, *brief, *adjectives;
} units[] = {
    {"year", MG_YEAR, " year years yr yrs annum jahr jahre année années ", " y a an ans ",
     " annual annually yearly annualised annualized pa jährlich annuel annuelle "
     " jahresverbrauch jahresbedarf "},
    {"quarter", 3 * MG_MONTH, " quarter quarters qtr quartal trimestre ", "", " quarterly "},
    {"month", MG_MONTH, " month months mth mths monat monate monaten mois ", " mo mos ",
     " monthly monatlich mensuel mensuelle monatsverbrauch monatsbedarf "},
    {"week", MG_WEEK, " week weeks wk wks woche wochen semaine semaines ", " w ",
     " weekly wöchentlich hebdomadaire "},
    {"day", MG_DAY, " day days tage tagen jour jours ", " d tag ", " daily täglich quotidien "},
    {"h", MG_HOUR, " hour hours hrs stunde stunden heure heures ", " h hr ", " hourly stündlich "},
    {"min", MG_MINUTE, " minute minutes mins minuten ", " min ", ""},
    {"s", 1, " seconds sec secs sek sekunde sekunden secondes ", " s second ", ""},
    {"ms", 1e-3, " millisecond milliseconds msec ", " ms ", ""},
};

static const char per_words[] = " per / pro je par ";
static const char uneven_words[] = " working work business flight flying operating running ";

typedef struct {
    double seconds;
    guint first, end; /* its words, with any count and "per" */
    gboolean is_per, is_counted, is_uneven;
} Mention;

static gboolean is_among(const char *word, const char *words)
{
    gsize length = strlen(word);
    for (const char *at = words; length && (at = strstr(at, word)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return TRUE;
    return FALSE;
}

/* "1,000" is a thousand and "0,5" a half. */
static const char *take_number(const char *at, GString *word)
{
    for (; g_ascii_isdigit(*at) || (*at && strchr(".,", *at) && g_ascii_isdigit(at[1])); at++)
        if (*at != ',' || strspn(at + 1, "0123456789") != 3)
            g_string_append_c(word, *at == ',' ? '.' : *at);
    return at;
}

/* A word also ends where a capital follows a small letter, as in "LeadTimeDays". */
static const char *take_letters(const char *at, GString *word)
{
    for (gunichar last = 0;; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (!g_unichar_isalpha(c) || (g_unichar_isupper(c) && g_unichar_islower(last)))
            return at;
        g_string_append_unichar(word, g_unichar_tolower(c));
        last = c;
    }
}

/* Returns (transfer full) words and numbers; "/" is a word, and so is "(" for any bracket. */
static GPtrArray *split_words(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, LONGEST_HEADER));
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    for (const char *at = composed; *at;) {
        g_autoptr(GString) word = g_string_new(NULL);
        if (g_ascii_strncasecmp(at, "p.a", 3) == 0 && !g_ascii_isalpha(at[3])) {
            g_string_assign(word, "pa");
            at += 3;
        } else if (g_ascii_isdigit(*at)) {
            at = take_number(at, word);
        } else if (g_unichar_isalpha(g_utf8_get_char(at))) {
            at = take_letters(at, word);
        } else {
            g_string_assign(word, *at == '/' ? "/" : strchr("([])", *at) ? "(" : "");
            at = g_utf8_next_char(at);
        }
        if (word->len)
            g_ptr_array_add(words, g_strdup(word->str));
    }
    return words;
}

static const char *word_at(const GPtrArray *words, gint64 index)
{
    return index >= 0 && index < words->len ? words->pdata[index] : "";
}

static double read_count(const char *word)
{
    double count = NAN;
    if (mg_decimal_read(word, &count))
        return count > 0 ? count : NAN;
    return g_str_equal(word, "half")       ? 0.5
           : g_str_equal(word, "quarter")  ? 0.25
           : g_str_equal(word, "thousand") ? 1e3
           : g_str_equal(word, "million")  ? 1e6
                                           : NAN;
}

/* Takes in what stands before the unit's own word. */
static void extend_back(const GPtrArray *words, Mention *mention)
{
    gint64 at = (gint64)mention->first - 1;
    mention->is_uneven = is_among(word_at(words, at), uneven_words);
    at -= mention->is_uneven || is_among(word_at(words, at), " calendar ");
    double count = read_count(word_at(words, at));
    gboolean is_date = count >= FIRST_YEAR && count <= LAST_YEAR && mention->seconds >= MG_WEEK;
    if (!isnan(count) && !is_date) {
        gboolean is_fraction =
            g_str_equal(word_at(words, at - 1), "/") && g_str_equal(word_at(words, at - 2), "1");
        mention->seconds *= is_fraction ? 1 / count : count;
        mention->is_counted = TRUE;
        at -= is_fraction ? 3 : 1;
    }
    gboolean follows_per = is_among(word_at(words, at), per_words);
    mention->is_per |= follows_per;
    at -= follows_per || is_among(word_at(words, at), " in last ");
    mention->first = (guint)(at + 1);
}

/* Whether the word at `index` names a unit there. */
static gboolean read_mention(const GPtrArray *words, guint index, Mention *mention)
{
    const char *word = word_at(words, index);
    const char *next = word_at(words, index + 1);
    if (g_str_equal(word, "quarter") && is_among(next, " hour hourly "))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        gboolean is_adjective = is_among(word, units[i].adjectives);
        gboolean is_brief = is_among(word, units[i].brief);
        if (!is_adjective && !is_brief && !is_among(word, units[i].nouns))
            continue;
        *mention = (Mention){units[i].seconds, index, index + 1, is_adjective};
        extend_back(words, mention);
        /* "Demand (A)" and "Lead time W" more likely name a class or a place. */
        if (is_among(word, " a an w y "))
            return mention->is_per;
        return !is_brief || mention->first < index || !*next || g_str_equal(next, "(");
    }
    return FALSE;
}

double mg_time_unit_read(const char *text)
{
    g_autoptr(GPtrArray) words = split_words(text);
    while (g_str_equal(word_at(words, 0), "("))
        g_ptr_array_remove_index(words, 0);
    while (g_str_equal(word_at(words, (gint64)words->len - 1), "("))
        g_ptr_array_remove_index(words, words->len - 1);
    Mention mention;
    return words->len && read_mention(words, words->len - 1, &mention) && mention.first == 0 &&
                   !mention.is_uneven
               ? mention.seconds
               : NAN;
}

double mg_time_unit_find(const char *header, MgUnitKind kind)
{
    g_autoptr(GPtrArray) words = split_words(header);
    Mention best = {NAN};
    for (guint i = 0; i < words->len; i++) {
        Mention mention;
        if (!read_mention(words, i, &mention))
            continue;
        /* In "AHT per 30 min (s)", only the last is the duration's. */
        if (kind == MG_UNIT_DURATION ? !mention.is_per && !mention.is_counted
                                     : kind == MG_UNIT_RATE && mention.is_per >= best.is_per)
            best = mention;
    }
    return best.is_uneven ? NAN : best.seconds;
}

/* Normalising has run "LeadTimeDays" together and split "p.a." */
static char *part_ending(const char *name)
{
    static const char *const endings[][2] = {
        {"_p_a", "pa"},     {"days", "days"},       {"weeks", "weeks"},     {"months", "months"},
        {"hours", "hours"}, {"minutes", "minutes"}, {"seconds", "seconds"}, {"sec", "sec"}};
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
        if (g_str_has_suffix(name, endings[i][0]))
            return g_strdup_printf("%.*s_%s", (int)(strlen(name) - strlen(endings[i][0])), name,
                                   endings[i][1]);
    return g_strdup(name);
}

char *mg_time_unit_strip(const char *name)
{
    g_autofree char *parted = part_ending(name);
    g_autoptr(GPtrArray) words = split_words(parted);
    for (guint i = words->len; i-- > 0;) {
        Mention mention = {NAN, i - 1, i + 1};
        gboolean is_per_row = is_among(word_at(words, (gint64)i - 1), per_words) &&
                              is_among(word_at(words, i), " interval period slot ");
        if (is_per_row || read_mention(words, i, &mention)) {
            g_ptr_array_remove_range(words, mention.first, mention.end - mention.first);
            i = mention.first;
        }
    }
    g_ptr_array_add(words, NULL);
    return g_strjoinv("_", (char **)words->pdata);
}

char *mg_time_unit_to_text(double seconds)
{
    gsize i = 0;
    while (i + 1 < G_N_ELEMENTS(units) && fmod(seconds, units[i].seconds) != 0)
        i++;
    char count[MG_DECIMAL_SIZE];
    mg_decimal_write(seconds / units[i].seconds, count);
    /* The shorter units are symbols, which have no plural. */
    return seconds == units[i].seconds ? g_strdup(units[i].text)
                                       : g_strconcat(count, " ", units[i].text,
                                                     units[i].seconds >= MG_DAY ? "s" : "", NULL);
}

double mg_column_get_time_unit(const MgTable *table, int column)
{
    const MgRole *role = column < 0 ? NULL : mg_role_find(mg_table_get_key(table, column));
    if (!role || (role->unit != MG_UNIT_RATE && role->unit != MG_UNIT_DURATION))
        return NAN;
    double set = mg_table_get_time_unit(table, column);
    return isnan(set) ? mg_time_unit_find(mg_table_get_header(table, column), role->unit) : set;
}
