#include "io/project/mg-member-writer.h"

#include "io/project/mg-json-text.h"

#include <math.h>

static void new_line(MgMemberWriter *writer)
{
    g_string_append_printf(writer->json, "\n%*s", 2 * writer->depth, "");
}

void mg_begin_value(MgMemberWriter *writer, const char *name)
{
    if (!writer->first)
        g_string_append_c(writer->json, ',');
    writer->first = FALSE;
    new_line(writer);
    if (name)
        g_string_append_printf(writer->json, "\"%s\": ", name);
}

void mg_open_group(MgMemberWriter *writer, const char *name, char bracket)
{
    mg_begin_value(writer, name);
    g_string_append_c(writer->json, bracket);
    writer->depth++;
    writer->first = TRUE;
}

void mg_close_group(MgMemberWriter *writer, char bracket)
{
    writer->depth--;
    if (!writer->first)
        new_line(writer);
    g_string_append_c(writer->json, bracket);
    writer->first = FALSE;
}

void mg_put_text(MgMemberWriter *writer, const char *name, const char *text)
{
    if (!text)
        return;
    mg_begin_value(writer, name);
    mg_json_text_append(writer->json, text);
}

void mg_put_number(MgMemberWriter *writer, const char *name, double number)
{
    if (!isfinite(number))
        return;
    mg_begin_value(writer, name);
    mg_json_text_append_number(writer->json, number);
}

void mg_put_flag(MgMemberWriter *writer, const char *name, gboolean flag)
{
    if (!flag)
        return;
    mg_begin_value(writer, name);
    g_string_append(writer->json, "true");
}

void mg_put_texts(MgMemberWriter *writer, const char *name, GStrv texts)
{
    if (!texts || !*texts)
        return;
    mg_open_group(writer, name, '[');
    for (; *texts; texts++)
        mg_put_text(writer, NULL, *texts);
    mg_close_group(writer, ']');
}
