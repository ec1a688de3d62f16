#include "text/mg-terms.h"

#include "project/mg-columns.h"
#include "project/mg-description.h"
#include "project/mg-site-rows.h"
#include "project/mg-table-extras.h"
#include "project/mg-time-unit.h"
#include "text/mg-headcount.h"
#include "text/mg-words.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <string.h>

const MgModelWords *mg_terms_of(const MgProblem *problem)
{
    static const MgModelWords none = {.x_is_amount = TRUE};
    return problem->model->words ? problem->model->words : &none;
}

const char *mg_terms_x_name(const MgProblem *problem)
{
    const char *name = mg_terms_of(problem)->x_name;
    return name ? _(name) : _("Level");
}

gboolean mg_terms_counts_stock(const MgProblem *problem)
{
    const MgModelWords *words = mg_terms_of(problem);
    return !words->x_one && !words->x_is_amount && !words->chosen;
}

gboolean mg_terms_owns_stock(const MgStudy *study)
{
    return study->today && study->today->total.g > 0 && mg_terms_counts_stock(study->problem);
}

gboolean mg_terms_is_yes_or_no(const MgProblem *problem, gsize item)
{
    const MgTable *items = problem->items;
    if (!mg_terms_of(problem)->chosen || mg_table_get_levels(items, item))
        return FALSE;
    MgCell max = mg_table_get(items, item, mg_table_find_column(items, MG_KEY_MAX));
    double highest = mg_cell_is_blank(max) ? problem->project->settings.default_max : max.number;
    return !max.text && !(highest >= 2);
}

const char *mg_terms_get_label(const MgProblem *problem, gsize item, gint64 x)
{
    const MgModelWords *words = mg_terms_of(problem);
    if (x <= 1 && mg_terms_is_yes_or_no(problem, item))
        return x ? _(words->chosen) : _(words->skipped);
    return mg_problem_get_option(problem, item, x);
}

const char *mg_terms_name_role(MgLevelRole role)
{
    return role == MG_ROLE_ABOVE_HULL  ? _("passed over")
           : role == MG_ROLE_DOMINATED ? _("no better")
                                       : NULL;
}

const char *mg_terms_explain_role(MgLevelRole role)
{
    if (role == MG_ROLE_ABOVE_HULL)
        return _("A dearer level gives more for the money, so the curve passes over this one. The "
                 "best plan within a budget may still use it.");
    return role == MG_ROLE_DOMINATED ? _("Another level is as cheap and as good.") : NULL;
}

char *mg_terms_get_header(const MgTable *items, const char *key)
{
    int column = mg_table_find_column(items, key);
    if (column < 0)
        return NULL;
    const char *header = mg_table_get_header(items, column);
    g_autofree char *name = g_strstrip(g_strndup(header, strcspn(header, "([")));
    g_autofree char *plain = mg_column_normalise(name);
    if (!*plain || g_str_equal(plain, key))
        return NULL;
    g_strdelimit(name, "_\r\n", ' ');
    name[0] = g_ascii_toupper(name[0]);
    return g_steal_pointer(&name);
}

int mg_terms_find_description(const MgTable *items)
{
    return mg_table_find_description(items);
}

char *mg_terms_describe_item(const MgTable *items, gsize item)
{
    g_autofree char *name = mg_words_name(items, item);
    const char *description = mg_table_get(items, item, mg_terms_find_description(items)).text;
    g_autofree char *both = g_strjoin(" ", name, description, NULL);
    return mg_words_add_site(items, item, both);
}

char *mg_terms_lower(const char *name)
{
    char *lower = g_strdup(name);
    if (g_ascii_isupper(name[0]) && g_ascii_islower(name[1]) &&
        !strpbrk(name + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
        lower[0] = g_ascii_tolower(name[0]);
    return lower;
}

char *mg_terms_mention_result(const MgStudy *study)
{
    const char *phrase = mg_terms_of(study->problem)->measure;
    g_autofree char *name = mg_words_result_name(study, FALSE);
    return phrase && mg_study_shows_measure(study) ? g_strdup(_(phrase)) : mg_terms_lower(name);
}

/* Whether the text after a currency's sign scales it, as in "€k" and "$m". */
static gboolean is_scale(const char *text)
{
    return g_strv_contains((const char *const[]){"k", "K", "m", "M", "mn", "bn", "B", NULL}, text);
}

/* Returns (transfer full) "$k" for "$000", "$'000s" or "000 $"; NULL for any other unit. */
static char *shorten_thousands(const char *unit)
{
    if (!unit || !strstr(unit, "000"))
        return NULL;
    g_autoptr(GString) rest = g_string_new(unit);
    static const char *const parts[] = {"000s", "000", "'", "’", " "};
    gboolean is_once = strspn(strstr(unit, "000"), "0") == 3;
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        g_string_replace(rest, parts[i], "", 1);
    return is_once && g_utf8_strlen(rest->str, -1) == 1 &&
                   g_unichar_type(g_utf8_get_char(rest->str)) == G_UNICODE_CURRENCY_SYMBOL
               ? g_strconcat(rest->str, "k", NULL)
               : NULL;
}

char *mg_terms_amount(MgNumberText number, const char *unit)
{
    g_autofree char *thousands = shorten_thousands(unit);
    unit = thousands ? thousands : unit;
    gunichar first = unit ? g_utf8_get_char(unit) : 0;
    const char *after = first ? g_utf8_next_char(unit) : "";
    /* Where the comma is the decimal mark, the sign of a currency follows the amount. */
    if (g_unichar_type(first) != G_UNICODE_CURRENCY_SYMBOL || *mg_decimal_mark() != '.' ||
        (*after && *after != ' ' && *after != '/' && !is_scale(after)))
        return g_strjoin("\u00a0", number.text, unit, NULL);
    gboolean is_negative = number.text[0] == '-';
    return g_strdup_printf("%s%.*s%s%s", is_negative ? "−" : "", (int)(after - unit), unit,
                           number.text + is_negative, after);
}

char *mg_terms_get_measure_unit(const MgStudy *study)
{
    const MgTable *items = study->problem->items;
    int column = mg_table_find_column(items, MG_KEY_SERVICE_TIME);
    gboolean is_wait = !study->measure->is_share && column >= 0 &&
                       g_strcmp0(study->measure->scale_key, MG_KEY_ARRIVAL_RATE) == 0;
    double seconds = is_wait ? mg_column_get_time_unit(items, column) : NAN;
    return isnan(seconds) ? NULL : mg_time_unit_to_text(seconds);
}

gboolean mg_terms_counts_results(const MgStudy *study)
{
    const char *name = study->project->f_name;
    return mg_terms_of(study->problem)->f_one && !study->problem->maximizes &&
           (!name || g_ascii_strcasecmp(name, _(study->problem->model->f_name)) == 0);
}

char *mg_terms_result(const MgStudy *study, double f)
{
    g_autofree char *unit = mg_study_shows_measure(study)    ? mg_terms_get_measure_unit(study)
                            : mg_terms_counts_results(study) ? NULL
                                                             : g_strdup(study->project->f_unit);
    return mg_terms_amount(mg_words_result(study, f), unit);
}

char *mg_terms_points(const MgStudy *study, double gain)
{
    if (!mg_study_shows_measure(study) || !mg_terms_of(study->problem)->leads_with_measure)
        return NULL;
    double points = 100 * (mg_study_to_measure(study, 0) - mg_study_to_measure(study, gain));
    MgNumberText number = mg_format_digits(points, 2);
    return g_strdup_printf(g_str_equal(number.text, "1") ? _("%s point") : _("%s points"),
                           number.text);
}

char *mg_terms_gain(const MgStudy *study, double gain, gboolean is_again)
{
    const MgModelWords *words = mg_terms_of(study->problem);
    g_autofree char *points = mg_terms_points(study, gain);
    if (points)
        return g_strdup_printf(_("raises %s by %s"), is_again ? _("it") : _(words->measure),
                               points);
    MgNumberText number = mg_format_digits(gain, gain < 1 ? 2 : 3);
    if (mg_terms_counts_results(study) && is_again)
        return g_strdup_printf(_("removes %s"), number.text);
    if (mg_terms_counts_results(study))
        return g_strdup_printf(_("removes %s %s"), number.text,
                               g_str_equal(number.text, "1") ? _(words->f_one) : _(words->f_many));
    g_autofree char *amount = mg_terms_amount(number, study->project->f_unit);
    g_autofree char *f_name = mg_words_f_name(study->project, FALSE);
    g_autofree char *name = is_again ? g_strdup(_("it")) : mg_terms_lower(f_name);
    return g_strdup_printf(study->problem->maximizes ? _("raises %s by %s") : _("lowers %s by %s"),
                           name, amount);
}

gboolean mg_terms_ratio_is_price(const MgStudy *study)
{
    const MgProject *project = study->project;
    if (!study->problem || !(study->parts & MG_PART_CURVE) || mg_result_count_steps(study) == 0 ||
        (project->f_unit && g_strcmp0(project->f_unit, project->g_unit) == 0))
        return FALSE;
    /* If even the best step returns so little, the result is not money. */
    return mg_terms_counts_results(study) || mg_result_get_quotient(study, 0) < 0.25;
}

double mg_terms_turn_ratio(const MgStudy *study, double ratio)
{
    if (!mg_terms_ratio_is_price(study))
        return ratio;
    /* A round price stays round on its way back. */
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double short_form =
        g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.12g", 1 / ratio), NULL);
    return fabs(short_form * ratio - 1) < 4 * DBL_EPSILON ? short_form : 1 / ratio;
}

/* Whether dropping its "s" names one of the things that the result counts: "orders", "QALYs". */
static gboolean is_plain_plural(const char *name)
{
    return g_regex_match_simple("[^\\Wsuie]s$|[^\\Wishxov]es$", name, 0, 0) &&
           !g_regex_match_simple("(sale|ing|proceed|revenue|benefit|return|cost|profit)s$", name,
                                 G_REGEX_CASELESS, 0);
}

static char *name_unit_of_result(const MgStudy *study)
{
    if (mg_terms_counts_results(study))
        return g_strdup(_(mg_terms_of(study->problem)->f_one));
    g_autofree char *f_name = mg_words_f_name(study->project, FALSE);
    g_autofree char *name = mg_terms_lower(f_name);
    if (!study->project->f_unit && is_plain_plural(name))
        return g_strndup(name, strlen(name) - 1);
    return g_strdup_printf(_("unit of %s"), name);
}

/* The sign of the currency that both f and g are in, whatever its scale; or NULL. */
static char *find_shared_currency(const MgProject *project)
{
    if (!project->f_unit || g_strcmp0(project->f_unit, project->g_unit) != 0)
        return NULL;
    for (const char *at = project->f_unit; *at; at = g_utf8_next_char(at))
        if (g_unichar_type(g_utf8_get_char(at)) == G_UNICODE_CURRENCY_SYMBOL)
            return g_utf8_substring(at, 0, 1);
    return NULL;
}

static char *name_unit_of_cost(const MgProject *project)
{
    if (mg_headcount_is_cost(project))
        return g_strdup(mg_headcount_get_unit(project, 1));
    char *currency = find_shared_currency(project);
    return currency
               ? currency
               : g_strdup(project->g_unit && !strchr(project->g_unit, ' ') ? project->g_unit
                                                                           : _("unit of cost"));
}

char *mg_terms_ratio_name(const MgStudy *study)
{
    if (mg_terms_ratio_is_price(study)) {
        g_autofree char *unit = name_unit_of_result(study);
        return g_strdup_printf(
            mg_headcount_is_cost(study->project) ? _("Agents per %s") : _("Cost per %s"), unit);
    }
    g_autofree char *f_name = mg_words_f_name(study->project, FALSE);
    g_autofree char *per = name_unit_of_cost(study->project);
    return g_strdup_printf(_("%s per %s"), f_name, per);
}

static MgNumberText round_price(double price)
{
    return price >= 1 && price < 100 ? mg_format_cost(price) : mg_format_digits(price, 3);
}

char *mg_terms_rate(const MgStudy *study, double quotient)
{
    const MgProject *project = study->project;
    if (mg_terms_ratio_is_price(study)) {
        g_autofree char *price =
            mg_terms_amount(round_price(1 / quotient),
                            project->g_unit ? project->g_unit : mg_headcount_get_unit(project, 0));
        g_autofree char *unit = name_unit_of_result(study);
        return g_strdup_printf(_("%s per %s"), price, unit);
    }
    g_autofree char *currency = find_shared_currency(project);
    g_autofree char *per = name_unit_of_cost(project);
    g_autofree char *gain =
        mg_terms_amount(currency ? round_price(quotient) : mg_format_digits(quotient, 3),
                        currency ? currency : project->f_unit);
    g_autofree char *f_name = mg_words_f_name(project, FALSE);
    g_autofree char *name = mg_terms_lower(f_name);
    return g_strdup_printf(
        study->problem->maximizes ? _("%s in %s per %s") : _("%s less %s per %s"), gain, name, per);
}
