#include "io/read/mg-reading.h"

#include <glib/gi18n-lib.h>

enum {
    EXCERPT_CHARACTERS = 40,
    STEP_ROWS = 4096,
};

void mg_reading_notice(const MgReading *reading, const char *format, ...)
{
    if (!reading->notices)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(reading->notices, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

gboolean mg_reading_fail(GError **error, MgError code, const char *hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_set_error(error, MG_ERROR, (int)code, "%s%s%s", cause, hint ? "\n" : "", hint ? hint : "");
    return FALSE;
}

gboolean mg_reading_step(const MgReading *reading, gsize done, gsize total, GError **error)
{
    if (done % STEP_ROWS != 0)
        return TRUE;
    mg_job_report(reading->job, _("Reading the items"), (double)done / MAX(total, 1));
    return mg_job_check(reading->job, error);
}

MgExcerpt mg_excerpt(const char *text)
{
    MgExcerpt excerpt = {0};
    char *out = excerpt.text;
    for (int count = 0; *text && count < EXCERPT_CHARACTERS; count++) {
        gunichar c = g_utf8_get_char_validated(text, -1);
        gboolean is_valid = g_unichar_validate(c);
        out += g_unichar_to_utf8(!is_valid ? 0xFFFD : g_unichar_iscntrl(c) ? ' ' : c, out);
        text = is_valid ? g_utf8_next_char(text) : text + 1;
    }
    if (*text)
        g_stpcpy(out, "…");
    return excerpt;
}
