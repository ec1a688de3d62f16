/* A document's items in the order that the user sorted them, narrowed by a search. Sorting is done
 * once, as in a spreadsheet: rows stay put when their values change. The project keeps its own
 * order, which decides ties. Loading another project ends the sort and the search. */
#pragma once

#include "document/mg-document.h"
#include "study/sites/mg-sites.h"

/* A row of the list, made on demand. */
#define MG_TYPE_ITEM (mg_item_get_type())
G_DECLARE_FINAL_TYPE(MgItem, mg_item, MG, ITEM, GObject)

MgItemId mg_item_get_id(MgItem *self);

/* Both return (transfer none) what the item had when the object was made, or NULL. */
const char *mg_item_get_name(MgItem *self);
const char *mg_item_get_description(MgItem *self);

/* A GListModel of MgItem. It follows the document before any other observer does, if made first. */
#define MG_TYPE_ITEM_LIST (mg_item_list_get_type())
G_DECLARE_FINAL_TYPE(MgItemList, mg_item_list, MG, ITEM_LIST, GObject)

/* Returns (transfer full) the list. */
MgItemList *mg_item_list_new(MgDocument *document);

gsize mg_item_list_count(MgItemList *self);

/* The row of the project's items at that position, or -1. */
gssize mg_item_list_get_row(MgItemList *self, gsize position);

/* The row of `items`, another version of the project's, at that position, or -1. */
gssize mg_item_list_get_row_in(MgItemList *self, gsize position, const MgTable *items);

/* Returns (transfer full) the parts, as gsize, in the order that their rows are first listed. The
 * sites may be of another version of the project; if its rows have moved, all parts are given. */
GArray *mg_item_list_order_parts(MgItemList *self, const MgSites *sites);

/* The item's position, or -1. */
gssize mg_item_list_find(MgItemList *self, MgItemId id);

/* Gives the value that a row of the project's items is sorted by. */
typedef MgCell (*MgSortKeyFunc)(gsize row, gpointer data);

/* Numbers come before text, and blanks last. A NULL `key` restores the project's order. */
void mg_item_list_sort(MgItemList *self, MgSortKeyFunc key, gpointer data, gboolean is_descending);

/* Keeps the items with `text` in any text cell, whatever its case, or if there are none, those with
 * each of its words. Items added later are kept. */
void mg_item_list_search(MgItemList *self, const char *text);

/* The same, but in a table by site a part's first row stands for all its rows. */
void mg_item_list_search_parts(MgItemList *self, const char *text);

/* The position of the item named `text`, or else of the one whose name is most like it, or -1. */
gssize mg_item_list_find_best(MgItemList *self, const char *text);
