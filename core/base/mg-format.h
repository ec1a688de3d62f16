/* Numbers for people, in the user's locale. Files use base/mg-decimal.h instead. */
#pragma once

#include <glib.h>

/* Returned by value, so that `mg_format(x).text` can stand in an argument list. */
typedef struct {
    char text[64];
} MgNumberText;

/* Thousands grouped, every whole digit, and decimals up to `significant` digits in all, without
 * trailing zeros. Very large and very small numbers get an exponent; NaN gives "". */
MgNumberText mg_format_digits(double value, int significant);

/* A computed figure: four significant digits. */
MgNumberText mg_format(double value);

/* A cost or a count: as mg_format(), but keeps cents below six figures. */
MgNumberText mg_format_cost(double value);

/* Thousands grouped and exactly `decimals` decimals, for a column that lines up. */
MgNumberText mg_format_fixed(double value, int decimals);

/* For a number that may be typed back: no grouping, and at most `significant` digits. */
MgNumberText mg_format_plain(double value, int significant);

/* For editing and copying: no grouping, and every digit needed to read back the same double. */
MgNumberText mg_format_editable(double value);

/* Returns `number` with "+" or "−" before it, by the sign of `sign`; `number` is unsigned. */
MgNumberText mg_format_signed(double sign, MgNumberText number);

/* Returns (transfer none) the locale's decimal mark. */
const char *mg_decimal_mark(void);

/* Returns (transfer full) the text's first `count` characters, or all of a shorter one. */
char *mg_text_clip(const char *text, glong count);

/* Returns (transfer full) the text, between left-to-right marks if it has Arabic or Hebrew letters,
 * which would turn a sentence round. */
char *mg_text_isolate(const char *text);
