#include "project/mg-formula-text.h"

#include "project/mg-columns.h"
#include "project/mg-formula.h"

#include <string.h>

static gboolean is_name_character(char c)
{
    return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

/* Returns (transfer full) the next name in a formula, bare or in square brackets, normalised; NULL
 * at the end. It stands from `start` up to the new `at`. Functions and numbers are passed over. */
static char *next_name(const char **at, const char **start)
{
    while (**at) {
        const char *end = *start = *at;
        if (*end == '[') {
            for (int depth = 0; *end && (depth > 0 || end == *start); end++)
                depth += (*end == '[') - (*end == ']');
        } else {
            while (is_name_character(*end))
                end++;
        }
        *at = MAX(end, *start + 1);
        gboolean is_bare = **start != '[';
        if (end == *start ||
            (is_bare && (g_ascii_isdigit(**start) || end[strspn(end, " ")] == '(')))
            continue;
        g_autofree char *typed = g_strndup(*start + !is_bare, (gsize)(end - *start) - !is_bare);
        return mg_column_normalise(typed);
    }
    return NULL;
}

gboolean mg_formula_text_names(const char *formula, const char *name)
{
    for (const char *start = NULL; formula;) {
        g_autofree char *found = next_name(&formula, &start);
        if (!found || g_str_equal(found, name))
            return found != NULL;
    }
    return FALSE;
}

static gboolean is_read_as(const char *name, const MgTable *table, int column)
{
    g_autoptr(MgFormula) formula = mg_formula_new(name, table, NULL, NULL);
    return mg_formula_uses_column(formula, column);
}

char *mg_formula_text_follow(const char *formula, const MgTable *before, const MgTable *after,
                             int column)
{
    GString *text = g_string_new(NULL);
    g_autofree char *header = g_strconcat("[", mg_table_get_header(after, column), "]", NULL);
    const char *copied = formula;
    for (const char *at = formula, *start = NULL;;) {
        g_autofree char *name = next_name(&at, &start);
        if (!name)
            return g_string_free(g_string_append(text, copied), FALSE);
        g_autofree char *typed = g_strndup(start, (gsize)(at - start));
        if (!is_read_as(typed, before, column) || is_read_as(typed, after, column))
            continue;
        g_string_append_len(text, copied, start - copied);
        if (is_read_as(header, after, column))
            g_string_append(text, header);
        else
            g_string_append_printf(text, "[%s]", mg_table_get_key(after, column));
        copied = at;
    }
}
