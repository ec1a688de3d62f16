#include "io/read/mg-roster-sheet.h"

#include "io/read/mg-cell-reading.h"
#include "io/read/mg-duration-reader.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_ROWS = 400,
    MOST_COLUMNS = 60,
    MOST_ITEMS = 20000,
    MINUTES_A_DAY = 1440,
};

/* A row of the roster. Both are minutes after midnight; `end` is -1 for a bare time. */
typedef struct {
    gsize row;
    int start, end;
} Span;

typedef struct {
    const MgGrid *sheet;
    gsize header_row;
    GArray *spans;
    const MgLayout *layout;
    gboolean lists_people; /* each row is one agent */
} Roster;

static gboolean read_span(const MgGrid *sheet, gsize row, Span *span)
{
    *span = (Span){row, -1, -1};
    for (gsize i = 0; i < MIN(sheet->n_columns, MOST_COLUMNS); i++) {
        int start = 0, end = 0;
        if (!mg_clock_read(mg_grid_text(sheet, row, i), &start, &end))
            continue;
        if (span->start >= 0) {
            span->end = start;
            break;
        }
        *span = (Span){row, start, end};
        if (end >= 0)
            break;
    }
    return span->start >= 0;
}

/* Returns FALSE unless the rows with times stand together under a header. */
static gboolean list_spans(Roster *roster)
{
    const MgGrid *sheet = roster->sheet;
    for (gsize row = 1; row < sheet->rows->len; row++) {
        Span span;
        if (mg_grid_count_filled(sheet, row) < 2 || !read_span(sheet, row, &span))
            continue;
        if (roster->spans->len == 0)
            roster->header_row = row - 1;
        if (row != roster->header_row + 1 + roster->spans->len)
            return FALSE;
        g_array_append_val(roster->spans, span);
    }
    return roster->spans->len > 0;
}

/* Returns the only column that is headed like the group, or that counts staff if `group` is NULL;
 * or -1. */
static gssize find_counts(const Roster *roster, const char *group)
{
    gssize found = -1;
    for (gsize i = 0; i < MIN(roster->sheet->n_columns, MOST_COLUMNS); i++) {
        const char *header = mg_grid_text(roster->sheet, roster->header_row, i);
        g_autofree char *name = mg_column_normalise(header);
        /* Rows for several days or queues must not be added up. */
        if (mg_name_is(name, "day days date weekday day_of_week queue skill site"))
            return -1;
        if (group ? g_ascii_strcasecmp(header, group) != 0
                  : !mg_name_has(name, "agents staff fte ftes heads headcount hc people advisors "
                                       "advisers roster* scheduled") ||
                        mg_name_has(name, "required needed min max hours cost id"))
            continue;
        if (found >= 0)
            return -1;
        found = (gssize)i;
    }
    return found;
}

/* "Agent | Shift start | Shift end". Any other column may be a day, a team or a count, and a name
 * that comes again may be on another day. */
static gboolean lists_people(const Roster *roster)
{
    const MgGrid *sheet = roster->sheet;
    gsize first = mg_grid_first_filled(sheet, roster->header_row);
    static const char *const headers[] = {"agent advisor adviser employee name person",
                                          "start starts from begin", "end ends to finish until"};
    if (mg_grid_count_filled(sheet, roster->header_row) != G_N_ELEMENTS(headers))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(headers); i++) {
        g_autofree char *name =
            mg_column_normalise(mg_grid_text(sheet, roster->header_row, first + i));
        if (!mg_name_has(name, headers[i]) ||
            mg_name_has(name, i == 0 ? "shift team count" : "break lunch"))
            return FALSE;
    }
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < roster->spans->len; i++) {
        Span span = g_array_index(roster->spans, Span, i);
        if (span.end < 0 || !g_hash_table_add(names, (char *)mg_grid_text(sheet, span.row, first)))
            return FALSE;
    }
    return TRUE;
}

static gboolean covers(Span span, int time)
{
    if (span.end < 0)
        return span.start == time;
    return span.start < span.end ? span.start <= time && time < span.end
                                 : span.start <= time || time < span.end;
}

/* Returns the staff at that time, or NaN if the roster leaves it in doubt. */
static double count_staff(const Roster *roster, gsize column, int time, gboolean is_by_group)
{
    double total = 0;
    guint n_covering = 0;
    gboolean has_ends = TRUE;
    for (guint i = 0; i < roster->spans->len; i++) {
        Span span = g_array_index(roster->spans, Span, i);
        has_ends &= span.end >= 0;
        if (!covers(span, time))
            continue;
        n_covering++;
        const char *text = mg_grid_text(roster->sheet, span.row, column);
        if (!mg_grid_place(roster->sheet, span.row, column) || mg_text_is_dash(text) ||
            mg_cells_is_closed(roster->layout, text))
            continue;
        /* After midnight, a shift belongs to the day before. */
        if (is_by_group && time < span.start)
            return NAN;
        total +=
            roster->lists_people
                ? 1
                : mg_grid_read(roster->sheet, span.row, column, roster->layout->decimal).number;
    }
    return (has_ends || n_covering == 1) && total >= 0 ? total : NAN;
}

/* Returns minutes after midnight for "Mon 08:30" or "830", or -1. */
static int read_time(const char *name)
{
    int start = 0, end = 0;
    if (mg_clock_read(name, &start, &end))
        return start % MINUTES_A_DAY;
    guint64 number = 0;
    return g_ascii_string_to_unsigned(name, 10, 0, 2359, &number, NULL) && number % 100 % 15 == 0 &&
                   number % 100 < 60
               ? (int)(number / 100 * 60 + number % 100)
               : -1;
}

/* Returns (transfer full) each item's staff, or NULL. */
static double *match_items(const Roster *roster, const MgTable *items)
{
    gsize n_items = mg_table_count_rows(items);
    g_autofree double *staff = g_new0(double, n_items);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    int groups = mg_table_find_column(items, MG_KEY_GROUP);
    gssize for_all = roster->lists_people
                         ? (gssize)mg_grid_first_filled(roster->sheet, roster->header_row)
                         : find_counts(roster, NULL);
    for (gsize item = 0; item < n_items; item++) {
        const char *group = mg_table_get(items, item, groups).text;
        gssize own = group && *group ? find_counts(roster, group) : -1;
        gssize column = own >= 0 ? own : for_all;
        int time = read_time(mg_table_get_name(items, item));
        /* The same agents cannot serve two items. */
        if (column < 0 || time < 0 ||
            !g_hash_table_add(taken, GINT_TO_POINTER(column * MINUTES_A_DAY + time)))
            return NULL;
        staff[item] = count_staff(roster, (gsize)column, time, own >= 0);
        if (isnan(staff[item]))
            return NULL;
    }
    return g_steal_pointer(&staff);
}

static void ask(MgLayout *layout, MgTable *items, const MgGrid *sheet, const double *staff)
{
    mg_layout_use(layout, sheet->name);
    gboolean is_used = !mg_layout_is_answered(layout, "roster-sheet", "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, "roster-sheet", MG_FINDING_QUESTION,
        is_used ? _("Is the sheet “%s” today’s roster? It was read so, and each interval has "
                    "those who are on at its start.")
                : _("The sheet “%s” plays no part."),
        mg_excerpt(sheet->name).text);
    mg_finding_offer_use(finding, is_used);
    if (!is_used)
        return;
    int column = mg_table_add_column(items, _("Rostered"), MG_KEY_ROSTERED);
    for (gsize item = 0; item < mg_table_count_rows(items); item++)
        mg_table_set(items, item, column, mg_cell_number(staff[item]));
}

void mg_roster_sheet_join(MgLayout *layout, MgTable *items)
{
    if (!mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) ||
        mg_table_count_rows(items) > MOST_ITEMS ||
        mg_table_find_column(items, MG_KEY_CURRENT) >= 0 ||
        mg_table_find_column(items, MG_KEY_ROSTERED) >= 0)
        return;
    const GPtrArray *companions = layout->sheet->companions;
    for (guint i = 0; companions && i < companions->len; i++) {
        const MgGrid *sheet = companions->pdata[i];
        if (sheet->rows->len > MOST_ROWS || g_str_equal(sheet->name, layout->sheet->name))
            continue;
        g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(Span));
        Roster roster = {sheet, 0, spans, layout};
        if (!list_spans(&roster))
            continue;
        roster.lists_people = lists_people(&roster);
        if (!roster.lists_people && mg_sheet_get_companion_kind(sheet) != MG_COMPANION_ROSTER)
            continue;
        g_autofree double *staff = match_items(&roster, items);
        if (staff) {
            ask(layout, items, sheet, staff);
            return;
        }
    }
}
