/* A range as it is typed and shown. Its ends are factors: 0.7 and 1.3 for ±30%. */
#pragma once

#include <glib.h>

/* Returns (transfer full) "±30%" or "−5% to +25%". */
char *mg_range_to_text(double low, double high);

/* Reads "30%", "±30%" or "-5%..+25%", with a decimal point. */
gboolean mg_range_read(const char *text, double *low, double *high);
