#include "io/read/mg-link-notes.h"

#include "io/read/mg-build-rule-columns.h"
#include "io/read/mg-link-sentences.h"
#include "io/read/mg-statements.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>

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

static guint count_in_row(const GArray *statements, guint first)
{
    const MgStatement *row = &g_array_index(statements, MgStatement, first);
    guint count = 1;
    while (first + count < statements->len && row[count].sheet == row->sheet &&
           row[count].row == row->row)
        count++;
    return count;
}

void mg_link_notes_apply(MgLayout *layout, MgProject *project, GArray *statements)
{
    if (layout->kind != MG_LAYOUT_INPUTS || !mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        statements->len == 0)
        return;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    g_autoptr(GString) list = g_string_new(NULL);
    guint n_read = 0;
    for (guint i = 0, count; i < statements->len; i += count) {
        MgStatement *row = &g_array_index(statements, MgStatement, i);
        count = count_in_row(statements, i);
        if (!read_row(layout, names, row, count, links))
            continue;
        for (guint k = 0; k < count; k++) {
            row[k].is_used = TRUE;
            g_autofree char *cited = mg_statement_cite(&row[k]);
            if (n_read++ < MOST_CITED)
                g_string_append(g_string_append(list, list->len ? "; " : ""), cited);
        }
    }
    if (n_read == 0)
        return;
    if (n_read > MOST_CITED)
        g_string_append_printf(list, _("; and %u more"), n_read - MOST_CITED);
    gboolean is_used = !mg_layout_is_answered(layout, "noted-links", "ignore");
    MgFinding *finding = mg_layout_conclude(layout, "noted-links", MG_FINDING_QUESTION,
                                            is_used ? _("Must the plan obey %s? It was read so.")
                                                    : _("The plan takes no account of %s."),
                                            list->str);
    mg_finding_offer(finding, "use", n_read > 1 ? _("Obey Them") : _("Obey It"), is_used);
    mg_finding_offer(finding, "ignore", n_read > 1 ? _("Ignore Them") : _("Ignore It"), !is_used);
    if (is_used)
        mg_build_links(layout, project->items, links);
}
