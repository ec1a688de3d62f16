#include "io/read/mg-leftovers.h"

#include "io/read/mg-left-remarks.h"
#include "io/read/mg-mentions.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-words.h"
#include "project/mg-entries.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_CITED = 4,
    MOST_QUOTED = 12,
    MOST_SHEETS = 6,
    MOST_DRAFTS = 100,
    COLUMNS_SEARCHED = 60,
    LONGEST_HEADING = 3, /* words */
};

#define BOUNDS                                                                                     \
    "max min cap caps capped limit limits limited ceiling floor available capacity budget "        \
    "budgets envelope target"
#define DEMANDS                                                                                    \
    "must cannot mandatory compulsory either exclusive depends requires prerequisite locked "      \
    "fixed frozen committed contracted contractual only"
#define CONTRACTS "contract contracts contractual* commitment* untouch*"
/* What makes a statement of a line that would otherwise be a title. */
#define VERBS                                                                                      \
    "is are has have stay stays remain remains keep leave hold need needs should shall will can "  \
    "not never t"
#define COMPARISONS "fewer less lower below under more higher above over exceed exceeds beyond"
#define SPELLED                                                                                    \
    "one two three four five six seven eight nine ten eleven twelve *teen twenty thirty forty "    \
    "fifty dozen hundred half third quarter"
#define PAPERWORK "version rev revision round page ref id code phone tel printed exported records"
#define NO_RULE PAPERWORK " source sources prepared confidential figures amounts"
#define DATES_AND_PLACES "# year fy* week wk month date no number plant site store rows"
#define MONTH                                                                                      \
    "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|(?-i:May)|june?|july?|aug(?:ust)?|"       \
    "sept?(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\b"
#define BEFORE_A_DATE                                                                              \
    "\\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|w/[cbe]|commencing|"   \
    "beginning|ending|dated|updated|as (?:of|at)),? "
#define YEAR ",? 20\\d\\d\\b"

typedef enum {
    IDLE,
    FIGURE,
    RULE,
} Kind;

static MgFinding *find_question(const MgLayout *layout, const char *sheet)
{
    g_autofree char *name = g_strconcat("rules:", sheet, NULL);
    return mg_layout_get_finding(layout, name);
}

static gboolean is_drawn_on(const GArray *statements, const char *sheet)
{
    for (guint i = 0; i < statements->len; i++) {
        const MgStatement *statement = &g_array_index(statements, MgStatement, i);
        if (statement->place == MG_PLACE_SHEET && g_strcmp0(statement->sheet, sheet) == 0 &&
            statement->is_used)
            return TRUE;
    }
    return FALSE;
}

/* Whether a sentence's only number is the 11 of "Mon 11 Jan" or "January 11, 2030". A month alone
 * does not make it so: "never fewer than 8 Jan to Mar". */
static gboolean is_day_of_month(const MgStatement *statement)
{
    const char *day = statement->amount;
    if (!statement->is_sentence || !(statement->number <= 31) || day[strspn(day, G_CSET_DIGITS)])
        return FALSE;
    g_autofree char *date = g_strdup_printf("\\b(?:%s " MONTH "|" MONTH " %s\\b)", day, day);
    g_autofree char *pattern = g_strconcat(BEFORE_A_DATE, date, "|", date, YEAR, NULL);
    return g_regex_match_simple(pattern, statement->quote, G_REGEX_CASELESS, 0);
}

/* Whether a sentence's only number is the 4 of "Draft 4". */
static gboolean is_draft_number(const MgStatement *statement)
{
    return statement->is_sentence && statement->number < MOST_DRAFTS &&
           g_regex_match_simple("\\b(?:draft|issue) \\d\\d? ?(?:$|[,:)(-](?!\\d))",
                                statement->quote, G_REGEX_CASELESS, 0);
}

static Kind judge(const MgStatement *statement, gboolean counts_figures, gboolean is_among_rules)
{
    g_autofree char *words = mg_statement_read_words(statement->quote);
    g_autofree char *subject = mg_name_without(words, DATES_AND_PLACES);
    gboolean has_amount =
        !isnan(statement->number) && !is_day_of_month(statement) && !is_draft_number(statement);
    gboolean is_priced = strchr(statement->quote, '%') || statement->is_short ||
                         mg_text_has_currency(statement->amount);
    gboolean is_worded = statement->is_sentence && strchr(words, '_') != strrchr(words, '_');
    gboolean is_year =
        statement->number > 1990 && statement->number < 2100 && mg_name_has(words, "year fy");
    has_amount &= is_priced || !(is_year || mg_name_has(words, PAPERWORK));
    /* An amount that cannot be read, or several. */
    gboolean is_bounded = mg_name_has(words, "max min") && strpbrk(words, G_CSET_DIGITS);
    if (is_bounded || (mg_name_has(words, BOUNDS) && (has_amount || is_priced)))
        return RULE;
    /* "At most two of the roofs", "No site gets more than half" */
    if (is_worded && mg_name_has(words, SPELLED) &&
        (mg_name_has(words, "max min") ||
         (mg_name_has(words, "no not never cannot") && mg_name_has(words, "than"))))
        return RULE;
    /* "Never fewer than 8", "must not drop below 3" */
    if (has_amount && mg_name_has(words, "no not never cannot") && mg_name_has(words, COMPARISONS))
        return RULE;
    if (is_among_rules && (strpbrk(words, G_CSET_DIGITS) || (is_worded && statement->row > 1)))
        return RULE;
    if (is_worded && (mg_name_has(words, DEMANDS) || strstr(words, "do_not_")))
        return FIGURE;
    /* A title may well have a number in it. */
    gboolean is_title = statement->is_sentence && statement->row == 1 && !is_priced &&
                        !strchr(statement->quote, ':');
    gboolean has_shares = strchr(statement->quote, '%') && strpbrk(words, G_CSET_DIGITS);
    return counts_figures && (has_amount || has_shares) && !is_title && *subject ? FIGURE : IDLE;
}

/* Under the table, its own totals and another table have been pointed out. */
static gboolean is_near(const MgLayout *layout, const MgStatement *statement)
{
    if (statement->place != MG_PLACE_LEFT_OUT)
        return statement->place == MG_PLACE_ABOVE;
    g_autofree char *words = mg_name_with_brackets(statement->label);
    return *words && !mg_layout_get_finding(layout, "second-table") &&
           (mg_layout_get_finding(layout, "notes") ||
            mg_layout_get_finding(layout, "side-notes")) &&
           !mg_label_read_wording(statement->label) &&
           !mg_name_has(words, "average avg mean median count remaining unspent balance");
}

/* "Committee rules" makes a rule of each sentence under it. */
static gboolean heads_rules(const MgStatement *statement)
{
    g_autofree char *words = mg_statement_read_words(statement->quote);
    g_auto(GStrv) parts = g_strsplit(words, "_", -1);
    return statement->is_sentence && g_strv_length(parts) <= LONGEST_HEADING &&
           mg_name_has(words, "rules constraints restrictions") && !mg_name_has(words, "no see");
}

static gboolean stands_under(const MgStatement *statement, const MgStatement *above)
{
    return above && statement->sheet == above->sheet && statement->place == above->place &&
           statement->row <= above->row + 1;
}

/* "Build days: 900" by a list of projects with such a column may well be all that there is. */
static gboolean names_column(const MgLayout *layout, const MgStatement *statement)
{
    if (isnan(statement->number) || !mg_model_takes(layout->model, MG_KEY_BENEFIT))
        return FALSE;
    g_autofree char *words = mg_name_with_brackets(statement->label);
    for (gsize i = 0; *words && i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header && !column->role && g_strcmp0(column->name, words) == 0)
            return TRUE;
    }
    return FALSE;
}

/* A setting of a call forecast, in words that could not be read. */
static gboolean speaks_of_calls(const MgLayout *layout, const MgStatement *statement)
{
    return statement->is_sentence && mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) &&
           strchr(statement->quote, '%') && mg_statement_is_about_calls(statement->quote);
}

/* By a table of channels, a sentence about one of them, about all, or about a contract may well be
 * a rule. `is_read` says that it is on another sheet, of which something was used. */
static gboolean speaks_of_channels(const MgLayout *layout, const MgStatement *statement,
                                   gboolean is_read)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    /* Beside a limit that is obeyed, it may be the exception. */
    gboolean is_near_rules = statement->place == MG_PLACE_LEFT_OUT ||
                             (statement->row > 1 && mg_layout_get_finding(layout, "stated-moves"));
    if (names < 0 || !statement->is_sentence ||
        !(mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
          mg_layout_get_finding(layout, "between")))
        return FALSE;
    g_autofree char *name = mg_name_with_brackets(statement->quote);
    g_autofree char *words = g_strconcat("_", name, "_", NULL);
    gboolean is_claim = mg_name_has(name, VERBS);
    if (!is_near_rules && !((statement->place == MG_PLACE_ABOVE || is_read) &&
                            (is_claim || mg_name_has(name, CONTRACTS))))
        return FALSE;
    if ((strchr(name, '_') == strrchr(name, '_') && !mg_name_has(name, DEMANDS " exempt")) ||
        g_str_has_prefix(name, "source"))
        return FALSE;
    if (mg_name_has(name, "except* exempt*") && mg_layout_get_finding(layout, "stated-moves"))
        return TRUE;
    if (is_claim && mg_name_has(name, CONTRACTS))
        return TRUE;
    if (mg_name_has(name, "channel channels") && mg_name_has(name, "no any each every all"))
        return TRUE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        g_autofree char *item = mg_name_with_brackets(mg_grid_text(layout->grid, row, names));
        g_autofree char *whole = g_strconcat("_", item, "_", NULL);
        if (*item && strstr(words, whole))
            return TRUE;
    }
    return FALSE;
}

/* So may a note that names a project. `names` is NULL for other models. */
static gboolean speaks_of_project(const MgLayout *layout, GHashTable *names,
                                  const MgStatement *statement)
{
    if (!names || !statement->is_sentence)
        return FALSE;
    g_autofree char *sheet = mg_name_with_brackets(statement->context);
    g_autofree char *words = mg_name_with_brackets(statement->quote);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gsize));
    gboolean is_note = statement->place == MG_PLACE_SHEET
                           ? mg_name_has(sheet, "notes minutes decisions assumptions")
                           : is_near(layout, statement);
    return is_note && !g_str_has_prefix(words, "source") &&
           (mg_mentions_other(names, statement->quote, 0) ||
            mg_mentions_numbers(names, statement->quote)) &&
           !mg_mentions_list(names, statement->quote, rows);
}

/* "Lift | needs Web", set off under the table. A word alone is the block's heading. */
static gboolean remarks_on_item(const MgLayout *layout, const MgStatement *statement)
{
    return statement->place == MG_PLACE_LEFT_OUT && statement->is_sentence &&
           strchr(statement->quote, ' ') && mg_layout_get_finding(layout, "item-notes") &&
           !heads_rules(statement);
}

/* Rules are to be entered one by one, so a long list gives up their rows to name more of them. */
static char *quote(const GPtrArray *statements)
{
    GString *text = g_string_new(NULL);
    guint count = MIN(statements->len, MOST_QUOTED);
    for (guint i = 0; i < count; i++) {
        const MgStatement *statement = statements->pdata[i];
        const MgStatement *next = statements->pdata[MIN(i + 1, count - 1)];
        g_string_append(text, i ? "; " : "");
        g_autofree char *words = mg_statement_shorten(statement);
        g_string_append_printf(text, _("“%s”"), words);
        if (statement->sheet && (i + 1 == count || g_strcmp0(next->sheet, statement->sheet) != 0))
            g_string_append_printf(text, _(" (on the sheet “%s”)"),
                                   mg_excerpt(statement->sheet).text);
    }
    if (statements->len > count)
        g_string_append_printf(text, _("; and %u more"), statements->len - count);
    return g_string_free(text, FALSE);
}

static void conclude(MgLayout *layout, MgProject *project, const GPtrArray *rules,
                     const GPtrArray *figures)
{
    g_autofree char *cited_rules =
        rules->len > MOST_CITED ? quote(rules) : mg_statements_cite(rules, MOST_CITED);
    g_autofree char *cited_figures = mg_statements_cite(figures, MOST_CITED);
    if (rules->len > 0)
        mg_layout_offer_go_on(
            layout,
            mg_layout_conclude(layout, "unused-rules", MG_FINDING_QUESTION,
                               ngettext("The plan takes no account of %s, unless you enter it.",
                                        "The plan takes no account of these, unless you enter "
                                        "them: %s.",
                                        rules->len),
                               cited_rules));
    if (rules->len > 0 && mg_layout_is_answered(layout, "unused-rules", "ignore")) {
        /* Whoever reads the report has not seen the question. */
        g_autofree char *remark = g_strdup_printf(
            _("Not read from the sheet, so obeyed only if entered by hand: %s."), cited_rules);
        mg_project_add_remark(project, "unread-rules", remark, FALSE);
    }
    if (figures->len == 0)
        return;
    /* In the window a short notice passes by itself, and any of these may be a rule. */
    MgFinding *finding = mg_layout_conclude(
        layout, "unused-figures",
        layout->options->takes_goal ? MG_FINDING_QUESTION : MG_FINDING_NOTICE,
        ngettext("%s plays no part.", "These play no part: %s.", figures->len), cited_figures);
    mg_layout_offer_go_on(layout, finding);
}

static gboolean is_front_matter(const char *sheet)
{
    g_autofree char *name = mg_name_with_brackets(sheet);
    return mg_name_is(name, "cover title contents index");
}

static void mention_sheets(MgLayout *layout, const GArray *statements)
{
    const GPtrArray *all = layout->sheet->neighbours;
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; all && i < all->len; i++) {
        const char *name = all->pdata[i];
        if (g_str_equal(name, layout->sheet->name) || is_front_matter(name) ||
            find_question(layout, name) || is_drawn_on(statements, name))
            continue;
        if (count++ < MOST_SHEETS)
            g_string_append_printf(names, "%s“%s”", count > 1 ? ", " : "", mg_excerpt(name).text);
    }
    if (count > MOST_SHEETS)
        g_string_append_printf(names, _(" and %u more"), count - MOST_SHEETS);
    if (count > 0)
        mg_layout_conclude(
            layout, "other-sheets", MG_FINDING_NOTICE,
            ngettext("The sheet %s was not read.", "The sheets %s were not read.", count),
            names->str);
}

/* Where some notes are obeyed or quoted, silence on the others would pass for a verdict on them. */
static gboolean is_other_note(const MgLayout *layout, const MgStatement *statement)
{
    if (statement->place != MG_PLACE_LEFT_OUT || !statement->is_sentence ||
        !(mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
          mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT)) ||
        !is_near(layout, statement) || heads_rules(statement))
        return FALSE;
    g_autofree char *words = mg_name_with_brackets(statement->quote);
    return strchr(words, '_') != strrchr(words, '_') && !mg_name_has(words, NO_RULE);
}

/* Above a list of projects or channels, a line that is worded as a sentence is no title, and no
 * other notice speaks of it. */
static gboolean is_sentence_above(const MgLayout *layout, const MgStatement *statement)
{
    if (statement->place != MG_PLACE_ABOVE || !statement->is_sentence ||
        !(mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
          mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT) ||
          mg_layout_get_finding(layout, "between")))
        return FALSE;
    g_autofree char *words = mg_name_with_brackets(statement->quote);
    g_auto(GStrv) parts = g_strsplit(words, "_", -1);
    return g_strv_length(parts) > 2 && !mg_name_has(words, NO_RULE) &&
           (mg_name_has(words, VERBS " please we may would wants") ||
            (statement->row > 1 && g_strv_length(parts) > 4 &&
             mg_name_has(words, "the a an it they") && !mg_name_has(words, "draft for")));
}

void mg_leftovers_mention(MgLayout *layout, MgProject *project, const GArray *statements)
{
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    g_autoptr(GPtrArray) figures = g_ptr_array_new();
    g_autoptr(GHashTable) names =
        statements->len > 0 && mg_model_takes(layout->model, MG_KEY_BENEFIT)
            ? mg_mentions_index(layout)
            : NULL;
    const char *sheet = NULL;
    const MgStatement *listed = NULL; /* the last one so far in a list of rules */
    g_autoptr(GPtrArray) notes = g_ptr_array_new();
    gboolean is_read = FALSE, is_rules = FALSE, has_ruling_note = FALSE;
    for (guint i = 0; i < statements->len; i++) {
        MgStatement *statement = &g_array_index(statements, MgStatement, i);
        if (statement->place == MG_PLACE_SHEET && statement->sheet != sheet) {
            sheet = statement->sheet;
            MgFinding *question = find_question(layout, sheet);
            is_read = is_drawn_on(statements, sheet);
            is_rules = question != NULL;
            /* It has no links, and the question says that all of it is ignored. */
            if (question && is_read && question->choices->len == 1)
                g_ptr_array_remove(layout->findings, question);
        }
        gboolean is_listed = stands_under(statement, listed);
        listed = is_listed || heads_rules(statement) ? statement : NULL;
        gboolean is_note = statement->place == MG_PLACE_LEFT_OUT && statement->is_sentence;
        has_ruling_note |= is_note && statement->is_used;
        if (statement->is_used || (is_rules && !is_read))
            continue;
        Kind kind = judge(statement, is_near(layout, statement) || is_read, is_rules || is_listed);
        if ((kind == FIGURE && names_column(layout, statement)) ||
            (kind == IDLE && speaks_of_calls(layout, statement)) ||
            speaks_of_channels(layout, statement, is_read) ||
            speaks_of_project(layout, names, statement) || remarks_on_item(layout, statement))
            kind = RULE;
        if (kind == IDLE && is_sentence_above(layout, statement))
            kind = FIGURE;
        if (kind != IDLE)
            g_ptr_array_add(kind == RULE ? rules : figures, statement);
        else if (is_other_note(layout, statement))
            g_ptr_array_add(notes, statement);
        has_ruling_note |= is_note && kind != IDLE;
    }
    if (has_ruling_note)
        g_ptr_array_extend(figures, notes, NULL, NULL);
    g_autoptr(GArray) remarks = mg_left_remarks_list_rules(layout);
    for (guint i = 0; i < remarks->len; i++)
        g_ptr_array_add(rules, &g_array_index(remarks, MgStatement, i));
    g_autoptr(GArray) others = mg_left_remarks_list_others(layout);
    for (guint i = 0; i < others->len; i++)
        g_ptr_array_add(figures, &g_array_index(others, MgStatement, i));
    conclude(layout, project, rules, figures);
    mention_sheets(layout, statements);
}
