#include "io/write/mg-json-write.h"

#include "io/project/mg-json-text.h"
#include "io/write/mg-json-rules.h"
#include "io/write/mg-json-sites.h"
#include "project/mg-keys.h"
#include "study/items/mg-item-figures.h"
#include "study/items/mg-unused.h"
#include "study/mg-agreed.h"
#include "study/mg-result-rules.h"
#include "study/mg-shift.h"
#include "text/mg-doubts.h"
#include "text/mg-summary.h"
#include "text/mg-terms.h"

static void append_key(GString *json, const char *key)
{
    if (json->len == 0 || json->str[json->len - 1] != '{')
        g_string_append_len(json, ", ", 2);
    g_string_append_c(json, '"');
    g_string_append(json, key);
    g_string_append_len(json, "\": ", 3);
}

static void append_number(GString *json, const char *key, double number)
{
    append_key(json, key);
    mg_json_text_append_number(json, number);
}

static void append_text(GString *json, const char *key, const char *text)
{
    append_key(json, key);
    mg_json_text_append(json, text);
}

static void append_flag(GString *json, const char *key, gboolean flag)
{
    append_key(json, key);
    g_string_append(json, flag ? "true" : "false");
}

/* Takes the texts. */
static void append_texts(GString *json, const char *key, GPtrArray *texts)
{
    append_key(json, key);
    g_string_append_c(json, '[');
    for (guint i = 0; i < texts->len; i++) {
        g_string_append(json, i ? ", " : "");
        mg_json_text_append(json, texts->pdata[i]);
    }
    g_string_append_c(json, ']');
    g_ptr_array_unref(texts);
}

static void append_doubts(GString *json, const MgStudy *study)
{
    g_autoptr(GPtrArray) doubts = mg_doubts_list(study);
    if (doubts->len > 0)
        append_texts(json, "warnings", g_steal_pointer(&doubts));
}

typedef struct {
    const MgRows *rows;
    const MgStocking *stocking; /* if the rows are parts at a depot and its bases */
    gboolean are_points;        /* of the curve, each with the step that leads to it */
} Objects;

static void compose_object(GString *json, gsize row, gconstpointer data)
{
    const Objects *objects = data;
    const MgRows *rows = objects->rows;
    gboolean changes_several =
        objects->are_points && row > 0 && mg_result_get_step(rows->study, row - 1).n_changes > 1;
    g_string_append(json, row ? ",\n  {" : "\n  {");
    for (gsize i = 0; i < rows->columns->len; i++) {
        const MgRowsColumn *column = mg_rows_column(rows, i);
        /* The list takes the place of the text and of the blank item. */
        if (changes_several && column->style == MG_STYLE_TEXT)
            continue;
        MgCell cell = mg_rows_get(rows, row, i);
        if (mg_cell_is_number(cell))
            append_number(json, column->key, cell.number);
        else if (cell.text)
            append_text(json, column->key, cell.text);
        else if (g_str_equal(column->key, "name") ||
                 (row > 0 && g_str_equal(column->key, MG_KEY_ITEM)))
            append_text(json, column->key, "");
    }
    if (changes_several)
        mg_json_append_changes(json, rows->study, row - 1);
    if (objects->stocking)
        mg_json_append_sites(json, objects->stocking, row);
    g_string_append_c(json, '}');
}

/* Writes `json`, an open object, with the rows as its last member, and closes it. */
static gboolean finish_object(FILE *stream, GString *json, const char *key, Objects objects,
                              MgJob *job, GError **error)
{
    append_key(json, key);
    g_string_append_c(json, '[');
    mg_lines_flush(stream, json);
    if (!mg_lines_write(stream, objects.rows->n_rows, compose_object, &objects, job, error))
        return FALSE;
    fputs("\n]}", stream);
    return TRUE;
}

static const char *name_measure(const MgStudy *study)
{
    const char *name = mg_terms_of(study->problem)->measure_in_json;
    return name ? name : study->measure->name;
}

static void append_totals(GString *json, const MgStudy *study, MgPoint total)
{
    append_number(json, "g", total.g);
    append_number(json, "f", total.f);
    if (study->measure) {
        append_number(json, "measure", mg_study_to_measure(study, total.f));
        append_text(json, "measure_name", name_measure(study));
    }
}

static void append_agreed(GString *json, const MgStudy *study)
{
    const MgAgreed *agreed = mg_result_get_agreed(study);
    if (!agreed)
        return;
    append_key(json, "base");
    append_totals(g_string_append_c(json, '{'), agreed->base,
                  mg_study_get_chosen(agreed->base)->plan->total);
    append_key(g_string_append_c(json, '}'), "agreed");
    append_totals(g_string_append_c(json, '{'), study,
                  agreed->plan ? agreed->plan->total : (MgPoint){NAN, NAN});
    append_flag(json, "meets_goal", agreed->meets_goal);
    append_flag(json, "allowed", agreed->is_allowed);
    g_string_append_c(json, '}');
}

static gboolean write_answer(FILE *stream, const MgStudy *study, const MgAnswer *answer, MgJob *job,
                             GError **error)
{
    g_autoptr(GString) json = g_string_new("{");
    MgGoal goal = answer->goal;
    append_totals(json, study, answer->plan->total);
    double fill_rate = mg_plan_get_fill_rate(answer->plan);
    if (!isnan(fill_rate))
        append_number(json, "fill_rate", fill_rate);
    if (goal.kind == MG_GOAL_BUDGET) {
        append_number(json, "budget", goal.value);
        append_number(json, "unspent", mg_summary_get_unspent(answer));
    } else {
        append_number(json, goal.kind == MG_GOAL_TARGET ? "target" : "ratio", goal.value);
    }
    append_flag(json, "optimal", answer->proof != MG_PROOF_NONE);
    append_number(json, "bound", answer->bound);
    append_text(json, "model", study->problem->model->name);
    append_flag(json, "maximize", study->problem->maximizes);
    const MgScenario *scenario =
        mg_project_get_scenario(study->project, study->project->active_scenario);
    if (scenario)
        append_text(json, "scenario", scenario->name);
    if (answer == mg_study_get_chosen(study))
        append_agreed(json, study);
    if (study->origin) {
        MgShift shift = mg_shift_between(study->origin, answer->plan);
        append_number(json, "buy", shift.raised.money);
        append_number(json, "release", shift.lowered.money);
    }
    append_texts(json, "unused", mg_problem_list_unused(study->problem));
    append_doubts(json, study);
    mg_json_append_rules(json, study, answer->plan);

    g_autoptr(MgRows) rows = mg_rows_new_allocation(study, answer->plan, FALSE);
    mg_set_text(&mg_rows_column(rows, 0)->key, "name");
    g_autoptr(MgStocking) stocking =
        study->problem->sites ? mg_stocking_new(answer->plan, NULL) : NULL;
    return finish_object(stream, json, "items", (Objects){rows, stocking}, job, error);
}

gboolean mg_json_write_answer(FILE *stream, const MgStudy *study, const MgAnswer *answer,
                              MgJob *job, GError **error)
{
    if (!write_answer(stream, study, answer, job, error))
        return FALSE;
    fputc('\n', stream);
    return TRUE;
}

static gboolean is_curve_under_rules(const MgRows *rows)
{
    return rows->study && mg_problem_has_rules(rows->study->problem) && rows->columns->len > 2 &&
           g_str_equal(mg_rows_column(rows, 2)->key, MG_KEY_ITEM);
}

gboolean mg_json_write_points(FILE *stream, const MgRows *rows, MgJob *job, GError **error)
{
    g_autoptr(GString) json = g_string_new("{");
    if (rows->study)
        append_doubts(json, rows->study);
    if (is_curve_under_rules(rows))
        append_flag(json, "exact", mg_result_is_exact_hull(rows->study));
    if (!finish_object(stream, json, "points", (Objects){rows, NULL, is_curve_under_rules(rows)},
                       job, error))
        return FALSE;
    fputc('\n', stream);
    return TRUE;
}

static gboolean write_alternative(FILE *stream, const MgStudy *study, const char *key,
                                  const MgAnswer *answer, MgJob *job, GError **error)
{
    fprintf(stream, ",\n\"%s\": %s", key, answer ? "" : "null");
    return !answer || write_answer(stream, study, answer, job, error);
}

static void append_understaffed(GString *json, const MgProblem *problem)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (gsize item = 0; item < problem->n_items; item++)
        if (mg_problem_is_understaffed(problem, item))
            g_ptr_array_add(names, (gpointer)mg_table_get_name(problem->items, item));
    if (names->len > 0)
        append_texts(json, "understaffed", g_steal_pointer(&names));
}

gboolean mg_json_write_verdict(FILE *stream, const MgStudy *study, MgJob *job, GError **error)
{
    const MgVerdict *verdict = study->verdict;
    const MgCertificate *certificate = &verdict->certificate;
    g_autoptr(GString) json = g_string_new("{");
    append_totals(json, study, verdict->today->total);
    if (certificate->is_undecided)
        append_number(json, "efficient", NAN);
    else
        append_flag(json, "efficient", certificate->is_efficient);
    append_number(json, "ratio_low", certificate->is_efficient ? certificate->ratio_low : NAN);
    append_number(json, "ratio_high", certificate->is_efficient ? certificate->ratio_high : NAN);
    append_understaffed(json, study->problem);
    append_doubts(json, study);
    mg_json_append_rules(json, study, verdict->today);
    mg_lines_flush(stream, json);
    if (!write_alternative(stream, study, "same_cost", verdict->same_cost, job, error) ||
        !write_alternative(stream, study, "same_result", verdict->same_result, job, error))
        return FALSE;
    fputs("}\n", stream);
    return TRUE;
}
