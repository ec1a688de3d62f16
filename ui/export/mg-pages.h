/* Headings, paragraphs, pictures and tables that flow down pages, in points. They are laid out as
 * they are added; any page can then be drawn. For one thread only. */
#pragma once

#include "export/mg-page-text.h"
#include "plot/mg-axes.h"
#include "text/mg-rows.h"

typedef struct MgPages MgPages;
typedef struct MgBlock MgBlock;

/* Something at a place on a page. */
struct MgBlock {
    void (*draw)(const MgPages *pages, const MgBlock *block, cairo_t *cr);
    gpointer data;
    GDestroyNotify free_data;
    gsize first, end; /* for `draw`, such as the rows of a table */
    int page;
    MgBox box;
};

struct MgPages {
    double width, height;
    MgBox body; /* inside the margins */
    const MgPalette *palette;
    PangoContext *context;
    char *footer;
    GArray *blocks; /* of MgBlock, in order */
    int n_pages;
    double y; /* where the next block goes, on the last page */
};

/* Returns (transfer full) one empty page. `footer` stands on each, beside its number. */
MgPages *mg_pages_new(double width, double height, const char *footer);
void mg_pages_free(MgPages *pages);

/* What is left of the last page. */
double mg_pages_get_room(const MgPages *pages);

/* Starts a new page unless `height` is left. */
void mg_pages_keep_room(MgPages *pages, double height);

/* Leaves a gap, except at the top of a page. */
void mg_pages_skip(MgPages *pages, double height);

/* Gives the block its place, as wide as the body, and takes its data. */
void mg_pages_add(MgPages *pages, MgBlock block, double height);

/* A paragraph; `type` need not give the width. */
void mg_pages_add_text(MgPages *pages, const char *text, MgTextStyle type, MgColour colour);

/* A paragraph behind a warning sign. */
void mg_pages_add_warning(MgPages *pages, const char *text);

/* Stays on the page of the `following` points. */
void mg_pages_add_heading(MgPages *pages, const char *text, double following);

/* A name in the margin column and its text beside it. */
void mg_pages_add_pair(MgPages *pages, const char *name, const char *text);

/* Takes `rows`. Their header is repeated on each page. `total`, if given, is a cell for each
 * column, for a last row in bold; its texts must outlive the pages. */
void mg_pages_add_table(MgPages *pages, MgRows *rows, const MgCell *total);

/* Draws page `number`, counted from 0. */
void mg_pages_draw(const MgPages *pages, cairo_t *cr, int number);

/* A line across the body. */
void mg_pages_draw_rule(const MgPages *pages, cairo_t *cr, double y, double thickness,
                        MgColour colour);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPages, mg_pages_free)
