#include "io/read/mg-link-notes.h"

#include "io/read/mg-build-rule-columns.h"
#include "io/read/mg-link-sentences.h"
#include "io/read/mg-statements.h"
#include "io/read/mg-words.h"

enum {
    MOST_CITED = 6
};

/* A sheet of rules has its own question, and minutes may tell of what was only proposed. */
static gboolean is_note(const MgLayout *layout, const MgStatement *statement)
{
    if (!statement->is_sentence || statement->is_used)
        return FALSE;
    if (statement->place != MG_PLACE_SHEET)
        return TRUE;
    g_autofree char *name = mg_name_with_brackets(statement->sheet);
    g_autofree char *question = g_strconcat("rules:", statement->sheet, NULL);
    return mg_name_is(name, "notes assumptions") && !mg_layout_get_finding(layout, question);
}

/* A row's clauses stand or fall together, since one may take another back. */
static gboolean read_row(const MgLayout *layout, GHashTable *names, const MgStatement *row,
                         guint count, GArray *links)
{
    guint start = links->len;
    for (guint i = 0; i < count; i++) {
        const char *text = row[i].quote;
        text += g_ascii_strncasecmp(text, "note: ", 6) == 0 ? 6 : 0;
        if (!is_note(layout, &row[i]) || !mg_link_sentence_read(names, text, links)) {
            g_array_set_size(links, start);
            return FALSE;
        }
    }
    return TRUE;
}

void mg_link_notes_apply(MgLayout *layout, MgProject *project, GArray *statements)
{
    if (!mg_layout_lists_projects(layout) || statements->len == 0)
        return;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    g_autoptr(GPtrArray) read = g_ptr_array_new();
    for (guint i = 0, count; i < statements->len; i += count) {
        MgStatement *row = &g_array_index(statements, MgStatement, i);
        count = mg_statements_count_in_row(statements, i);
        if (!read_row(layout, names, row, count, links))
            continue;
        for (guint k = 0; k < count; k++) {
            row[k].is_used = TRUE;
            g_ptr_array_add(read, &row[k]);
        }
    }
    mg_statements_ask_to_obey(layout, "noted-links", read, MOST_CITED);
    if (!mg_layout_is_answered(layout, "noted-links", "ignore"))
        mg_build_links(layout, project->items, links);
}
