#include "io/read/mg-idle-columns.h"

#include "base/mg-format.h"
#include "io/read/mg-mentions.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "study/items/mg-unused.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_ITEMS = 5000,
    FEWEST_ITEMS = 3,
    COLUMNS_SEARCHED = 60,
    MOST_NAMED = 4,
};

static gboolean is_empty(MgCell cell)
{
    return cell.text ? mg_mentions_nothing(cell.text) : mg_cell_is_blank(cell) || cell.number == 0;
}

/* A text that most rows have is the usual case, as "Active" is beside "Obsolete". */
static const char *find_usual(const MgTable *items, int column)
{
    const char *leader = NULL;
    gsize lead = 0, count = 0, n_rows = mg_table_count_rows(items);
    for (gsize row = 0; row < n_rows; row++) {
        const char *text = mg_table_get(items, row, column).text;
        leader = lead == 0 ? text : leader;
        lead = g_strcmp0(text, leader) == 0 ? lead + 1 : lead - 1;
    }
    for (gsize row = 0; leader && row < n_rows; row++)
        count += g_strcmp0(mg_table_get(items, row, column).text, leader) == 0;
    return 3 * count >= 2 * n_rows ? leader : NULL;
}

/* Returns the first row that the column singles out, or -1. */
static gssize find_marked(const MgTable *items, int column)
{
    const char *usual = find_usual(items, column);
    gsize n_rows = mg_table_count_rows(items), n_marked = 0;
    gssize first = -1;
    gboolean are_flags = TRUE;
    for (gsize row = 0; row < n_rows; row++) {
        MgCell cell = mg_table_get(items, row, column);
        gboolean is_usual = usual && !mg_mentions_nothing(usual) ? g_strcmp0(cell.text, usual) == 0
                                                                 : is_empty(cell);
        if (is_usual || mg_cell_is_blank(cell))
            continue;
        first = first < 0 ? (gssize)row : first;
        are_flags &= mg_cell_read_yes_or_no(cell) >= 0;
        n_marked++;
    }
    /* Where every row has a remark, any of them may be a verdict. */
    g_autofree char *header = mg_name_with_brackets(mg_table_get_header(items, column));
    gboolean are_remarks = mg_name_has(header, "note notes comment comments remark remarks");
    return are_remarks || 2 * n_marked <= n_rows || (are_flags && n_marked < n_rows) ? first : -1;
}

static gboolean is_spoken_of(const MgLayout *layout, const char *header)
{
    g_autofree char *quoted = g_strdup_printf(_("“%s”"), mg_excerpt(header).text);
    g_autofree char *with_cell = g_strdup_printf("“%s: ", mg_excerpt(header).text);
    for (guint i = 0; i < layout->findings->len; i++) {
        const MgFinding *finding = layout->findings->pdata[i];
        if (strstr(finding->sentence, quoted) || strstr(finding->sentence, with_cell))
            return TRUE;
    }
    return FALSE;
}

/* These sort the items, and bind none. */
static gboolean is_descriptive(const char *header)
{
    g_autofree char *name = mg_name_with_brackets(header);
    return mg_name_has(name, "supplier vendor manufacturer owner sponsor manager uom unit currency "
                             "day date bin location region agency description");
}

static void append_column(GString *text, const MgTable *items, int column, gsize row)
{
    MgCell cell = mg_table_get(items, row, column);
    g_autofree char *name = mg_words_mention(items, row);
    g_string_append(text, text->len ? "; " : "");
    g_string_append_printf(
        text, _("“%s” (“%s” for %s)"), mg_excerpt(mg_table_get_header(items, column)).text,
        mg_excerpt(cell.text ? cell.text : mg_format(cell.number).text).text, name);
}

void mg_idle_columns_ask(MgLayout *layout, const MgProject *project)
{
    const MgTable *items = project->items;
    gsize n_items = mg_table_count_rows(items);
    if (n_items < FEWEST_ITEMS || n_items > MOST_ITEMS)
        return;
    g_autoptr(GPtrArray) unused = NULL;
    g_autoptr(GString) list = g_string_new(NULL);
    guint count = 0;
    for (int column = 1; column < MIN(mg_table_count_columns(items), COLUMNS_SEARCHED); column++) {
        const char *header = mg_table_get_header(items, column);
        gssize row = mg_role_find(mg_table_get_key(items, column)) || is_descriptive(header)
                         ? -1
                         : find_marked(items, column);
        if (row < 0 || is_spoken_of(layout, header))
            continue;
        if (!unused) {
            g_autoptr(MgProblem) problem = mg_problem_new(project, -1);
            unused = mg_problem_list_unused(problem);
        }
        if (g_ptr_array_find_with_equal_func(unused, header, g_str_equal, NULL) &&
            count++ < MOST_NAMED)
            append_column(list, items, column, (gsize)row);
    }
    if (count == 0)
        return;
    if (count > MOST_NAMED)
        g_string_append_printf(list, _("; and %u more"), count - MOST_NAMED);
    MgFinding *finding = mg_layout_conclude(
        layout, "unused-columns", MG_FINDING_QUESTION,
        ngettext(
            "The column %s plays no part. If it holds a rule, give it a role or enter the rule.",
            "These columns play no part: %s. If one holds a rule, give it a role or enter the "
            "rule.",
            count),
        list->str);
    /* Every result names the columns that played no part. */
    finding->is_untold = TRUE;
    mg_layout_offer_go_on(layout, finding);
}
