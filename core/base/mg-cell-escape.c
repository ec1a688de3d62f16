#include "base/mg-cell-escape.h"

#include <string.h>

gboolean mg_cell_escape_is_needed(const char *text)
{
    while (*text == MG_CELL_ESCAPE)
        text++;
    return *text && strchr("=+-@\t\r", *text);
}

const char *mg_cell_escape_skip(const char *text)
{
    return *text == MG_CELL_ESCAPE && mg_cell_escape_is_needed(text) ? text + 1 : text;
}
