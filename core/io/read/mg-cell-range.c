#include "io/read/mg-cell-range.h"

enum {
    MAX_LETTERS = 4,
    MAX_DIGITS = 9,
};

/* Both count from 1; 0 means that it was not given. */
typedef struct {
    guint32 column, row;
} Corner;

static gboolean read_corner(const char **text, Corner *corner)
{
    const char *at = *text;
    while (*at == ' ' || *at == '$')
        at++;
    for (int count = 0; g_ascii_isalpha(*at) && count < MAX_LETTERS; count++, at++)
        corner->column = corner->column * 26 + (guint32)(g_ascii_toupper(*at) - 'A' + 1);
    at += *at == '$';
    for (int count = 0; g_ascii_isdigit(*at) && (count || *at != '0') && count < MAX_DIGITS;
         count++, at++)
        corner->row = corner->row * 10 + (guint32)(*at - '0');
    while (*at == ' ')
        at++;
    *text = at;
    return corner->column || corner->row;
}

gboolean mg_cell_range_parse(const char *text, MgCellRange *range)
{
    Corner first = {0};
    Corner last = {0};
    if (!read_corner(&text, &first))
        return FALSE;
    gboolean has_end = *text == ':';
    text += has_end;
    if ((has_end ? !read_corner(&text, &last) : !first.column || !first.row) || *text)
        return FALSE;
    guint32 top = MAX(first.row, 1);
    guint32 bottom = last.row ? last.row : G_MAXUINT32;
    guint32 left = MAX(first.column, 1) - 1;
    guint32 right = last.column ? last.column - 1 : G_MAXUINT32;
    *range = (MgCellRange){MIN(top, bottom), MAX(top, bottom), MIN(left, right), MAX(left, right)};
    return TRUE;
}

char *mg_cell_range_to_text(MgCellRange range)
{
    GString *text = g_string_new(mg_column_letters(range.first_column).text);
    g_string_append_printf(text, "%u", range.first_row);
    if (range.last_column != G_MAXUINT32 || range.last_row != G_MAXUINT32)
        g_string_append_c(text, ':');
    if (range.last_column != G_MAXUINT32)
        g_string_append(text, mg_column_letters(range.last_column).text);
    if (range.last_row != G_MAXUINT32)
        g_string_append_printf(text, "%u", range.last_row);
    return g_string_free(text, FALSE);
}

MgColumnLetters mg_column_letters(guint32 column)
{
    MgColumnLetters letters = {0};
    gsize length = 0;
    for (guint64 rest = (guint64)column + 1; rest > 0; rest = (rest - 1) / 26)
        letters.text[length++] = (char)('A' + (rest - 1) % 26);
    g_strreverse(letters.text);
    return letters;
}
