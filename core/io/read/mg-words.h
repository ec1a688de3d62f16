/* Looking for words in a normalised header or name, whose words have "_" between them.
 *
 * A list has a space between its entries. "*preis" is any word that ends so, and "gesamt*" any
 * that starts so. */
#pragma once

#include <glib.h>

/* Returns (transfer full) the text normalised, with the words that it has in brackets too. */
char *mg_name_with_brackets(const char *text);

/* Whether the first `length` bytes of `word` are an entry of the list. */
gboolean mg_words_hold(const char *list, const char *word, gsize length);

/* Whether the whole name is an entry. */
gboolean mg_name_is(const char *name, const char *list);

/* Whether any word of the name is an entry. */
gboolean mg_name_has(const char *name, const char *list);

/* Returns (transfer full) the name without the words that the list holds; "#" stands for any
 * word that starts with a digit. */
char *mg_name_without(const char *name, const char *list);

/* Whether a cell's text says that there is no value: NA, n/a, null, a dash. */
gboolean mg_text_means_none(const char *text);

/* Whether it is a dash, as accounts write 0, perhaps with a currency. */
gboolean mg_text_is_dash(const char *text);

/* Whether the text has a currency's sign or code in it. */
gboolean mg_text_has_currency(const char *text);

/* Returns (transfer none) where the text's first currency sign stands, or NULL. */
const char *mg_text_find_currency_sign(const char *text);

/* Returns (transfer full) that sign, or NULL. */
char *mg_text_copy_currency_sign(const char *text);

/* Returns (transfer none) an interned text that is the same for "€" and "EUR", and differs for
 * another currency; or NULL if the text names none. Dollars are not told apart. */
const char *mg_text_name_currency(const char *text);

/* Whether the text is only a unit: "days", "per year", "EUR", "[pcs]", "%". */
gboolean mg_text_is_unit(const char *text);

/* "Closed", in place of a number, outside opening hours. */
gboolean mg_text_says_closed(const char *text);

/* Whether a header names a period of a series: "Jan-30", "2030-01", "Wk 12", "Q1 2030", "2030". */
gboolean mg_text_is_period(const char *text);
