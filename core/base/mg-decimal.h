/* Doubles as plain decimal text for files: the same in every locale, and exact both ways. */
#pragma once

#include <glib.h>

enum {
    MG_DECIMAL_SIZE = 32
};

/* Writes a short text that reads back as `value` (0.1, 431, 1e+20), and returns its length. It is
 * valid JSON if `value` is finite; otherwise it is "nan", "inf" or "-inf". Minus zero is "0". */
gsize mg_decimal_write(double value, char text[MG_DECIMAL_SIZE]);

/* Appends what mg_decimal_write() writes. */
void mg_decimal_append(GString *text, double value);

/* Returns the decimal of at most 15 digits that `value` is but for the rounding of terms as large
 * as `size`, so that 2500100.2 − 2500000 is 100.2; or else `value`. */
double mg_decimal_tidy(double value, double size);

/* Reads a sign, digits with an optional point, and an optional exponent, correctly rounded.
 * Returns the end of the number, or NULL if `text` starts with none or it is too large. */
const char *mg_decimal_scan(const char *text, double *value);

/* As mg_decimal_scan(), but the number must be all of `text`. */
gboolean mg_decimal_read(const char *text, double *value);
