/* JSON as text: what json-glib cannot be trusted with. It writes doubles that it cannot read back,
 * and overflows the stack on deep nesting. */
#pragma once

#include "base/mg-error.h"

/* Appends `text` in quotes, or null for NULL. Bytes that are not UTF-8 become U+FFFD. */
void mg_json_text_append(GString *json, const char *text);

/* Appends the number exactly, or null if it is not finite. */
void mg_json_text_append_number(GString *json, double number);

/* Checks that `json` is one whole object that is safe to give to the parser. */
gboolean mg_json_text_check(const char *json, gsize size, GError **error);

/* Returns (transfer full) checked JSON with ".0" after each integer that the parser would wrap
 * round, or NULL if there is none. */
GString *mg_json_text_widen_integers(const char *json, gsize size);
