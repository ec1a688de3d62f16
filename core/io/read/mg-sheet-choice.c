/* Which of a workbook's sheets holds the table. */
#include "io/read/mg-constants.h"
#include "io/read/mg-joined-sheets.h"
#include "io/read/mg-read-grid.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-workbook.h"

#include <glib/gi18n-lib.h>

/* Where Marginal's own workbooks keep the table. */
#define OWN_SHEET "Inputs"

enum {
    MOST_OFFERED = 4
};

static const MgGrid *sheet_at(const GPtrArray *sheets, gsize index)
{
    return sheets->pdata[index];
}

typedef struct {
    gboolean is_understood;
    gboolean is_own;
    gboolean is_visible;
    gboolean is_rules;
    gboolean is_guessed; /* no header has one of its model’s roles outright */
    int n_known;
    gsize n_rows;
    gboolean is_settings; /* "Input | Value" passes for a list of projects */
    gboolean is_week;
    gboolean is_roster;    /* by its name */
    gboolean has_channels; /* though their curves may have to be guessed */
    gboolean is_unpriced;  /* projects without costs, as any "Item | Value" may be */
} Rating;

static gboolean rests_on_guesses(const MgLayout *layout)
{
    if (layout->kind != MG_LAYOUT_INPUTS || !layout->columns)
        return FALSE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->claim > MG_CLAIM_GUESSED && mg_layout_computes_with(layout, i) &&
            !mg_role_is(column->role, MG_ROLE_ANY_MODEL))
            return FALSE;
        if (column->is_input)
            return FALSE;
    }
    return TRUE;
}

static Rating rate_sheet(const MgGrid *sheet, const MgReading *reading)
{
    MgReading silent = {reading->options};
    g_auto(MgLayout) layout;
    mg_layout_init(&layout, sheet, &silent);
    gboolean is_understood = mg_layout_recognise(&layout, NULL);
    gsize n_rows = layout.columns ? layout.grid->rows->len - layout.header_row - 1 : 0;
    /* Rules that name their items by number pass for a table of levels. */
    gboolean is_rules =
        layout.kind != MG_LAYOUT_INPUTS && mg_sheet_get_companion_kind(sheet) == MG_COMPANION_RULES;
    /* A formula suits any header, but a page of notes has no second column. */
    return (Rating){
        is_understood && n_rows > 0 && mg_grid_count_filled(layout.grid, layout.header_row) > 1,
        g_str_equal(sheet->name, OWN_SHEET) && layout.n_known > 0,
        !sheet->is_hidden,
        is_rules,
        is_understood && rests_on_guesses(&layout),
        layout.n_known,
        n_rows,
        !mg_sheet_is_own_export(sheet) && mg_constants_fill_sheet(sheet),
        mg_layout_get_finding(&layout, "days") != NULL,
        mg_sheet_get_companion_kind(sheet) == MG_COMPANION_ROSTER,
        is_understood ? layout.model && mg_model_takes(layout.model, MG_KEY_CURRENT_RESULT)
                      : mg_spending_lacks_only_curve(&layout),
        is_understood && layout.kind == MG_LAYOUT_INPUTS &&
            !mg_layout_has(&layout, MG_KEY_UNIT_COST) && layout.model &&
            mg_model_takes(layout.model, MG_KEY_BENEFIT)};
}

/* 0 for two sheets that both hold a table. */
static int compare_ratings(Rating a, Rating b)
{
    if (a.is_settings != b.is_settings)
        return b.is_settings - a.is_settings;
    if (a.is_own != b.is_own)
        return a.is_own - b.is_own;
    if (a.is_visible == b.is_visible &&
        ((a.has_channels && b.is_unpriced) || (b.has_channels && a.is_unpriced)))
        return a.has_channels - b.has_channels;
    if (a.is_understood != b.is_understood)
        return a.is_understood - b.is_understood;
    if (a.is_visible != b.is_visible)
        return a.is_visible - b.is_visible;
    if (a.is_understood && a.is_rules != b.is_rules && (a.is_guessed || b.is_guessed))
        return b.is_rules - a.is_rules;
    /* A week's roster has the same shape as its calls. */
    if (a.is_week && b.is_week && a.is_roster != b.is_roster)
        return b.is_roster - a.is_roster;
    if (a.is_understood)
        return b.is_guessed - a.is_guessed;
    return a.n_known != b.n_known ? a.n_known - b.n_known : a.n_rows > b.n_rows ? 1 : -1;
}

/* `rival` gets another sheet that would do as well, or -1. */
static gssize choose_sheet(const GPtrArray *sheets, const MgReading *reading, gssize *rival)
{
    gssize best = -1;
    Rating best_rating = {0};
    for (guint i = 0; i < sheets->len; i++) {
        Rating rating = rate_sheet(sheet_at(sheets, i), reading);
        int order = best < 0 ? 1 : compare_ratings(rating, best_rating);
        if (order > 0) {
            best = i;
            best_rating = rating;
            *rival = -1;
        } else if (order == 0 && *rival < 0) {
            *rival = i;
        }
    }
    return best;
}

/* Rule "sheet". */
static MgFinding *conclude(MgPreview *preview, char *sentence, gssize first, gssize second)
{
    MgFinding *finding = mg_finding_new("sheet", sentence);
    mg_finding_offer(finding, preview->sheets[first], mg_excerpt(preview->sheets[first]).text,
                     second < 0);
    if (second >= 0) {
        mg_finding_offer(finding, preview->sheets[second], mg_excerpt(preview->sheets[second]).text,
                         FALSE);
        finding->weight = MG_FINDING_QUESTION;
    }
    g_ptr_array_add(preview->findings, finding);
    return finding;
}

static gboolean is_rival(const MgGrid *sheet, Rating best, const MgReading *reading)
{
    Rating rating = rate_sheet(sheet, reading);
    return rating.is_understood && compare_ratings(rating, best) == 0;
}

/* Returns (transfer container) the most sheets that can be joined. A summary may come first. */
static GPtrArray *list_alike(const GPtrArray *sheets, const MgReading *reading)
{
    GPtrArray *most = g_ptr_array_new();
    g_autoptr(GPtrArray) headers = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < sheets->len; i++)
        g_ptr_array_add(headers, sheet_at(sheets, i)->is_hidden
                                     ? NULL
                                     : mg_sheet_describe_headers(sheet_at(sheets, i), reading));
    for (guint i = 0; i < sheets->len; i++) {
        g_autoptr(GPtrArray) alike = g_ptr_array_new();
        for (guint k = i; headers->pdata[i] && k < sheets->len; k++)
            if (g_strcmp0(headers->pdata[i], headers->pdata[k]) == 0)
                g_ptr_array_add(alike, sheets->pdata[k]);
        if (alike->len > most->len) {
            g_ptr_array_unref(most);
            most = g_steal_pointer(&alike);
        }
    }
    return most;
}

static char *name_sheets(const GPtrArray *sheets)
{
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < sheets->len; i++)
        g_string_append_printf(names, "%s“%s”", i ? ", " : "",
                               mg_excerpt(sheet_at(sheets, i)->name).text);
    return g_string_free(names, FALSE);
}

/* Rule "unjoined": a department whose headers differ must not drop out unnoticed. */
static void ask_about_others(MgGrid *joined, const GPtrArray *sheets, GPtrArray *alike,
                             const MgReading *reading)
{
    Rating best = rate_sheet(sheet_at(alike, 0), reading);
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (guint i = 0; i < sheets->len; i++)
        if (!g_ptr_array_find(alike, sheets->pdata[i], NULL) &&
            is_rival(sheet_at(sheets, i), best, reading))
            g_ptr_array_add(others, sheets->pdata[i]);
    if (others->len == 0)
        return;
    g_autofree char *names = name_sheets(others);
    MgFinding *finding = mg_finding_new(
        "unjoined",
        g_strdup_printf(_("Not joined, as the headers of the names, costs or benefits differ: %s."),
                        names));
    finding->weight = MG_FINDING_QUESTION;
    mg_finding_offer(finding, "ignore", _("Go On"),
                     mg_read_options_get_answer(&reading->options->read, "unjoined") != NULL);
    g_ptr_array_add(joined->joined->findings, finding);
}

static MgGrid *join(const GPtrArray *sheets, const MgReading *reading, MgPreview *preview,
                    GError **error)
{
    const char *hint = _("Choose a sheet with --sheet.");
    preview->sheet = g_strdup(MG_ALL_SHEETS);
    if (reading->options->read.range || reading->options->read.header_rows) {
        mg_reading_fail(error, MG_ERROR_USAGE, hint,
                        _("A range or a header can be chosen on one sheet only."));
        return NULL;
    }
    g_autoptr(GPtrArray) alike = list_alike(sheets, reading);
    if (alike->len < 2) {
        mg_reading_fail(error, MG_ERROR_INPUT, hint,
                        _("No two sheets list projects under the same headers."));
        return NULL;
    }
    MgGrid *joined = mg_sheets_join(alike, reading, error);
    if (!joined)
        return NULL;
    g_autofree char *names = name_sheets(alike);
    MgFinding *finding =
        mg_finding_new("joined", g_strdup_printf(_("The sheets %s are read as one list."), names));
    finding->weight = MG_FINDING_NOTICE;
    g_ptr_array_insert(joined->joined->findings, 0, finding);
    ask_about_others(joined, sheets, alike, reading);
    return joined;
}

/* The sheets that have no button are in the dialog's menu. */
static void offer_to_join(const GPtrArray *alike, MgPreview *preview, GError **error)
{
    g_autofree char *names = name_sheets(alike);
    MgFinding *finding = mg_finding_new(
        "sheet", g_strdup_printf(_("The sheets %s list projects under the same headers."), names));
    finding->weight = MG_FINDING_QUESTION;
    mg_finding_offer(finding, MG_ALL_SHEETS, _("All of These Sheets"), FALSE);
    for (guint i = 0; i < MIN(alike->len, MOST_OFFERED); i++)
        mg_finding_offer(finding, sheet_at(alike, i)->name,
                         mg_excerpt(sheet_at(alike, i)->name).text, FALSE);
    g_ptr_array_add(preview->findings, finding);
    mg_layout_fail_on(finding, _("Choose a sheet with --sheet, or join them with --sheet '*'."),
                      error);
}

static MgGrid *check_results(MgGrid *sheet, const MgReading *reading)
{
    if (sheet && sheet->lacks_results)
        mg_reading_notice(reading, _("Some formulas in the workbook have no stored result. Open it "
                                     "in a spreadsheet program and save it again."));
    else if (sheet && sheet->results_are_zero)
        mg_reading_notice(
            reading,
            _("Every formula on the sheet has the stored result 0. If they were never calculated, "
              "recalculate the workbook in a spreadsheet program and save it again."));
    return sheet;
}

MgGrid *mg_workbook_read(GBytes *bytes, const MgReading *reading, MgPreview *preview,
                         GError **error)
{
    g_autoptr(GPtrArray) sheets = mg_workbook_read_sheets(bytes, reading, error);
    if (!sheets)
        return NULL;
    preview->is_table = TRUE;
    preview->sheets = g_new0(char *, sheets->len + 1);
    for (guint i = 0; i < sheets->len; i++)
        preview->sheets[i] = g_strdup(sheet_at(sheets, i)->name);

    const char *wanted = reading->options->read.sheet;
    wanted = wanted ? wanted : mg_read_options_get_answer(&reading->options->read, "sheet");
    if (g_strcmp0(wanted, MG_ALL_SHEETS) == 0)
        return check_results(join(sheets, reading, preview, error), reading);
    const char *hint = _("Choose a sheet with --sheet.");
    gssize rival = -1;
    gssize chosen = wanted ? mg_sheets_find(sheets, wanted) : choose_sheet(sheets, reading, &rival);
    if (chosen < 0) {
        g_autofree char *names = g_strjoinv(", ", preview->sheets);
        mg_reading_fail(error, MG_ERROR_USAGE, hint,
                        _("The workbook has no sheet “%s”. It has %s."), mg_excerpt(wanted).text,
                        names);
        return NULL;
    }
    g_autoptr(GPtrArray) alike = rival >= 0 ? list_alike(sheets, reading) : NULL;
    if (alike && alike->len > 1) {
        offer_to_join(alike, preview, error);
        return NULL;
    }
    if (rival >= 0) {
        char *sentence = g_strdup_printf(_("The sheets “%s” and “%s” both hold a table."),
                                         mg_excerpt(preview->sheets[chosen]).text,
                                         mg_excerpt(preview->sheets[rival]).text);
        mg_layout_fail_on(conclude(preview, sentence, chosen, rival), hint, error);
        return NULL;
    }
    preview->sheet = g_strdup(preview->sheets[chosen]);
    return check_results(g_ptr_array_steal_index(sheets, (guint)chosen), reading);
}
