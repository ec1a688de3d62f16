#include "io/write/mg-risk-write.h"

#include "io/project/mg-json-text.h"
#include "io/write/mg-json-write.h"
#include "io/write/mg-text-write.h"
#include "text/mg-risk-words.h"
#include "text/mg-rows-risk.h"
#include "text/mg-words.h"

enum {
    ITEMS_SHOWN = 20,
    DRIVERS_SHOWN = 10,
};

/* Appends `before`, which holds the key, and the number; null unless it is finite. */
static void append(GString *json, const char *before, double number)
{
    g_string_append(json, before);
    mg_json_text_append_number(json, number);
}

static void append_spread(GString *json, const char *key, MgSpread spread)
{
    g_string_append_printf(json, ",\n\"%s\": ", key);
    append(json, "{\"mean\": ", spread.mean);
    append(json, ", \"p10\": ", spread.p10);
    append(json, ", \"p50\": ", spread.p50);
    append(json, ", \"p90\": ", spread.p90);
    append(json, ", \"error\": ", spread.error);
    g_string_append_c(json, '}');
}

static void append_counts(GString *json, const MgStudy *study, const MgRisk *risk)
{
    append(json, "{\"draws\": ", (double)risk->n_draws);
    append(json, ", \"seed\": ", study->project->seed);
    append(json, ", \"solved\": ", (double)risk->n_solved);
    append(json, ", \"unproved\": ", (double)risk->n_unproved);
    append(json, ", \"infeasible\": ", (double)risk->n_unmet);
    append(json, ", \"unsolved\": ", (double)risk->n_unsolved);
    append(json, ", \"overloaded\": ", (double)risk->n_broken);
    append(json, ", \"below_minimum\": ", (double)risk->n_short);
    if (risk->fault)
        mg_json_text_append(g_string_append(json, ", \"fault\": "), risk->fault);
}

static void append_sure_plan(GString *json, const MgStudy *study, double confidence)
{
    MgSurePlan plan;
    if (!mg_result_find_sure_plan(study, confidence, &plan))
        return;
    append(json, ",\n\"sure\": {\"confidence\": ", confidence);
    append(json, ", \"chance\": ", plan.chance);
    append(json, ", \"g\": ", plan.point < 0 ? NAN : plan.total.g);
    append(json, ", \"f\": ", plan.point < 0 ? NAN : plan.total.f);
    g_string_append_c(json, '}');
}

/* Every object has every member, so that a script need not ask first. */
static void compose_object(GString *json, gsize row, gconstpointer data)
{
    const MgRows *rows = data;
    g_string_append(json, row ? ",\n  {" : "\n  {");
    for (gsize i = 0; i < rows->columns->len; i++) {
        MgCell cell = mg_rows_get(rows, row, i);
        g_string_append_printf(json, "%s\"%s\": ", i ? ", " : "", mg_rows_column(rows, i)->key);
        if (cell.text || i == 0)
            mg_json_text_append(json, cell.text ? cell.text : "");
        else
            mg_json_text_append_number(json, cell.number);
    }
    g_string_append_c(json, '}');
}

static gboolean write_list(FILE *stream, const char *key, MgRows *taken, MgJob *job, GError **error)
{
    g_autoptr(MgRows) rows = taken;
    fprintf(stream, ",\n\"%s\": [", key);
    if (!mg_lines_write(stream, rows->n_rows, compose_object, rows, job, error))
        return FALSE;
    fputs("\n]", stream);
    return TRUE;
}

gboolean mg_json_write_risk(FILE *stream, const MgStudy *study, double confidence, MgJob *job,
                            GError **error)
{
    const MgRisk *risk = mg_result_get_risk(study);
    g_autoptr(GString) json = g_string_new(NULL);
    append_counts(json, study, risk);
    append_spread(json, "f", risk->f);
    append_spread(json, "g", risk->g);
    if (study->measure)
        append_spread(json, "measure", risk->measure);
    append_spread(json, "regret", risk->regret);
    append_spread(json, "regret_if_met", risk->regret_if_met);
    append(json, ",\n\"chance\": ", risk->chance);
    append_sure_plan(json, study, confidence);
    mg_lines_flush(stream, json);
    if (!write_list(stream, "items", mg_rows_new_firmness(study), job, error) ||
        !write_list(stream, "drivers", mg_rows_new_drivers(study), job, error))
        return FALSE;
    fputs(",\n\"plan\": ", stream);
    if (!mg_json_write_answer(stream, study, risk->answer, job, error))
        return FALSE;
    fputs("}\n", stream);
    return TRUE;
}

static void write_sentence(FILE *stream, char *taken, const char *end)
{
    g_autofree char *line = taken ? g_strconcat(taken, end, NULL) : NULL;
    if (line)
        mg_text_write_line(stream, line);
    g_free(taken);
}

gboolean mg_text_write_risk(FILE *stream, const MgStudy *study, double confidence, MgJob *job,
                            GError **error)
{
    g_autoptr(MgRows) calls = mg_rows_new_calls(study, TRUE);
    g_autoptr(MgRows) drivers = mg_rows_new_tornado(study, DRIVERS_SHOWN);
    calls->n_rows = MIN(calls->n_rows, ITEMS_SHOWN);
    if (!mg_text_write_rows(stream, calls, job, error))
        return FALSE;
    fputc('\n', stream);
    if (!mg_text_write_rows(stream, drivers, job, error))
        return FALSE;
    fputc('\n', stream);
    write_sentence(stream, mg_words_goal(study), "");
    write_sentence(stream, mg_risk_headline(study), ".");
    write_sentence(stream, mg_risk_sure_plan(study, confidence), "");
    write_sentence(stream, mg_risk_firmness(study), "");
    write_sentence(stream, mg_risk_regret(study), "");
    write_sentence(stream, mg_risk_basis(study), "");
    return TRUE;
}
