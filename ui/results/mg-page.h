/* The base of the pages under the chart. A new page is a subclass, and an entry in mg-details.ui
 * and in mg_details_init(). */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_PAGE (mg_page_get_type())
G_DECLARE_DERIVABLE_TYPE(MgPage, mg_page, MG, PAGE, MgPane)

struct _MgPageClass {
    MgPaneClass parent_class;

    /* Whether the page has a tab now. Without it, it always has. */
    gboolean (*applies)(MgPage *self);
};

gboolean mg_page_applies(MgPage *self);

/* Returns (transfer none) the study if it has an answer, or NULL. `page` is an MgPage. */
const MgStudy *mg_page_get_answered_study(gpointer page);
