/* One piece of advice with its buttons. */
#pragma once

#include "goal/mg-advice.h"

#define MG_TYPE_ADVICE_ROW (mg_advice_row_get_type())
G_DECLARE_FINAL_TYPE(MgAdviceRow, mg_advice_row, MG, ADVICE_ROW, GtkBox)

/* Returns (transfer floating) the row. Its text is cut short after `most_lines`, unless that is -1.
 */
GtkWidget *mg_advice_row_new(const MgAdvice *advice, int most_lines);
