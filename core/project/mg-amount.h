/* Amounts in short ("304k", "1.2M"), percentages, and yes or no. */
#pragma once

#include "project/mg-cell.h"

/* Returns the power of ten that the text's last word stands for (k, M, bn), or 0. `length` gets the
 * length of the text before that word. */
int mg_amount_find_suffix(const char *text, gsize *length);

/* Multiplies by a power of ten as if the decimal point had been moved: 1.1M is exactly 1100000. */
double mg_amount_shift(double value, int power);

/* Reads a number with a decimal point, and with such a suffix or "%" after it or none. */
gboolean mg_amount_read_plain(const char *text, double *value);

/* Works out what is typed as in a spreadsheet, such as "=10*38,000" or "=1.2M*15%", with `decimal`
 * as the decimal mark. FALSE unless it starts with "=" and has a finite value. */
gboolean mg_amount_calculate(const char *text, char decimal, double *value);

/* Returns 0.8 for "80%", with a decimal point; NaN for any other text and for NULL. */
double mg_percentage_read(const char *text);

/* Returns (transfer full) "80%" for 0.8: what a bound's cell holds for a share of today's level. */
char *mg_percentage_to_text(double share);

/* Whether the key is that of min or max. */
gboolean mg_key_is_bound(const char *key);

/* Whether a bound's text, which may be NULL, says that there is none: "NA", "Inf". */
gboolean mg_bound_text_means_none(const char *text);

/* Rounds a min up and a max down, but forgives the rounding of the arithmetic that gave it. */
double mg_bound_round_inwards(const char *key, double level);

/* Returns 1 for yes, 0 for no or a blank, and -1 for anything else. */
int mg_cell_read_yes_or_no(MgCell cell);
