/* Writes the members of a project file, one to a line. `name` is NULL in an array. What is not set
 * (NULL, NaN, false or empty) is left out. */
#pragma once

#include <glib.h>

typedef struct {
    GString *json;
    int depth;
    gboolean first; /* nothing is in the open object or array yet */
} MgMemberWriter;

/* Writes what stands before a value, which the caller then appends. */
void mg_begin_value(MgMemberWriter *writer, const char *name);

void mg_open_group(MgMemberWriter *writer, const char *name, char bracket);
void mg_close_group(MgMemberWriter *writer, char bracket);

void mg_put_text(MgMemberWriter *writer, const char *name, const char *text);
void mg_put_texts(MgMemberWriter *writer, const char *name, GStrv texts);
void mg_put_number(MgMemberWriter *writer, const char *name, double number);
void mg_put_flag(MgMemberWriter *writer, const char *name, gboolean flag);
