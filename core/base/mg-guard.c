#include "base/mg-guard.h"

#include <string.h>

gboolean mg_guard_is_needed(const char *text)
{
    while (*text == MG_GUARD)
        text++;
    return *text && strchr("=+-@\t\r", *text);
}

const char *mg_guard_skip(const char *text)
{
    return *text == MG_GUARD && mg_guard_is_needed(text) ? text + 1 : text;
}
