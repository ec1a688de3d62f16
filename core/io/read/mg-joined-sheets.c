#include "io/read/mg-joined-sheets.h"

#include "io/read/mg-grid-copy.h"
#include "io/read/mg-leftovers.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-read-grid.h"
#include "io/read/mg-unit-note.h"
#include "io/read/mg-words.h"
#include "project/mg-entries.h"
#include "project/mg-link-cells.h"
#include "project/mg-name-index.h"

#include <glib/gi18n-lib.h>

/* What only the sheet itself can tell. The columns are judged once, when they are joined. */
#define RULES_OF_SHEET                                                                             \
    "above header-again comments second-table total* below-total notes headings side-notes "       \
    "merged unused-rules unused-figures unit-note"

static gboolean lists_projects(const MgLayout *layout)
{
    return mg_layout_lists_projects(layout) && !layout->is_sideways &&
           !layout->unfolded_range.first_row;
}

/* A map may be about a column that only some of the sheets have. Returns (transfer container) the
 * entries for this one, closed by NULL. */
static char **fit_map(const MgGrid *sheet, const MgOpenOptions *options)
{
    GPtrArray *entries = g_ptr_array_new();
    MgOpenOptions unmapped = *options;
    unmapped.read.map = NULL;
    MgReading silent = {&unmapped};
    g_auto(MgLayout) layout;
    mg_layout_init(&layout, sheet, &silent);
    if (options->read.map)
        mg_layout_recognise(&layout, NULL);
    for (GStrv entry = options->read.map; entry && *entry; entry++) {
        gboolean fits = !layout.columns;
        for (gsize i = 0; !fits && i < layout.columns->len; i++) {
            const char *label = mg_layout_column(&layout, i)->label;
            fits = label && mg_map_entry_is_about(*entry, label);
        }
        if (fits)
            g_ptr_array_add(entries, *entry);
    }
    if (entries->len > 0)
        g_ptr_array_add(entries, NULL);
    return (char **)g_ptr_array_free(entries, entries->len == 0);
}

char *mg_sheet_describe_headers(const MgGrid *sheet, const MgReading *reading)
{
    static const char *const roles[] = {MG_KEY_ITEM, MG_KEY_UNIT_COST, MG_KEY_BENEFIT};
    MgOpenOptions options = *reading->options;
    g_autofree char **map = fit_map(sheet, &options);
    options.read.map = map;
    MgReading silent = {&options};
    g_auto(MgLayout) layout;
    mg_layout_init(&layout, sheet, &silent);
    if (!mg_layout_recognise(&layout, NULL) || !lists_projects(&layout))
        return NULL;
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(roles); i++) {
        gssize index = mg_layout_find(&layout, roles[i]);
        g_autofree char *header =
            mg_name_fold(index < 0 ? "" : mg_layout_column(&layout, (gsize)index)->header);
        g_string_append_printf(text, "%s\n", header);
    }
    return g_string_free(text, FALSE);
}

typedef struct {
    MgOpenOptions options; /* borrowed, but for the map's array */
    MgReading reading;
    MgLayout layout;
    MgProject *project; /* of this sheet alone */
    GArray *sources;    /* of gssize: its column for each of the joined grid's, or -1 */
} Part;

static void free_part(gpointer data)
{
    Part *part = data;
    mg_layout_clear(&part->layout);
    mg_unref(part->project);
    g_array_unref(part->sources);
    g_free(part->options.read.map);
    g_free(part);
}

/* "Budget: 300" on one department's sheet is not the budget of all, so it is only quoted. */
static void quote_surroundings(Part *part)
{
    g_autoptr(GArray) statements = mg_statements_list(&part->layout);
    for (guint i = statements->len; i-- > 0;)
        if (g_array_index(statements, MgStatement, i).place == MG_PLACE_SHEET)
            g_array_remove_index(statements, i);
    mg_leftovers_mention(&part->layout, part->project, statements);
}

static gboolean read_part(Part *part, GError **error)
{
    part->project = mg_layout_build(&part->layout, error);
    if (!part->project)
        return FALSE;
    if (!lists_projects(&part->layout))
        return mg_reading_fail(error, MG_ERROR_INPUT, _("Choose a sheet with --sheet."),
                               _("It has no row for each project, so it cannot be joined."));
    mg_unit_note_apply(&part->layout, part->project);
    quote_surroundings(part);
    return TRUE;
}

static gboolean units_clash(const char *one, const char *other)
{
    const char *money = one ? mg_text_name_currency(one) : NULL;
    const char *other_money = other ? mg_text_name_currency(other) : NULL;
    return mg_header_find_scale(one ? one : "") != mg_header_find_scale(other ? other : "") ||
           (money && other_money && money != other_money);
}

static gboolean check_units(const Part *first, const Part *part, GError **error)
{
    if (!units_clash(first->project->g_unit, part->project->g_unit) &&
        !units_clash(first->project->f_unit, part->project->f_unit))
        return TRUE;
    return mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                           _("It does not state the same unit of money as “%s”, so they cannot be "
                             "joined."),
                           mg_excerpt(first->layout.sheet->name).text);
}

/* Columns are matched by their headers, so a sheet may have another order, or one more. */
static void match_columns(Part *part, GPtrArray *headers)
{
    for (gsize i = 0; i < part->layout.columns->len; i++) {
        const char *header = mg_layout_column(&part->layout, i)->header;
        if (!header)
            continue;
        g_autofree char *wanted = mg_name_fold(header);
        guint at = 0;
        for (; at < headers->len; at++) {
            g_autofree char *known = mg_name_fold(headers->pdata[at]);
            if (g_str_equal(known, wanted) &&
                (at >= part->sources->len || g_array_index(part->sources, gssize, at) < 0))
                break;
        }
        if (at == headers->len)
            g_ptr_array_add(headers, (gpointer)header);
        while (part->sources->len <= at)
            g_array_append_vals(part->sources, &(gssize){-1}, 1);
        g_array_index(part->sources, gssize, at) = (gssize)i;
    }
}

static gboolean end_row(MgGrid *grid, MgGridOrigin origin, GError **error)
{
    g_array_append_val(grid->joined->origins, origin);
    return mg_grid_end_row(grid, grid->rows->len + 1, 0, error);
}

static gboolean add_items(MgGrid *grid, const Part *part, gsize groups, GError **error)
{
    const MgLayout *layout = &part->layout;
    const char *name = g_string_chunk_insert(grid->units, layout->sheet->name);
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        for (guint i = 0; i < part->sources->len; i++)
            mg_grid_copy_cell(grid, i, layout->grid, row,
                              (gsize)g_array_index(part->sources, gssize, i));
        mg_grid_add_text(grid, groups, name);
        if (!end_row(grid, (MgGridOrigin){name, mg_grid_row(layout->grid, row)->number}, error))
            return FALSE;
    }
    return TRUE;
}

/* An answer holds for every sheet, so the findings of one name become one. */
static void take_findings(GPtrArray *findings, MgLayout *layout)
{
    for (guint i = 0; i < layout->findings->len; i++) {
        MgFinding *own = layout->findings->pdata[i];
        if (!mg_name_is(own->name, RULES_OF_SHEET))
            continue;
        g_autofree char *sentence = g_strdup_printf(
            _("Sheet “%s”: %s"), mg_excerpt(layout->sheet->name).text, own->sentence);
        MgFinding *same = NULL;
        for (guint k = 0; k < findings->len; k++)
            if (g_str_equal(((MgFinding *)findings->pdata[k])->name, own->name))
                same = findings->pdata[k];
        if (!same) {
            mg_set_text(&own->sentence, sentence);
            g_ptr_array_add(findings, g_ptr_array_steal_index(layout->findings, i--));
            continue;
        }
        g_autofree char *both = g_strjoin(" ", same->sentence, sentence, NULL);
        mg_set_text(&same->sentence, both);
        same->weight = MAX(same->weight, own->weight);
    }
}

static gboolean is_among(const GPtrArray *sheets, const char *name)
{
    for (guint i = 0; i < sheets->len; i++)
        if (g_str_equal(((const MgGrid *)sheets->pdata[i])->name, name))
            return TRUE;
    return FALSE;
}

/* The other sheets may still have the budget and the rules. */
static void take_companions(MgGrid *grid, const GPtrArray *sheets)
{
    const GPtrArray *names = ((const MgGrid *)sheets->pdata[0])->neighbours, *companions = NULL;
    for (guint i = 0; !companions && i < sheets->len; i++)
        companions = ((const MgGrid *)sheets->pdata[i])->companions;
    grid->neighbours = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < names->len; i++)
        if (!is_among(sheets, names->pdata[i]))
            g_ptr_array_add(grid->neighbours, g_strdup(names->pdata[i]));
    grid->companions = g_ptr_array_new_with_free_func((GDestroyNotify)mg_grid_free);
    for (guint i = 0; companions && i < companions->len; i++) {
        const MgGrid *companion = companions->pdata[i];
        if (is_among(sheets, companion->name))
            continue;
        MgGrid *copy = mg_grid_new(companion->name);
        for (gsize row = 0; row < companion->rows->len; row++)
            mg_grid_copy_row(copy, companion, row);
        g_ptr_array_add(grid->companions, copy);
    }
}

static void take_comments(MgGrid *grid, const MgGrid *sheet)
{
    for (guint i = 0; sheet->comments && i < sheet->comments->len; i++) {
        const MgGridComment *comment = &g_array_index(sheet->comments, MgGridComment, i);
        g_autofree char *place =
            g_strconcat(mg_excerpt(sheet->name).text, "!", comment->place, NULL);
        mg_grid_add_comment(grid, place, comment->text);
    }
}

static MgGrid *write_grid(const GPtrArray *parts, const GPtrArray *headers, GError **error)
{
    g_autoptr(MgGrid) grid = mg_grid_new(MG_ALL_SHEETS);
    MgGridJoin *joined = grid->joined = g_new0(MgGridJoin, 1);
    joined->origins = g_array_new(FALSE, FALSE, sizeof(MgGridOrigin));
    joined->findings = g_ptr_array_new_with_free_func((GDestroyNotify)mg_finding_free);
    for (guint i = 0; i < headers->len; i++)
        mg_grid_add_text(grid, i, headers->pdata[i]);
    /* Not translated, as it must be known for the group's header. */
    mg_grid_add_text(grid, headers->len, "Group (sheet)");
    if (!end_row(grid, (MgGridOrigin){0}, error))
        return NULL;
    for (guint i = 0; i < parts->len; i++) {
        Part *part = parts->pdata[i];
        if (!add_items(grid, part, headers->len, error))
            return NULL;
        if (g_strcmp0(mg_layout_get_choice(&part->layout, "unit-note"), "use") == 0) {
            mg_set_text(&joined->g_unit, part->project->g_unit);
            mg_set_text(&joined->f_unit, part->project->f_unit);
        }
        take_findings(joined->findings, &part->layout);
        take_comments(grid, part->layout.sheet);
        grid->lacks_results |= part->layout.sheet->lacks_results;
        grid->results_are_zero |= part->layout.sheet->results_are_zero;
    }
    return g_steal_pointer(&grid);
}

MgGrid *mg_sheets_join(const GPtrArray *sheets, const MgReading *reading, GError **error)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(free_part);
    g_autoptr(GPtrArray) headers = g_ptr_array_new();
    for (guint i = 0; i < sheets->len; i++) {
        Part *part = g_new0(Part, 1);
        part->options = *reading->options;
        part->options.read.map = fit_map(sheets->pdata[i], reading->options);
        part->reading = (MgReading){&part->options, NULL, reading->job};
        mg_layout_init(&part->layout, sheets->pdata[i], &part->reading);
        part->sources = g_array_new(FALSE, FALSE, sizeof(gssize));
        g_ptr_array_add(parts, part);
        if (!read_part(part, error) || !check_units(parts->pdata[0], part, error)) {
            g_prefix_error(error, _("Sheet “%s”: "), mg_excerpt(part->layout.sheet->name).text);
            return NULL;
        }
        match_columns(part, headers);
    }
    MgGrid *grid = write_grid(parts, headers, error);
    if (grid)
        take_companions(grid, sheets);
    return grid;
}

/* A sheet that sums up the others, or last year's, would have its projects funded twice. */
static void ask_about_repeats(MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    g_autoptr(GHashTable) sheets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize row = mg_layout_next_row(layout, 0); names >= 0 && row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *name = mg_grid_text(layout->grid, row, (gsize)names);
        const char *sheet = mg_grid_get_origin(layout->grid, row).sheet;
        g_autofree char *folded = mg_name_fold(name);
        const char *other = *name ? g_hash_table_lookup(sheets, folded) : NULL;
        if (other && other != sheet) {
            MgFinding *finding = mg_layout_conclude(
                layout, "repeats", MG_FINDING_QUESTION,
                _("“%s” is on the sheets “%s” and “%s”. Each row is a project of its own, so both "
                  "may be funded."),
                mg_excerpt(name).text, mg_excerpt(other).text, mg_excerpt(sheet).text);
            mg_finding_offer(finding, "keep", _("Go On"),
                             mg_layout_is_answered(layout, "repeats", "keep"));
            return;
        }
        g_hash_table_insert(sheets, g_steal_pointer(&folded), (gpointer)sheet);
    }
}

void mg_joined_sheets_apply(MgLayout *layout, MgProject *project)
{
    const MgGridJoin *joined = layout->grid->joined;
    if (joined->g_unit)
        mg_set_text(&project->g_unit, joined->g_unit);
    if (joined->f_unit)
        mg_set_text(&project->f_unit, joined->f_unit);
    /* Apart from the group, which the user may change. */
    int column = mg_table_add_column(project->items, _("Sheet"), MG_KEY_SOURCE_SHEET);
    gsize item = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1), item++) {
        MgGridOrigin origin = mg_grid_get_origin(layout->grid, row);
        mg_table_set(project->items, item, column, mg_cell_text(origin.sheet));
        mg_table_set_source_row(project->items, item, origin.number);
    }
    ask_about_repeats(layout);
}

void mg_joined_sheets_report(MgLayout *layout, MgProject *project)
{
    const GPtrArray *findings = layout->grid->joined->findings;
    for (guint i = 0; i < findings->len; i++) {
        const MgFinding *own = findings->pdata[i];
        const MgFinding *later = mg_layout_get_finding(layout, own->name);
        g_autofree char *sentence =
            g_strjoin(" ", own->sentence, later ? later->sentence : NULL, NULL);
        MgFinding *finding = mg_layout_conclude(layout, own->name, own->weight, "%s", sentence);
        for (guint k = 0; k < own->choices->len; k++)
            mg_finding_offer(finding, mg_finding_get_choice(own, k)->value,
                             mg_finding_get_choice(own, k)->label, own->chosen == (int)k);
        /* Whoever reads the report has not seen the question. */
        if (g_str_equal(own->name, "unused-rules") && own->chosen >= 0)
            mg_project_add_remark(project, "unread-sheet-rules", own->sentence, FALSE);
    }
}
