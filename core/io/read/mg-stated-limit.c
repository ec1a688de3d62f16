#include "io/read/mg-stated-limit.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-rule-text.h"

#include <string.h>

enum {
    MOST_GROUPS = 200,
    COLUMNS_SEARCHED = 60,
    SHORTEST_STEM = 3,
    FEW = 20, /* projects */
    FAR = 20, /* times a total */
};

#define BUDGET "budget budgets envelope envelopes funds funding"
#define AT_MOST                                                                                    \
    BUDGET " max cap caps capped limit limits limited ceiling ceilings available capacity only"
#define AT_LEAST "min floor floors ringfenced ring fenced"
#define FILLER                                                                                     \
    "a an the of for in on is are be to at by from we have has gets get goes go receives receive " \
    "may can "                                                                                     \
    "must should shall will total overall all approved agreed authorised authorized amount value " \
    "values this plan portfolio programme program needed required pct percent share s "            \
    "department departments departmental dept division unit group note notes nb"
#define UNITS                                                                                      \
    "k m mm mn bn 000 000s thousand* million* billion* eur euro euros usd gbp chf dollars pounds " \
    "keur teur meur kusd musd"
#define MONEY                                                                                      \
    "spend spending cost costs capex capital investment investments money marketing media spares " \
    "stock inventory purchas* fieldwork annual new take"
#define COUNT "projects project items initiatives schemes proposals number count funded fund"
/* Over what a draft plan comes to, next to its limits. */
#define TALLIES "used usage spent selected slack headroom"
#define YEARS "fy* cy* #"
/* A limit on one of these is for each item, not for their sum. */
#define NOT_ADDED                                                                                  \
    "score* rating risk payback irr roi priority rank duration per rate ratio "                    \
    "probability year pct percent"
/* Time adds up if it is somebody's. */
#define TIME "months weeks days"
#define WORKERS                                                                                    \
    "person man staff eng engineer* pm dev developer* labour labor crew team effort fte resource"

typedef struct {
    const MgLayout *layout;
    const MgProject *project;
    GPtrArray *groups;
} Reader;

static GPtrArray *list_groups(const MgTable *items)
{
    GPtrArray *groups = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int column = mg_table_find_column(items, MG_KEY_GROUP);
    for (gsize row = 0;
         column >= 0 && row < mg_table_count_rows(items) && groups->len < MOST_GROUPS; row++) {
        const char *group = mg_table_get(items, row, column).text;
        if (group && g_hash_table_add(seen, (gpointer)group))
            g_ptr_array_add(groups, (gpointer)group);
    }
    return groups;
}

/* Takes the longest group's name out of `words`, which has "_" at both ends. */
static const char *take_group(const Reader *self, const char *text, GString *words)
{
    const char *found = NULL;
    g_autofree char *longest = NULL;
    for (guint i = 0; i < self->groups->len; i++) {
        const char *group = self->groups->pdata[i];
        g_autofree char *name = mg_statement_read_words(group);
        g_autofree char *phrase = g_strconcat("_", name, "_", NULL);
        /* "It" is not IT. */
        if (*name && strstr(words->str, phrase) && (strlen(name) > 2 || strstr(text, group)) &&
            (!longest || strlen(phrase) > strlen(longest))) {
            found = group;
            g_free(longest);
            longest = g_steal_pointer(&phrase);
        }
    }
    if (longest)
        g_string_replace(words, longest, "_", 1);
    return found;
}

static gboolean has_all(const char *header, const char *words)
{
    g_auto(GStrv) parts = g_strsplit(words, "_", -1);
    for (GStrv part = parts; *part; part++) {
        g_autofree char *forms = g_strdup_printf(
            "%s %ss %.*s", *part, *part, (int)strlen(*part) - g_str_has_suffix(*part, "s"), *part);
        if (!mg_name_has(header, forms))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_short_for(const char *word, const char *whole)
{
    return (strlen(word) >= SHORTEST_STEM && g_str_has_prefix(whole, word)) ||
           (mg_name_is(word, "hrs hr") && g_str_equal(whole, "hours"));
}

/* Returns how many of the words `initials` stands for, as "pm" does for "project manager"; or 0. */
static gsize count_spelled_out(const char *initials, char *const *words)
{
    gsize count = 0;
    while (initials[count] && words[count] && words[count][0] == initials[count] &&
           g_ascii_isalpha(initials[count]))
        count++;
    return count > 1 && !initials[count] ? count : 0;
}

/* "Eng. hrs" is "engineering hours". Every word must have its match, as it is not "engineers". */
static gboolean abbreviates(const char *header, const char *words)
{
    g_auto(GStrv) ours = g_strsplit(header, "_", -1);
    g_auto(GStrv) theirs = g_strsplit(words, "_", -1);
    GStrv our = ours, their = theirs;
    guint n_pairs = 0;
    for (; *our && *their; n_pairs++) {
        gboolean is_same =
            g_str_equal(*our, *their) || is_short_for(*our, *their) || is_short_for(*their, *our);
        gsize n_ours = is_same ? 1 : count_spelled_out(*their, our);
        gsize n_theirs = n_ours ? 1 : count_spelled_out(*our, their);
        if (n_theirs == 0)
            return FALSE;
        our += MAX(n_ours, 1);
        their += n_theirs;
    }
    return n_pairs > 1 && !*our && !*their;
}

static gboolean is_project_list(const Reader *self)
{
    return mg_model_takes(self->layout->model, MG_KEY_BENEFIT);
}

static gboolean is_stock_list(const Reader *self)
{
    return mg_model_takes(self->layout->model, MG_KEY_DEMAND_RATE);
}

static gboolean names_money(const char *header)
{
    g_autofree char *rest = mg_name_without(header, YEARS " " UNITS);
    if (mg_name_has(rest, "saving* avoid* reduction* inflow*"))
        return FALSE;
    return !*rest || mg_name_has(rest, "spend spending cost costs capex capital investment outlay "
                                       "expenditure request* cash " BUDGET);
}

/* Returns (transfer full) the words with "fy1" for "year 1", "yr1" and "y1". */
static char *join_years(const char *words)
{
    g_autoptr(GRegex) year = g_regex_new("(?<![^_])(?:year|yr|y)_?(\\d\\d?)(?![^_])", 0, 0, NULL);
    return g_regex_replace(year, words, -1, 0, "fy\\1", 0, NULL);
}

/* Returns the one column of costs or of spare numbers whose header has all the words; else -1. */
static int find_column(const Reader *self, const char *subject, const char *wording)
{
    const MgTable *items = self->project->items;
    g_autofree char *words = strchr(subject, 'y') ? join_years(subject) : g_strdup(subject);
    gboolean has_year = !g_str_equal(words, subject);
    g_autofree char *timeless = mg_name_without(words, YEARS);
    /* "Budget 2031" is not about "Staff 2031". */
    gboolean is_money = !*timeless && mg_name_has(wording, BUDGET);
    /* Time that is said to be available, as a crane's is, adds up too. */
    gboolean is_supply = mg_name_has(wording, "available capacity");
    int found = -1;
    for (int column = 1; column < MIN(mg_table_count_columns(items), COLUMNS_SEARCHED); column++) {
        const char *key = mg_table_get_key(items, column);
        g_autofree char *name = mg_name_with_brackets(mg_table_get_header(items, column));
        g_autofree char *header = has_year ? join_years(name) : g_strdup(name);
        if ((mg_role_find(key) && !g_str_equal(key, MG_KEY_UNIT_COST)) ||
            !(has_all(header, words) || abbreviates(header, words)) ||
            (is_money && !names_money(header)))
            continue;
        if (found >= 0 || mg_name_has(header, NOT_ADDED) ||
            (mg_name_has(header, TIME) && !mg_name_has(header, WORKERS) &&
             !(is_supply && strchr(words, '_'))) ||
            strchr(mg_table_get_header(items, column), '%'))
            return -1;
        found = column;
    }
    return found;
}

/* Of the rule's items; NaN if a cell is a text. */
static double add_up(const MgTable *items, const char *key, const char *group, double *largest)
{
    int column = mg_table_find_column(items, key);
    int groups = mg_table_find_column(items, MG_KEY_GROUP);
    double total = 0;
    for (gsize row = 0; column >= 0 && row < mg_table_count_rows(items); row++) {
        MgCell cell = mg_table_get(items, row, column);
        if (mg_cell_is_blank(cell) ||
            (group && !mg_group_matches(group, mg_table_get(items, row, groups).text)))
            continue;
        total += cell.number;
        *largest = fmax(*largest, cell.number);
    }
    return total;
}

static gboolean read_quantity(const Reader *self, const char *subject, const char *wording,
                              MgRule *rule)
{
    g_autofree char *timeless = mg_name_without(subject, YEARS);
    g_autofree char *unless_money = mg_name_without(timeless, MONEY);
    g_autofree char *unless_count = mg_name_without(timeless, COUNT);
    int column = -1;
    if (*subject && (is_project_list(self) || is_stock_list(self)))
        column = find_column(self, subject, wording);
    if (column < 0 && *unless_money && (is_project_list(self) || is_stock_list(self)))
        column = find_column(self, timeless, wording);
    const char *key = column < 0 ? NULL : mg_table_get_key(self->project->items, column);
    /* "3 schemes" counts the items, though their titles stand under "Scheme". */
    if (key && !*unless_count && isnan(add_up(self->project->items, key, NULL, &(double){0})))
        key = NULL;
    if (key && !g_str_equal(key, MG_KEY_UNIT_COST)) {
        rule->quantity = MG_QUANTITY_COLUMN;
        rule->key = (char *)key;
        return TRUE;
    }
    gboolean is_cost = key || !*unless_money;
    rule->quantity = is_cost ? MG_QUANTITY_COST : MG_QUANTITY_COUNT;
    return is_cost || (!*unless_count && is_project_list(self));
}

static gboolean read_subject(const Reader *self, const char *text, MgRule *rule)
{
    g_autofree char *name = mg_statement_read_words(text);
    g_autoptr(GString) words = g_string_new(NULL);
    g_string_printf(words, "_%s_", name);
    /* Channels have today's spending, so the plan is for the year to come. */
    if (mg_model_takes(self->layout->model, MG_KEY_CURRENT_RESULT) ||
        mg_layout_get_finding(self->layout, "between")) {
        g_string_replace(words, "_next_year_", "_", 1);
        g_string_replace(words, "_coming_year_", "_", 1);
        g_string_replace(words, "_next_fy_", "_", 1);
    }
    *rule = (MgRule){.group = (char *)take_group(self, text, words), .is_from_source = TRUE};
    gboolean is_floor = mg_name_has(words->str, AT_LEAST);
    g_autofree char *unless_budget = mg_name_without(words->str, BUDGET);
    gboolean is_cap = mg_name_has(is_floor ? unless_budget : words->str, AT_MOST);
    g_autofree char *subject =
        mg_name_without(words->str, AT_MOST " " AT_LEAST " " FILLER " " UNITS);
    rule->kind = is_floor ? MG_RULE_AT_LEAST : MG_RULE_AT_MOST;
    if ((is_floor && is_cap) || !read_quantity(self, subject, words->str, rule))
        return FALSE;
    if (rule->quantity == MG_QUANTITY_COLUMN)
        /* "Engineers | 40" over a list of projects is what there is. */
        return is_cap || (is_project_list(self) && !is_floor && !rule->group &&
                          !mg_name_has(words->str, "total needed required"));
    /* "Max spend" may be each item's. */
    if (rule->quantity == MG_QUANTITY_COST && !rule->group)
        return is_cap && (mg_name_has(words->str, BUDGET " total overall available") ||
                          g_str_has_prefix(name, "spend_max"));
    return is_cap || is_floor;
}

static gboolean read_wording(const Reader *self, const MgStatement *statement, MgRule *rule)
{
    g_autofree char *headed = g_strjoin(" ", statement->label, statement->header, NULL);
    g_autofree char *placed = g_strjoin(" ", headed, statement->context, NULL);
    g_autofree char *own = mg_statement_read_words(statement->label);
    g_autofree char *header = mg_name_with_brackets(statement->header);
    g_autofree char *heading = mg_name_without(header, UNITS);
    if (*own && mg_name_is(heading, TALLIES))
        return FALSE;
    /* Under "Limit", it is for "Safety (min)" to say which way. */
    if (mg_name_is(heading, "limit limits") && mg_name_has(own, AT_LEAST))
        return read_subject(self, statement->label, rule);
    /* What stands over a label that says it all may be no header: "Prepared by | Finance". */
    return read_subject(self, headed, rule) ||
           (!statement->is_sentence && *headed != ' ' && read_subject(self, placed, rule)) ||
           (mg_name_has(own, AT_MOST) && read_subject(self, statement->label, rule));
}

static gboolean is_in_other_currency(const MgProject *project, const char *text)
{
    const char *own = project->g_unit ? mg_text_find_currency_sign(project->g_unit) : NULL;
    const char *stated = mg_text_find_currency_sign(text);
    return own && stated && g_utf8_get_char(own) != g_utf8_get_char(stated);
}

/* Of a column whose header has no scale. "Spend 2031" is counted as the costs are, if its figures
 * are of their size. Failing that, 30 million is no limit on figures that add up to 70, and 30 is.
 */
static int infer_power(const Reader *self, MgStatedLimit *limit, const char *text)
{
    const MgTable *items = self->project->items;
    const MgRule *rule = &limit->rule;
    g_autofree char *header =
        mg_name_with_brackets(mg_table_get_header(items, mg_table_find_column(items, rule->key)));
    const char *unit = mg_scale_of_costs(self->project);
    double total = add_up(items, rule->key, NULL, &(double){0});
    double costs = add_up(items, MG_KEY_UNIT_COST, NULL, &(double){0});
    if (unit && (names_money(header) || mg_text_has_currency(text)) && total <= FAR * costs)
        return mg_header_find_scale(unit);
    int power = mg_header_find_scale(text);
    double in_ones = mg_amount_shift(rule->value, limit->statement->is_short ? 0 : power);
    limit->is_surprising = power > 0 && total > 0 && in_ones > FAR * total;
    return limit->is_surprising ? power : 0;
}

/* Takes the amount to the scale of what it limits. */
static gboolean fit_amount(const Reader *self, MgStatedLimit *limit, const char *text)
{
    const MgStatement *statement = limit->statement;
    const MgProject *project = self->project;
    MgRule *rule = &limit->rule;
    const char *unit =
        rule->key ? mg_scale_of_column(project, rule->key) : mg_scale_of_costs(project);
    int own_power = unit        ? mg_header_find_scale(unit)
                    : rule->key ? infer_power(self, limit, text)
                                : 0;
    int power = statement->is_short ? 0 : mg_header_find_scale(text);
    const char *key = rule->key               ? rule->key
                      : is_project_list(self) ? MG_KEY_UNIT_COST
                      : mg_model_takes(self->layout->model, MG_KEY_CURRENT_RESULT) ? MG_KEY_CURRENT
                                                                                   : NULL;
    double largest = 0;
    double total = key ? add_up(project->items, key, rule->group, &largest) : 0;
    gboolean is_in_ones = own_power > 0 && total > 0 && rule->value > FAR * total;
    limit->is_surprising |= !power && !statement->is_short && is_in_ones;
    if (power || statement->is_short || is_in_ones)
        rule->value = mg_amount_shift(rule->value, power - own_power);
    limit->is_surprising |= total > 0 && (rule->value > 2 * total || rule->value * FAR < total);
    g_autofree char *words = mg_statement_read_words(text);
    /* Under a column's largest value it is each item's limit, and at its sum it is that sum. */
    if (rule->key && (isnan(total) || rule->value < largest ||
                      (rule->value >= total && !mg_name_has(words, AT_MOST))))
        return FALSE;
    /* "Roof options (max 1)" more likely counts projects. */
    if (is_project_list(self) && !rule->key && rule->group && statement->is_sentence &&
        !statement->amount[strspn(statement->amount, G_CSET_DIGITS)] && !power &&
        rule->value < largest && rule->value <= FEW)
        return FALSE;
    return !is_in_other_currency(project, text);
}

static gboolean read_limit(const Reader *self, MgStatedLimit *limit)
{
    const MgStatement *statement = limit->statement;
    MgRule *rule = &limit->rule;
    if (!(statement->number > 0) || statement->is_used || !read_wording(self, statement, rule))
        return FALSE;
    /* The "000" of 1,300,000 is no scale. */
    g_autofree char *unit = g_strdelimit(g_strdup(statement->amount), G_CSET_DIGITS, ' ');
    /* A note with an amount of its own, in the row above, is no caption that gives the unit. */
    gboolean has_caption =
        !statement->is_short &&
        !g_regex_match_simple("\\b(?!(?:19|20)\\d\\d\\b)[1-9][\\d.,]* ?(?:%|[km]\\b)",
                              statement->context, G_REGEX_CASELESS, 0);
    g_autofree char *text = g_strjoin(" ", statement->label, statement->header,
                                      has_caption ? statement->context : "", unit, NULL);
    g_autofree char *words = mg_statement_read_words(text);
    rule->value = statement->number;
    rule->is_share = strchr(text, '%') || mg_name_has(words, "share pct percent");
    if (rule->is_share && !strchr(statement->amount, '%') && rule->value > 1)
        rule->value = mg_amount_shift(rule->value, -2);
    if (rule->is_share)
        return rule->quantity == MG_QUANTITY_COST && rule->group && rule->value <= 1 &&
               /* Of a channel, it may be a share of today's spending. */
               (is_project_list(self) || mg_name_has(words, "share " BUDGET " total"));
    /* "At least 4 projects" is a count even on a sheet called Budget. */
    g_autofree char *label = mg_statement_read_words(statement->label);
    gboolean is_counted = statement->is_sentence && mg_name_has(label, "projects schemes items");
    if (rule->quantity == MG_QUANTITY_COUNT)
        return !mg_text_has_currency(text) && !mg_name_has(is_counted ? label : words, BUDGET) &&
               rule->value == floor(rule->value) &&
               rule->value <= (double)mg_table_count_rows(self->project->items);
    return fit_amount(self, limit, text);
}

/* "No department may take more than 40%" is a limit for each. */
static void read_for_each_group(const Reader *self, MgStatement *statement, GArray *limits)
{
    const MgTable *items = self->project->items;
    g_autofree char *header = mg_name_with_brackets(
        mg_table_get_header(items, mg_table_find_column(items, MG_KEY_GROUP)));
    g_autofree char *words = mg_name_with_brackets(statement->label);
    g_autofree char *plain = mg_name_without(words, "single one");
    g_autoptr(GString) rest = g_string_new(NULL);
    g_string_printf(rest, "_%s_", plain);
    /* The column may be headed "Sponsor dept". */
    if (mg_name_has(header, "dept department") && mg_name_has(plain, "dept department") &&
        (!strchr(header, '_') || !strstr(plain, header))) {
        g_string_replace(rest, "_dept_", "_department_", 1);
        g_free(header);
        header = g_strdup("department");
    }
    static const char *const leads[] = {"no", "each", "any", "every", "per"};
    gboolean is_found = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(leads) && !is_found; i++) {
        g_autofree char *phrase = g_strdup_printf("_%s_%s_", leads[i], header);
        is_found = g_string_replace(rest, phrase, "_", 1) &&
                   (i > 0 || g_string_replace(rest, "_more_than_", "_max_", 1));
    }
    for (guint i = 0; is_found && i < self->groups->len; i++) {
        MgStatement own = *statement;
        g_autofree char *label = g_strjoin(" ", self->groups->pdata[i], rest->str,
                                           strchr(statement->label, '%') ? "%" : NULL, NULL);
        own.label = label;
        MgStatedLimit limit = {&own};
        if (!read_limit(self, &limit) || !limit.rule.group)
            continue;
        limit.statement = statement;
        g_array_append_val(limits, limit);
    }
}

static void read_statement(const Reader *self, MgStatement *statement, GArray *limits)
{
    MgStatedLimit limit = {statement};
    if (read_limit(self, &limit))
        g_array_append_val(limits, limit);
    else if (self->groups->len > 0 && self->groups->len < MOST_GROUPS && statement->number > 0)
        read_for_each_group(self, statement, limits);
}

/* Takes the number after a bound out of `words`, as in "max_three_projects". Returns it, or 0. */
static guint take_spelled_number(GString *words)
{
    static const char *const numbers[] = {"one",     "two",       "three",    "four",     "five",
                                          "six",     "seven",     "eight",    "nine",     "ten",
                                          "eleven",  "twelve",    "thirteen", "fourteen", "fifteen",
                                          "sixteen", "seventeen", "eighteen", "nineteen", "twenty"};
    static const char *const bounds[] = {"max", "min", "max_of", "min_of", "only", "more_than"};
    for (guint n = 0; n < G_N_ELEMENTS(numbers); n++)
        for (gsize i = 0; i < G_N_ELEMENTS(bounds); i++) {
            g_autofree char *phrase = g_strdup_printf("_%s_%s_", bounds[i], numbers[n]);
            g_autofree char *bare = g_strdup_printf("_%s_", bounds[i]);
            if (g_string_replace(words, phrase, bare, 1))
                return n + 1;
        }
    return 0;
}

/* "At most three IT projects". Money and resources in words are left to be quoted. */
static void read_spelled_count(const Reader *self, MgStatement *statement, GArray *limits)
{
    g_autofree char *name = mg_statement_read_words(statement->label);
    g_autoptr(GString) words = g_string_new(NULL);
    g_string_printf(words, "_%s_", name);
    MgStatement own = *statement;
    own.number = take_spelled_number(words);
    if (own.number == 0 || mg_name_has(words->str, "# " UNITS))
        return;
    /* A short group is known by its capitals, which the words have lost. */
    const char *group = take_group(self, statement->label, words);
    g_autofree char *label = g_strjoin(" ", words->str, group, NULL);
    own.label = label;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(MgStatedLimit));
    read_statement(self, &own, found);
    for (guint i = 0; i < found->len; i++) {
        MgStatedLimit limit = g_array_index(found, MgStatedLimit, i);
        limit.statement = statement;
        if (limit.rule.quantity == MG_QUANTITY_COUNT)
            g_array_append_val(limits, limit);
    }
}

GArray *mg_stated_limits_read(const MgLayout *layout, const MgProject *project, GArray *statements)
{
    GArray *limits = g_array_new(FALSE, FALSE, sizeof(MgStatedLimit));
    /* A forecast's cost is in agents, and its limits are mostly each interval's. */
    if (statements->len == 0 || mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE))
        return limits;
    g_autoptr(GPtrArray) groups = list_groups(project->items);
    Reader self = {layout, project, groups};
    for (guint i = 0; i < statements->len; i++) {
        MgStatement *statement = &g_array_index(statements, MgStatement, i);
        if (statement->is_sentence && isnan(statement->number) && is_project_list(&self))
            read_spelled_count(&self, statement, limits);
        else
            read_statement(&self, statement, limits);
    }
    return limits;
}
