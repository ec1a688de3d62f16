#include "io/read/mg-cell-comments.h"

#include "io/read/mg-statements.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_CITED = 6
};

static void append_comment(GString *list, const MgGridComment *comment)
{
    g_autofree char *words =
        comment->text ? mg_statement_shorten(&(MgStatement){.quote = comment->text}) : NULL;
    if (!words)
        g_string_append(list, comment->place);
    else if (*words)
        g_string_append_printf(list, _("“%s” on %s"), words, comment->place);
    else
        g_string_append_printf(list, _("the one on %s"), comment->place);
}

/* Returns (transfer full) the comments, or else the cells that are struck through; NULL for none.
 */
static char *cite(const GArray *comments, gboolean are_struck)
{
    g_autoptr(GString) list = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; comments && i < comments->len; i++) {
        const MgGridComment *comment = &g_array_index(comments, MgGridComment, i);
        if ((comment->text == NULL) == are_struck && count++ < MOST_CITED)
            append_comment(g_string_append(list, list->len ? "; " : ""), comment);
    }
    return count ? g_strconcat(list->str, count > MOST_CITED ? _("; and more") : "", NULL) : NULL;
}

void mg_cell_comments_mention(MgLayout *layout)
{
    g_autofree char *comments = cite(layout->sheet->comments, FALSE);
    g_autofree char *struck = cite(layout->sheet->comments, TRUE);
    if (comments)
        mg_layout_offer_go_on(
            layout,
            mg_layout_conclude(layout, "cell-comments", MG_FINDING_QUESTION,
                               _("Comments on cells play no part: %s. If one is a rule, enter it."),
                               comments));
    if (struck)
        mg_layout_offer_go_on(
            layout, mg_layout_conclude(
                        layout, "struck-through", MG_FINDING_QUESTION,
                        _("Text that is struck through was read like any other: %s. Delete or "
                          "force out an item that is dropped."),
                        struck));
}
