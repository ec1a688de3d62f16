#include "io/read/mg-stated-goal.h"

#include "base/mg-format.h"
#include "io/read/mg-stated-target.h"
#include "io/read/mg-worded-settings.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-entries.h"
#include "project/mg-project-columns.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_BUDGETS = 4
};

/* Returns (transfer none) the answer, or else `usual` if the options take a goal from the sheet. */
static const char *choose(const MgLayout *layout, const char *usual)
{
    const char *answer = mg_read_options_get_answer(&layout->options->read, MG_FINDING_GOAL);
    return answer ? answer : layout->options->takes_goal ? usual : "ignore";
}

static MgFindingWeight weigh(const MgLayout *layout, gboolean is_in_doubt)
{
    return !layout->options->takes_goal ? MG_FINDING_PLAIN
           : is_in_doubt                ? MG_FINDING_QUESTION
                                        : MG_FINDING_NOTICE;
}

static gboolean offer(MgFinding *finding, const char *value, const char *label, const char *chosen)
{
    mg_finding_offer(finding, value, label, g_str_equal(value, chosen));
    return g_str_equal(value, chosen);
}

typedef struct {
    MgStatement *statement; /* NULL for no target */
    double value;
} Target;

/* A target is one more answer to the question about the goal. */
static gboolean offer_target(MgLayout *layout, MgProject *project, MgFinding *finding,
                             Target target, const char *chosen)
{
    if (!target.statement)
        return FALSE;
    gboolean is_taken = offer(finding, "target", mg_excerpt(target.statement->quote).text, chosen);
    /* The command line does not show the question, so there it is still quoted. */
    target.statement->is_used = is_taken || layout->options->takes_goal;
    if (is_taken)
        project->goal = (MgGoal){MG_GOAL_TARGET, target.value};
    if (is_taken && mg_layout_is_answered(layout, MG_FINDING_GOAL, chosen)) {
        g_autofree char *cited = mg_statement_cite(target.statement);
        g_autofree char *remark = g_strdup_printf(_("%s was read as the target."), cited);
        mg_project_add_remark(project, MG_FINDING_GOAL, remark, FALSE);
    }
    return is_taken;
}

static void take_target(MgLayout *layout, MgProject *project, Target target)
{
    g_autofree char *cited = mg_statement_cite(target.statement);
    const char *chosen = choose(layout, "target");
    MgFinding *finding = mg_layout_conclude(
        layout, MG_FINDING_GOAL, weigh(layout, TRUE),
        _("%s is a target of %s. Must these channels alone reach it, at the least cost?"), cited,
        mg_format_digits(target.value, 10).text);
    offer_target(layout, project, finding, target, chosen);
    offer(finding, "ignore", _("Ignore It"), chosen);
}

static void take_budget(MgLayout *layout, MgProject *project, const MgStatedLimit *budget,
                        Target target)
{
    gboolean has_target = target.statement != NULL;
    g_autofree char *cited = mg_statement_cite(budget->statement);
    g_autofree char *amount = mg_words_cost(project, budget->rule.value);
    gboolean has_stock = mg_model_takes(layout->model, MG_KEY_DEMAND_RATE) &&
                         mg_table_find_column(project->items, MG_KEY_CURRENT) >= 0;
    const char *chosen = choose(layout, has_stock ? "new" : "use");
    MgFinding *finding = mg_layout_conclude(
        layout, MG_FINDING_GOAL, weigh(layout, has_stock || has_target || budget->is_surprising),
        has_stock    ? _("%s is a budget of %s. Is it for purchases on top of today’s stock?")
        : has_target ? _("%s is a budget of %s, and a target is stated too. Which is the goal?")
                     : _("%s was read as a budget of %s."),
        cited, amount);
    project->settings.from_current = has_stock && offer(finding, "new", _("For Purchases"), chosen);
    if (offer(finding, "use",
              has_stock    ? _("For All the Stock")
              : has_target ? _("The Budget")
                           : _("Use It"),
              chosen) ||
        project->settings.from_current)
        project->goal = (MgGoal){MG_GOAL_BUDGET, budget->rule.value};
    gboolean is_aimed = offer_target(layout, project, finding, target, chosen);
    if (!offer(finding, "ignore", has_target ? _("Neither") : _("Ignore It"), chosen) &&
        !is_aimed && mg_layout_is_answered(layout, MG_FINDING_GOAL, chosen)) {
        /* A settled finding leaves no remark, but the next reading must see a changed amount. */
        g_autofree char *remark =
            g_strdup_printf(_("%s was read as a budget of %s."), cited, amount);
        mg_project_add_remark(project, MG_FINDING_GOAL, remark, FALSE);
    }
}

static void ask_which(MgLayout *layout, MgProject *project, const GPtrArray *budgets, Target target)
{
    const char *chosen = choose(layout, "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, MG_FINDING_GOAL, weigh(layout, TRUE),
        target.statement ? _("Several goals are stated. Which is this plan’s?")
                         : _("Several budgets are stated. Which is this plan’s?"));
    for (guint i = 0; i < budgets->len; i++) {
        const MgStatedLimit *budget = budgets->pdata[i];
        g_autofree char *cell = g_strdup_printf(
            "%s%s%s%u", budget->statement->place == MG_PLACE_SHEET ? budget->statement->sheet : "",
            budget->statement->place == MG_PLACE_SHEET ? "!" : "",
            mg_column_letters(budget->statement->column).text, budget->statement->row);
        if (offer(finding, cell, mg_excerpt(budget->statement->quote).text, chosen))
            project->goal = (MgGoal){MG_GOAL_BUDGET, budget->rule.value};
    }
    offer_target(layout, project, finding, target, chosen);
    mg_finding_offer(finding, "ignore", _("None of Them"),
                     mg_layout_is_answered(layout, MG_FINDING_GOAL, "ignore"));
}

/* Returns (transfer none) the years' columns if the cost is their sum, or NULL. */
static const MgDerivation *find_cost_years(const MgLayout *layout)
{
    if (g_strcmp0(mg_layout_get_choice(layout, "cost-years"), "sum") != 0)
        return NULL;
    for (guint i = 0; i < layout->derivations->len; i++) {
        const MgDerivation *sum = &g_array_index(layout->derivations, MgDerivation, i);
        if (mg_column_is(mg_layout_column(layout, sum->terms[0]), MG_KEY_UNIT_COST))
            return sum;
    }
    return NULL;
}

/* NaN unless the column's total has just one cap. */
static double find_cap(const MgTable *items, const GArray *limits, const char *header)
{
    double cap = NAN;
    for (guint i = 0; i < limits->len; i++) {
        const MgRule *rule = &g_array_index(limits, MgStatedLimit, i).rule;
        if (!rule->key || rule->group || rule->kind != MG_RULE_AT_MOST ||
            g_strcmp0(mg_table_get_header(items, mg_table_find_column(items, rule->key)), header))
            continue;
        if (!isnan(cap) && cap != rule->value)
            return NAN;
        cap = rule->value;
    }
    return cap;
}

static double add_caps_of_terms(const MgLayout *layout, const MgTable *items,
                                const MgDerivation *years, const GArray *limits)
{
    double total = 0;
    for (int i = 0; i < years->n_terms; i++)
        total += find_cap(items, limits, mg_layout_column(layout, years->terms[i])->header);
    return total;
}

static gboolean make_up_cost(const MgTable *items, const GArray *columns)
{
    int costs = mg_table_find_column(items, MG_KEY_UNIT_COST);
    for (gsize row = 0; costs >= 0 && row < mg_table_count_rows(items); row++) {
        double cost = mg_table_get(items, row, costs).number, sum = 0;
        for (guint i = 0; i < columns->len; i++) {
            MgCell cell = mg_table_get(items, row, g_array_index(columns, int, i));
            sum += mg_cell_is_blank(cell) ? 0 : cell.number;
        }
        if (!(fabs(sum - cost) <= 1e-9 * fabs(cost)))
            return FALSE;
    }
    return costs >= 0;
}

/* For a sheet with its own column of totals. NaN unless the years that have a cap add up to that
 * column in every row. */
static double add_caps_of_parts(const MgTable *items, const GArray *limits)
{
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    double total = 0;
    for (int column = 0; limits->len > 1 && column < mg_table_count_columns(items); column++) {
        const char *header = mg_table_get_header(items, column);
        double cap = find_cap(items, limits, header);
        if (isnan(cap) || !strpbrk(header, "123456789"))
            continue;
        g_array_append_val(columns, column);
        total += cap;
    }
    return columns->len > 1 && make_up_cost(items, columns) ? total : NAN;
}

/* Where each year has a budget, the plan's is their sum. `years` may be NULL. */
static void add_up_years(MgLayout *layout, MgProject *project, const MgDerivation *years,
                         const GArray *limits)
{
    double total = years ? add_caps_of_terms(layout, project->items, years, limits)
                         : add_caps_of_parts(project->items, limits);
    if (isnan(total))
        return;
    g_autofree char *amount = mg_words_cost(project, total);
    const char *chosen = choose(layout, "use");
    MgFinding *finding =
        mg_layout_conclude(layout, MG_FINDING_GOAL, weigh(layout, FALSE),
                           _("The years’ limits add up to a budget of %s."), amount);
    if (offer(finding, "use", _("Use It"), chosen))
        project->goal = (MgGoal){MG_GOAL_BUDGET, total};
    offer(finding, "ignore", _("Ignore It"), chosen);
    /* As in take_budget(). */
    if (mg_layout_is_answered(layout, MG_FINDING_GOAL, "use"))
        mg_project_add_remark(project, MG_FINDING_GOAL, finding->sentence, FALSE);
}

static gboolean is_same_amount(gconstpointer a, gconstpointer b)
{
    return ((const MgStatedLimit *)a)->rule.value == ((const MgStatedLimit *)b)->rule.value;
}

static void find_budget(MgLayout *layout, MgProject *project, GArray *statements,
                        const GArray *limits)
{
    Target target = {0};
    target.statement = mg_stated_target_find(layout, project, statements, &target.value);
    g_autoptr(GPtrArray) budgets = g_ptr_array_new();
    for (guint i = 0; i < limits->len && budgets->len < MOST_BUDGETS; i++) {
        MgStatedLimit *limit = &g_array_index(limits, MgStatedLimit, i);
        if (!mg_stated_limit_is_budget(limit))
            continue;
        limit->statement->is_used = TRUE;
        if (!g_ptr_array_find_with_equal_func(budgets, limit, is_same_amount, NULL))
            g_ptr_array_add(budgets, limit);
    }
    if (budgets->len == 1)
        take_budget(layout, project, budgets->pdata[0], target);
    else if (budgets->len > 1)
        ask_which(layout, project, budgets, target);
    else if (target.statement)
        take_target(layout, project, target);
    const MgDerivation *years = find_cost_years(layout);
    if (!mg_layout_get_finding(layout, MG_FINDING_GOAL))
        add_up_years(layout, project, years, limits);
    /* Beside costs by year, several budgets may all hold, so those not chosen are quoted. */
    for (guint i = 0; years && budgets->len > 1 && i < limits->len; i++) {
        MgStatedLimit *limit = &g_array_index(limits, MgStatedLimit, i);
        if (mg_stated_limit_is_budget(limit))
            limit->statement->is_used =
                project->goal.kind == MG_GOAL_BUDGET && project->goal.value == limit->rule.value;
    }
}

/* "% answered", "Calls answered in time"; but "Calls answered | 80" is a count. */
static gboolean is_share_answered(const MgStatement *statement, const char *words)
{
    g_autofree char *rest =
        mg_name_without(words, "# pct percent share of call calls to be in on time within "
                               "threshold target goal min");
    return !statement->is_sentence && g_str_equal(rest, "answered") &&
           strchr(statement->quote, '%');
}

/* Returns 0.8 for "Service level | 80%", "SLA: 80/20" and "SL target 80% in 20 s"; or NaN. */
static double read_service_level(const MgStatement *statement)
{
    g_autofree char *words = mg_statement_read_words(statement->quote);
    g_autofree char *unless_target = mg_name_without(words, "# target");
    double seconds = NAN;
    gboolean is_worded =
        g_strcmp0(mg_worded_setting_read(statement, &seconds), MG_KEY_ANSWER_WITHIN) == 0;
    if (is_share_answered(statement, words) || (is_worded && !statement->is_sentence)) {
        double share = statement->number > 1 ? statement->number / 100 : statement->number;
        return share >= 0.5 && share < 1 ? share : NAN;
    }
    if ((!is_worded && !mg_name_has(words, "sl sla gos tsf") &&
         (*unless_target || !mg_name_has(words, "target")) && !strstr(words, "service_level") &&
         !strstr(words, "service_target") && !strstr(words, "grade_of_service")) ||
        mg_name_has(words, "time threshold actual achieved last previous current"))
        return NAN;
    if (!statement->is_sentence) {
        gboolean is_time = mg_name_has(words, "s sec secs seconds") || statement->number < 0.5;
        double share = statement->number > 1 ? statement->number / 100 : statement->number;
        return !is_time && share >= 0.5 && share < 1 ? share : NAN;
    }
    const char *digits = statement->quote + strcspn(statement->quote, G_CSET_DIGITS);
    char *end = NULL;
    double percent = g_ascii_strtod(digits, &end);
    end += *end == ' ';
    return percent >= 50 && percent < 100 && (*end == '%' || *end == '/')
               ? mg_amount_shift(percent, -2)
               : NAN;
}

static MgStatement *find_stated_level(GArray *statements)
{
    MgStatement *found = NULL;
    for (guint i = 0; i < statements->len; i++) {
        MgStatement *statement = &g_array_index(statements, MgStatement, i);
        if (isnan(read_service_level(statement)))
            continue;
        /* They are those of different queues. */
        if (found && read_service_level(found) != read_service_level(statement))
            return NULL;
        found = found ? found : statement;
    }
    return found;
}

typedef struct {
    const char *header; /* NULL for no column */
    int column;
    double lowest, highest;
} Targets;

/* A bare "Service level" is what was achieved, or an exported answer. */
static gboolean names_targets(const char *header)
{
    g_autofree char *name = mg_name_with_brackets(header);
    g_autofree char *rest =
        mg_name_without(name, "sl sla gos service level target goal required min pct percent");
    return !*rest && mg_name_has(name, "sl sla gos service") &&
           mg_name_has(name, "target goal required min");
}

static double read_share(MgCell cell)
{
    return cell.text         ? mg_percentage_read(cell.text)
           : cell.number > 1 ? mg_amount_shift(cell.number, -2)
                             : cell.number;
}

static Targets find_column_of_targets(const MgTable *items)
{
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        Targets targets = {mg_table_get_header(items, column), column, NAN, NAN};
        if (mg_role_find(mg_table_get_key(items, column)) || !names_targets(targets.header))
            continue;
        for (gsize row = 0; row < mg_table_count_rows(items); row++) {
            double share = read_share(mg_table_get(items, row, column));
            targets.lowest = share > 0 ? fmin(targets.lowest, share) : targets.lowest;
            targets.highest = fmax(targets.highest, share);
        }
        if (targets.lowest >= 0.5 && targets.highest < 1)
            return targets;
    }
    return (Targets){NULL, -1, NAN, NAN};
}

/* Rule "own-targets". */
static void give_own_targets(MgLayout *layout, MgProject *project, Targets targets)
{
    gboolean is_used = !mg_layout_is_answered(layout, "own-targets", "ignore");
    g_autofree char *header = g_strdup(targets.header);
    g_autofree char *lowest = mg_percentage_to_text(targets.lowest);
    g_autofree char *highest = mg_percentage_to_text(targets.highest);
    mg_finding_offer_use(
        mg_layout_conclude(layout, "own-targets", MG_FINDING_NOTICE,
                           is_used ? _("“%s” runs from %s to %s. Each item must reach its own.")
                                   : _("“%s” runs from %s to %s, but plays no part."),
                           mg_excerpt(header).text, lowest, highest),
        is_used);
    if (!is_used)
        return;
    for (gsize row = 0; row < mg_table_count_rows(project->items); row++) {
        double share = read_share(mg_table_get(project->items, row, targets.column));
        if (!isnan(share))
            mg_table_set(project->items, row, targets.column, mg_cell_number(share));
    }
    mg_project_change_column(project, targets.column, header, MG_KEY_OWN_TARGET);
}

static void find_service_level(MgLayout *layout, MgProject *project, GArray *statements)
{
    MgStatement *found = find_stated_level(statements);
    Targets targets = find_column_of_targets(project->items);
    if (!found && !targets.header)
        return;
    double share = targets.header ? targets.lowest : read_service_level(found);
    if (found && read_service_level(found) == share)
        found->is_used = TRUE;
    g_autofree char *cited = !targets.header ? mg_statement_cite(found)
                                             : g_strdup_printf(targets.lowest < targets.highest
                                                                   ? _("The lowest value of “%s”")
                                                                   : _("“%s”"),
                                                               mg_excerpt(targets.header).text);
    if (targets.lowest < targets.highest)
        give_own_targets(layout, project, targets);
    g_autofree char *shown = mg_percentage_to_text(share);
    const char *chosen = choose(layout, "each");
    MgFinding *finding = mg_layout_conclude(
        layout, MG_FINDING_GOAL, weigh(layout, TRUE),
        _("%s is a target of %s. Must each interval reach it, or only all calls together?"), cited,
        shown);
    if (offer(finding, "each", _("Each Interval"), chosen))
        project->settings.each = share;
    if (offer(finding, "use", _("All Calls Together"), chosen))
        project->goal = (MgGoal){MG_GOAL_TARGET, share, TRUE};
    project->view.in_measure |= !offer(finding, "ignore", _("Ignore It"), chosen);
}

void mg_stated_goal_apply(MgLayout *layout, MgProject *project, GArray *statements,
                          const GArray *limits)
{
    if (mg_model_takes(layout->model, MG_KEY_ANSWER_WITHIN))
        find_service_level(layout, project, statements);
    else
        find_budget(layout, project, statements, limits);
}
