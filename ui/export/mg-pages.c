#include "export/mg-pages.h"

#include <glib/gi18n-lib.h>

enum {
    SIDE_MARGIN = 54,
    TOP_MARGIN = 52,
    BOTTOM_MARGIN = 62,
    NAME_WIDTH = 110,
    WARNING_SIZE = 10,
    WARNING_INDENT = 18,
    MOST_LINES = 30, /* of a paragraph, which is never split between pages */
};

typedef struct {
    PangoLayout *name; /* may be NULL */
    PangoLayout *text;
    MgColour colour;
} Words;

static void clear_block(gpointer data)
{
    MgBlock *block = data;
    if (block->free_data)
        block->free_data(block->data);
}

MgPages *mg_pages_new(double width, double height, const char *footer)
{
    MgPages *pages = g_new(MgPages, 1);
    *pages = (MgPages){
        width,
        height,
        {SIDE_MARGIN, TOP_MARGIN, width - 2 * SIDE_MARGIN, height - TOP_MARGIN - BOTTOM_MARGIN},
        mg_palette_get(FALSE, FALSE),
        mg_page_text_new_context(),
        g_strdup(footer),
        g_array_new(FALSE, FALSE, sizeof(MgBlock)),
        .n_pages = 1,
        .y = TOP_MARGIN,
    };
    g_array_set_clear_func(pages->blocks, clear_block);
    return pages;
}

void mg_pages_free(MgPages *pages)
{
    g_array_unref(pages->blocks);
    g_object_unref(pages->context);
    g_free(pages->footer);
    g_free(pages);
}

double mg_pages_get_room(const MgPages *pages)
{
    return pages->body.y + pages->body.height - pages->y;
}

void mg_pages_keep_room(MgPages *pages, double height)
{
    if (height <= mg_pages_get_room(pages) || pages->y == pages->body.y)
        return;
    pages->n_pages++;
    pages->y = pages->body.y;
}

void mg_pages_skip(MgPages *pages, double height)
{
    if (pages->y > pages->body.y)
        pages->y += height;
}

void mg_pages_add(MgPages *pages, MgBlock block, double height)
{
    mg_pages_keep_room(pages, height);
    block.page = pages->n_pages - 1;
    block.box = (MgBox){pages->body.x, pages->y, pages->body.width, height};
    g_array_append_val(pages->blocks, block);
    pages->y += height;
}

static void free_words(gpointer data)
{
    Words *words = data;
    g_clear_object(&words->name);
    g_object_unref(words->text);
    g_free(words);
}

static void draw_words(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    const Words *words = block->data;
    if (words->name)
        mg_page_text_show(cr, words->name, block->box.x, block->box.y, pages->palette->dim_text);
    mg_page_text_show(cr, words->text, block->box.x + (words->name ? NAME_WIDTH : 0), block->box.y,
                      words->colour);
}

static void add_words(MgPages *pages, Words words)
{
    double height = MAX(mg_text_height(words.text), words.name ? mg_text_height(words.name) : 0);
    mg_pages_add(pages, (MgBlock){draw_words, g_memdup2(&words, sizeof words), free_words}, height);
}

void mg_pages_add_text(MgPages *pages, const char *text, MgTextStyle type, MgColour colour)
{
    type.width = pages->body.width;
    type.max_lines = type.max_lines ? type.max_lines : MOST_LINES;
    add_words(pages, (Words){NULL, mg_page_text_set(pages->context, text, type), colour});
}

static void draw_warning(const MgPages *pages, const MgBlock *block, cairo_t *cr)
{
    MgBox box = block->box;
    mg_page_text_draw_warning(cr, WARNING_SIZE, box.x, box.y, pages->palette);
    mg_page_text_show(cr, block->data, box.x + WARNING_INDENT, box.y, pages->palette->goal);
}

void mg_pages_add_warning(MgPages *pages, const char *text)
{
    MgTextStyle type = {WARNING_SIZE, FALSE, pages->body.width - WARNING_INDENT, MOST_LINES};
    PangoLayout *layout = mg_page_text_set(pages->context, text, type);
    mg_pages_add(pages, (MgBlock){draw_warning, layout, g_object_unref}, mg_text_height(layout));
}

void mg_pages_add_heading(MgPages *pages, const char *text, double following)
{
    mg_pages_skip(pages, 20);
    mg_pages_keep_room(pages, 24 + following);
    mg_pages_add_text(pages, text, (MgTextStyle){13, TRUE}, pages->palette->curve);
    mg_pages_skip(pages, 5);
}

void mg_pages_add_pair(MgPages *pages, const char *name, const char *text)
{
    MgTextStyle left = {9.5, FALSE, NAME_WIDTH - 8, 3};
    MgTextStyle right = {9.5, FALSE, pages->body.width - NAME_WIDTH, MOST_LINES};
    add_words(pages, (Words){mg_page_text_set(pages->context, name, left),
                             mg_page_text_set(pages->context, text, right), pages->palette->text});
    mg_pages_skip(pages, 3);
}

void mg_pages_draw_rule(const MgPages *pages, cairo_t *cr, double y, double thickness,
                        MgColour colour)
{
    mg_colour_use(cr, colour, 1);
    cairo_rectangle(cr, pages->body.x, y - thickness / 2, pages->body.width, thickness);
    cairo_fill(cr);
}

void mg_pages_draw(const MgPages *pages, cairo_t *cr, int number)
{
    for (guint i = 0; i < pages->blocks->len; i++) {
        const MgBlock *block = &g_array_index(pages->blocks, MgBlock, i);
        if (block->page == number)
            block->draw(pages, block, cr);
    }
    g_autofree char *place = g_strdup_printf(_("Page %d of %d"), number + 1, pages->n_pages);
    MgBox body = pages->body;
    double y = body.y + body.height + 22;
    mg_pages_draw_rule(pages, cr, y - 6, 0.5, pages->palette->grid);
    mg_page_text_draw(cr, pages->context, pages->footer,
                      (MgTextStyle){8, FALSE, body.width - 90, 1}, body.x, y,
                      pages->palette->dim_text);
    mg_page_text_draw(cr, pages->context, place, (MgTextStyle){8, FALSE, body.width, 1, TRUE},
                      body.x, y, pages->palette->dim_text);
}
