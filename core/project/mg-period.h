/* The length of the periods that a row of dated headers stands for. */
#pragma once

#include <glib.h>

/* Returns the length in seconds for headers such as "JAN96", "2026-03", "Q1 2025", "Week 7", "2024"
 * or successive dates, or NaN if they do not tell. `headers` ends with NULL. */
double mg_period_find_length(const char *const *headers);
