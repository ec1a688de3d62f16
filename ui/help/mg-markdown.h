/* Markdown as a list of blocks, each with its text as Pango markup. Images are left out. */
#pragma once

#include <glib.h>

typedef enum {
    MG_BLOCK_PARAGRAPH,
    MG_BLOCK_HEADING,
    MG_BLOCK_LIST_ITEM, /* starts with its bullet or number, and a tab */
    MG_BLOCK_CODE,
    MG_BLOCK_CELL,
} MgBlockKind;

typedef struct {
    guint start, end; /* in characters of the block's text */
    char *target;
} MgLink;

typedef struct {
    MgBlockKind kind;
    guint level;     /* of a heading, from 1; otherwise how many lists it is in */
    int row, column; /* of a cell; row 0 is the header */
    float alignment; /* of a cell, from 0 for left to 1 for right */
    GString *text;   /* without markup */
    GString *markup; /* in a cell it holds the links too, as a label takes them */
    GArray *links;   /* of MgLink */
} MgBlock;

/* Whether a link can be followed. The others become plain text. */
typedef gboolean (*MgLinkFilter)(const char *target);

/* Returns (transfer full) an array of MgBlock pointers. */
GPtrArray *mg_markdown_parse(const char *text, MgLinkFilter is_followed);

/* Returns (transfer full) the name that links use for a heading, such as "saving-and-drafts". */
char *mg_markdown_anchor(const char *heading);
