/* A button that lists the columns of numbers, and puts the chosen one into the formula in its
 * property "entry". */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_COLUMN_OFFER (mg_column_offer_get_type())
G_DECLARE_FINAL_TYPE(MgColumnOffer, mg_column_offer, MG, COLUMN_OFFER, MgPane)
