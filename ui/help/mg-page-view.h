/* One page of the manual, in a scrolling text view.
 *
 * The signal "follow" gives the target of a link that the reader chose. */
#pragma once

#include <adwaita.h>

#define MG_TYPE_PAGE_VIEW (mg_page_view_get_type())
G_DECLARE_FINAL_TYPE(MgPageView, mg_page_view, MG, PAGE_VIEW, AdwBin)

/* Returns (transfer floating) a view of what mg_markdown_parse() gave. */
GtkWidget *mg_page_view_new(const GPtrArray *blocks);

/* Scrolls to the heading with that anchor, or to the top if there is none. */
void mg_page_view_scroll_to(MgPageView *self, const char *anchor);
