#include "text/mg-rows-pages.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_QUOTIENTS = 10,
    SHOWN_TAKEN = 3,
};

enum {
    FIELD_ITEM = -2,
    FIELD_TAKEN,
    /* From 0 up they are an item's steps, and from here up they count from SHOWN_TAKEN before its
     * next. */
    FIELD_RELATIVE = MOST_QUOTIENTS,
};

/* Listing an item's steps is slow for a long one, and a row asks many times. */
typedef struct {
    GMutex mutex;
    gsize item, n_taken;
    GArray *steps; /* of MgItemStep, or NULL */
} LastItem;

static void free_last_item(gpointer data)
{
    LastItem *last = data;
    g_mutex_clear(&last->mutex);
    g_clear_pointer(&last->steps, g_array_unref);
    g_free(last);
}

static void load_item(const MgStudy *study, gsize item, LastItem *last)
{
    if (last->steps && last->item == item)
        return;
    g_clear_pointer(&last->steps, g_array_unref);
    last->item = item;
    last->steps = mg_result_list_item_steps(study, item);
    last->n_taken = 0;
    while (last->n_taken < last->steps->len &&
           g_array_index(last->steps, MgItemStep, last->n_taken).is_taken)
        last->n_taken++;
}

gboolean mg_rows_find_quotient(const MgRows *rows, gsize item, int field, MgItemStep *step)
{
    LastItem *last = rows->state;
    if (field < 0)
        return FALSE;
    g_mutex_lock(&last->mutex);
    load_item(rows->study, item, last);
    gssize index = field < FIELD_RELATIVE
                       ? field
                       : (gssize)last->n_taken - SHOWN_TAKEN + field - FIELD_RELATIVE;
    gboolean exists = index >= 0 && index < (gssize)last->steps->len;
    if (exists)
        *step = g_array_index(last->steps, MgItemStep, index);
    g_mutex_unlock(&last->mutex);
    return exists;
}

static gsize count_taken(const MgRows *rows, gsize item)
{
    LastItem *last = rows->state;
    g_mutex_lock(&last->mutex);
    load_item(rows->study, item, last);
    gsize count = last->n_taken;
    g_mutex_unlock(&last->mutex);
    return count;
}

static MgCell get(const MgRows *rows, gsize item, int field)
{
    MgItemStep step;
    if (field == FIELD_TAKEN)
        return mg_cell_number((double)count_taken(rows, item));
    return mg_rows_find_quotient(rows, item, field, &step)
               ? mg_cell_number(mg_terms_turn_ratio(rows->study, step.quotient))
               : mg_cell_blank();
}

static char *spell(const MgRows *rows, gsize item, int field)
{
    return field == FIELD_ITEM ? mg_words_item(rows->study->problem->items, item) : NULL;
}

MgRows *mg_rows_new_quotients(const MgStudy *study, gsize most_steps)
{
    static const char *const relative_titles[] = {N_("3rd last"), N_("2nd last"), N_("Last taken"),
                                                  N_("Next"),     N_("2nd next"), N_("3rd next")};
    MgRows *rows = mg_rows_new(study, study->problem->n_items, NULL, get);
    LastItem *last = rows->state = g_new0(LastItem, 1);
    g_mutex_init(&last->mutex);
    rows->free_state = free_last_item;
    rows->spell = spell;
    rows->is_by_item = TRUE;
    mg_rows_add(rows, FIELD_ITEM, MG_STYLE_TEXT, "item", _("Item"));
    if (most_steps > MOST_QUOTIENTS) {
        mg_rows_add(rows, FIELD_TAKEN, MG_STYLE_COUNT, "taken", _("Steps taken"));
        for (int i = 0; i < (int)G_N_ELEMENTS(relative_titles); i++)
            mg_rows_add(rows, FIELD_RELATIVE + i, MG_STYLE_QUOTIENT, relative_titles[i],
                        _(relative_titles[i]));
        return rows;
    }
    for (int i = 0; i < (int)most_steps; i++) {
        g_autofree char *title = g_strdup_printf(_("Step %d"), i + 1);
        mg_rows_add(rows, i, MG_STYLE_QUOTIENT, title, title);
    }
    return rows;
}
