/* An error of the library's domain can say which things it is about, by their numbers. */
#pragma once

#include "base/mg-error.h"

/* Takes its own reference to `numbers`, which are gsize and must not change. */
void mg_error_set_numbers(GError *error, GArray *numbers);

/* Returns (transfer none) the numbers, or NULL. Takes any error, and NULL. */
GArray *mg_error_get_numbers(const GError *error);
