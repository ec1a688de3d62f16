#include "help/mg-markdown.h"

#include <md4c.h>
#include <string.h>

typedef struct {
    GPtrArray *blocks;
    MgLinkFilter is_followed;
    MgBlock *block;  /* the one that takes text, or NULL */
    GArray *numbers; /* the next of each open list; 0 for bullets */
    gboolean starts_item;
    int row, column;
    int image_depth;
    gboolean is_in_link;
} Parsing;

static void clear_link(gpointer data)
{
    g_free(((MgLink *)data)->target);
}

static void free_block(gpointer data)
{
    MgBlock *block = data;
    g_string_free(block->text, TRUE);
    g_string_free(block->markup, TRUE);
    g_array_unref(block->links);
    g_free(block);
}

static void add_text(MgBlock *block, const char *text, gssize size)
{
    g_autofree char *escaped = g_markup_escape_text(text, size);
    g_string_append_len(block->text, text, size);
    g_string_append(block->markup, escaped);
}

static MgBlock *start_block(Parsing *parsing, MgBlockKind kind)
{
    MgBlock *block = parsing->block = g_new(MgBlock, 1);
    *block =
        (MgBlock){kind, parsing->numbers->len, .text = g_string_new(NULL),
                  .markup = g_string_new(NULL), .links = g_array_new(FALSE, FALSE, sizeof(MgLink))};
    g_array_set_clear_func(block->links, clear_link);
    g_ptr_array_add(parsing->blocks, block);
    return block;
}

/* The items of a tight list have no paragraphs, so a paragraph starts with its first text. */
static MgBlock *get_block(Parsing *parsing)
{
    if (parsing->block)
        return parsing->block;
    if (!parsing->starts_item)
        return start_block(parsing, MG_BLOCK_PARAGRAPH);
    guint *number = &g_array_index(parsing->numbers, guint, parsing->numbers->len - 1);
    g_autofree char *mark = *number ? g_strdup_printf("%u.\t", (*number)++) : g_strdup("•\t");
    add_text(start_block(parsing, MG_BLOCK_LIST_ITEM), mark, -1);
    parsing->starts_item = FALSE;
    return parsing->block;
}

static void start_cell(Parsing *parsing, MD_ALIGN align)
{
    MgBlock *cell = start_block(parsing, MG_BLOCK_CELL);
    cell->row = parsing->row;
    cell->column = parsing->column++;
    cell->alignment = align == MD_ALIGN_RIGHT ? 1 : align == MD_ALIGN_CENTER ? 0.5F : 0;
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Parsing *parsing = data;
    parsing->block = NULL;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        guint first = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
        g_array_append_val(parsing->numbers, first);
    } else if (type == MD_BLOCK_LI) {
        parsing->starts_item = TRUE;
    } else if (type == MD_BLOCK_H) {
        start_block(parsing, MG_BLOCK_HEADING)->level = ((MD_BLOCK_H_DETAIL *)detail)->level;
    } else if (type == MD_BLOCK_CODE) {
        start_block(parsing, MG_BLOCK_CODE);
    } else if (type == MD_BLOCK_TABLE || type == MD_BLOCK_TR) {
        parsing->row = type == MD_BLOCK_TR ? parsing->row + 1 : -1;
        parsing->column = 0;
    } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        start_cell(parsing, ((MD_BLOCK_TD_DETAIL *)detail)->align);
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Parsing *parsing = data;
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
        g_array_set_size(parsing->numbers, parsing->numbers->len - 1);
    if (type == MD_BLOCK_LI)
        parsing->starts_item = FALSE;
    if (type == MD_BLOCK_CODE && g_str_has_suffix(parsing->block->text->str, "\n")) {
        g_string_truncate(parsing->block->text, parsing->block->text->len - 1);
        g_string_truncate(parsing->block->markup, parsing->block->markup->len - 1);
    }
    parsing->block = NULL;
    return 0;
}

static guint count_characters(const MgBlock *block)
{
    return (guint)g_utf8_strlen(block->text->str, -1);
}

static void start_link(Parsing *parsing, const MD_ATTRIBUTE *href)
{
    g_autofree char *target = g_strndup(href->size ? href->text : "", href->size);
    parsing->is_in_link = parsing->is_followed(target);
    if (!parsing->is_in_link)
        return;
    MgBlock *block = get_block(parsing);
    g_autofree char *escaped = g_markup_escape_text(target, -1);
    if (block->kind == MG_BLOCK_CELL)
        g_string_append_printf(block->markup, "<a href=\"%s\">", escaped);
    MgLink link = {count_characters(block), 0, g_steal_pointer(&target)};
    g_array_append_val(block->links, link);
}

static void end_link(Parsing *parsing)
{
    MgBlock *block = parsing->block;
    g_array_index(block->links, MgLink, block->links->len - 1).end = count_characters(block);
    if (block->kind == MG_BLOCK_CELL)
        g_string_append(block->markup, "</a>");
}

static const char *get_span_style(MD_SPANTYPE type)
{
    return type == MD_SPAN_STRONG ? "weight='bold'"
           : type == MD_SPAN_EM   ? "style='italic'"
           : type == MD_SPAN_CODE ? "face='monospace' size='90%' insert_hyphens='false'"
                                  : NULL;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    Parsing *parsing = data;
    parsing->image_depth += type == MD_SPAN_IMG;
    if (parsing->image_depth > 0)
        return 0;
    if (type == MD_SPAN_A)
        start_link(parsing, &((MD_SPAN_A_DETAIL *)detail)->href);
    else if (get_span_style(type))
        g_string_append_printf(get_block(parsing)->markup, "<span %s>", get_span_style(type));
    return 0;
}

static int leave_span(MD_SPANTYPE type, void *detail, void *data)
{
    Parsing *parsing = data;
    if (parsing->image_depth > 0)
        parsing->image_depth -= type == MD_SPAN_IMG;
    else if (type == MD_SPAN_A && parsing->is_in_link)
        end_link(parsing);
    else if (get_span_style(type))
        g_string_append(parsing->block->markup, "</span>");
    return 0;
}

static int take_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    Parsing *parsing = data;
    if (parsing->image_depth > 0 || type == MD_TEXT_NULLCHAR)
        return 0;
    if (type == MD_TEXT_SOFTBR || type == MD_TEXT_BR)
        add_text(get_block(parsing), type == MD_TEXT_BR ? "\u2028" : " ", -1);
    else
        add_text(get_block(parsing), text, size);
    return 0;
}

GPtrArray *mg_markdown_parse(const char *text, MgLinkFilter is_followed)
{
    static const MD_PARSER parser = {
        .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML,
        .enter_block = enter_block,
        .leave_block = leave_block,
        .enter_span = enter_span,
        .leave_span = leave_span,
        .text = take_text,
    };
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
    Parsing parsing = {g_ptr_array_new_with_free_func(free_block), is_followed, .numbers = numbers};
    md_parse(text, (MD_SIZE)strlen(text), &parser, &parsing);
    return parsing.blocks;
}

char *mg_markdown_anchor(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (g_unichar_isalnum(c) || c == '-' || c == '_' || c == ' ')
            g_string_append_unichar(anchor, c == ' ' ? '-' : g_unichar_tolower(c));
    }
    return g_string_free(anchor, FALSE);
}
