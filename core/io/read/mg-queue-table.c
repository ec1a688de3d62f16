#include "io/read/mg-queue-table.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-grid-copy.h"
#include "io/read/mg-interval.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_ROWS = 40000,
    MOST_COLUMNS = 100,
    LONGEST_HEADER = 100,
    COLUMNS_BEFORE_TIME = 3,
};

/* These tell one count of the same calls from another. */
#define NO_QUEUE                                                                                   \
    "forecast forecasted fcst fcast fc reforecast actual actuals act plan planned budget target "  \
    "last prior previous ly py offered answered handled abandoned aban lost missed total all "     \
    "avg average min max low high base best worst original revised adjusted expected variance "    \
    "lower upper lo hi final baseline predicted"

#define GAPS " -_:/"

typedef struct {
    GPtrArray *queues;          /* their names */
    GPtrArray *fields;          /* the headers without a queue's name; the first is the calls' */
    int queue_of[MOST_COLUMNS]; /* -1 for a column that holds for all queues */
    int field_of[MOST_COLUMNS];
} Queues;

static void queues_clear(Queues *self)
{
    g_ptr_array_unref(self->queues);
    g_ptr_array_unref(self->fields);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Queues, queues_clear)

static gboolean is_same_text(gconstpointer a, gconstpointer b)
{
    return g_ascii_strcasecmp(a, b) == 0;
}

static int intern(GPtrArray *texts, const char *text)
{
    guint index = texts->len;
    if (!g_ptr_array_find_with_equal_func(texts, text, is_same_text, &index))
        g_ptr_array_add(texts, g_strdup(text));
    return (int)index;
}

static gboolean means(const char *header, const char *key)
{
    g_autofree char *name = mg_column_normalise(header);
    return g_strcmp0(mg_column_role(name, NULL), key) == 0 ||
           mg_hint_rate(name, key) == MG_HINT_USUAL;
}

static gboolean may_name_queue(const char *text)
{
    g_autofree char *name = mg_column_normalise(text);
    return *name && !mg_name_has(name, NO_QUEUE) && !mg_text_is_period(text) &&
           !mg_text_is_unit(text) && !strpbrk(text, "(%") && !mg_label_read_wording(text) &&
           !means(text, MG_KEY_ARRIVAL_RATE);
}

/* Returns (transfer full) the queue of "Sales calls" or "Calls - Sales", or NULL. */
static char *find_queue(const char *header)
{
    for (const char *gap = strpbrk(header, GAPS); gap && strlen(header) <= LONGEST_HEADER;
         gap = strpbrk(gap + strspn(gap, GAPS), GAPS)) {
        g_autofree char *before = g_strndup(header, (gsize)(gap - header));
        const char *after = gap + strspn(gap, GAPS);
        if (means(after, MG_KEY_ARRIVAL_RATE) && may_name_queue(before))
            return g_steal_pointer(&before);
        if (means(before, MG_KEY_ARRIVAL_RATE) && may_name_queue(after))
            return g_strdup(after);
    }
    return NULL;
}

/* Returns (transfer full) the header without the queue's name, or NULL if it lacks that. */
static char *take_queue_out(const char *header, const char *queue)
{
    for (const char *at = header; (at = strstr(at, queue)); at++) {
        const char *end = at + strlen(queue);
        if ((at > header && !strchr(GAPS, at[-1])) || !strchr(GAPS, *end))
            continue;
        while (at > header && strchr(GAPS, at[-1]))
            at--;
        return g_strstrip(
            g_strdup_printf("%.*s %s", (int)(at - header), header, end + strspn(end, GAPS)));
    }
    return NULL;
}

/* "Sales UK AHT" belongs to "Sales UK", although there is "Sales". */
static void assign(Queues *self, gsize index, const char *header)
{
    g_autofree char *shortest = NULL;
    for (guint i = 0; i < self->queues->len; i++) {
        g_autofree char *field = take_queue_out(header, self->queues->pdata[i]);
        if (field && *field && (!shortest || strlen(field) < strlen(shortest))) {
            g_free(shortest);
            shortest = g_steal_pointer(&field);
            self->queue_of[index] = (int)i;
        }
    }
    if (shortest)
        self->field_of[index] = intern(self->fields, shortest);
}

static void find_named(Queues *self, const MgLayout *layout, gsize times)
{
    for (gsize i = times + 1; i < layout->columns->len; i++) {
        const char *header = mg_layout_column(layout, i)->header;
        g_autofree char *queue = header ? find_queue(header) : NULL;
        g_autofree char *field = queue ? take_queue_out(header, queue) : NULL;
        if (!field)
            continue;
        intern(self->queues, queue);
        if (self->fields->len == 0)
            intern(self->fields, field);
    }
    for (gsize i = times + 1; i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->header)
            assign(self, i, mg_layout_column(layout, i)->header);
}

/* "Sales" and "Returns" would have a role in another kind of table, but here they are queues. */
static gboolean is_about_queues(const MgColumn *column)
{
    static const char *const keys[] = {MG_KEY_SERVICE_TIME, MG_KEY_ANSWER_WITHIN, MG_KEY_INTERVAL,
                                       MG_KEY_SHRINKAGE,    MG_KEY_MAX_OCCUPANCY, MG_KEY_ROSTERED,
                                       MG_KEY_CURRENT,      MG_KEY_UNIT_COST,     MG_KEY_MIN,
                                       MG_KEY_MAX,          MG_KEY_STEP};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (means(column->header, keys[i]))
            return TRUE;
    return mg_name_has(column->name,
                       "agents staff fte required sl sla asa occupancy aht acw wrap talk");
}

static void find_bare(Queues *self, const MgLayout *layout, gsize times)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header && !mg_label_read_wording(column->header) &&
            mg_hint_rate(column->name, MG_KEY_ARRIVAL_RATE))
            return;
    }
    intern(self->fields, "Calls");
    for (gsize i = times + 1; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header && may_name_queue(column->header) && !is_about_queues(column) &&
            mg_layout_holds_values(layout, i))
            self->queue_of[i] = intern(self->queues, column->label);
    }
}

static guint count_columns(const Queues *self, const MgLayout *layout, int field)
{
    guint count = 0;
    for (gsize i = 0; i < layout->columns->len; i++)
        count += self->queue_of[i] >= 0 && self->field_of[i] == field;
    return count;
}

static gboolean each_has_handle_time(const Queues *self, const MgLayout *layout)
{
    for (guint i = 0; i < self->fields->len; i++)
        if (means(self->fields->pdata[i], MG_KEY_SERVICE_TIME) &&
            count_columns(self, layout, (int)i) == self->queues->len)
            return TRUE;
    return FALSE;
}

/* Whether one of the entries, such as "Volume=arrival_rate", has the role on that side. */
static gboolean names_role(GStrv entries, gboolean is_after, const char *key)
{
    for (GStrv entry = entries; entry && *entry; entry++) {
        const char *sign = is_after ? strrchr(*entry, '=') : strchr(*entry, '=');
        g_autofree char *side = !sign      ? NULL
                                : is_after ? g_strdup(sign + 1)
                                           : g_strndup(*entry, (gsize)(sign - *entry));
        if (side && means(side, key))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_handle_time(const MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const char *header = mg_layout_column(layout, i)->header;
        if (header && means(header, MG_KEY_SERVICE_TIME))
            return TRUE;
    }
    /* It may stand above the table, or be given. */
    for (gsize row = 0; row < layout->header_top; row++)
        if (means(mg_grid_text(layout->grid, row, mg_grid_first_filled(layout->grid, row)),
                  MG_KEY_SERVICE_TIME))
            return TRUE;
    return names_role(layout->options->read.sets, FALSE, MG_KEY_SERVICE_TIME);
}

/* Whoever gives one of the columns a role wants the table as it stands. */
static gboolean is_spoken_for(const Queues *self, const MgLayout *layout)
{
    const MgReadOptions *options = &layout->options->read;
    if (mg_read_options_get_answer(options, MG_KEY_ARRIVAL_RATE) ||
        names_role(options->map, TRUE, MG_KEY_ARRIVAL_RATE) ||
        names_role(options->sets, FALSE, MG_KEY_ARRIVAL_RATE))
        return TRUE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (self->queue_of[i] < 0)
            continue;
        if (mg_options_name_column(layout->options, column->name))
            return TRUE;
        for (GStrv entry = options->map; entry && *entry; entry++)
            if (mg_map_entry_is_about(*entry, column->label))
                return TRUE;
    }
    return FALSE;
}

static gboolean has_time(const MgGrid *grid, gsize row, gsize column)
{
    int start = 0, end = 0;
    return mg_clock_read(mg_grid_text(grid, row, column), &start, &end);
}

static gssize find_times(const MgLayout *layout)
{
    gsize first = mg_grid_first_filled(layout->grid, layout->header_row);
    for (gsize i = 0; i < MIN(first + COLUMNS_BEFORE_TIME, layout->columns->len); i++) {
        int balance = 0;
        for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
            balance += has_time(layout->grid, row, i) ? 1 : -1;
        if ((balance > 0 || mg_interval_is_numbered(layout, i)) &&
            mg_layout_column(layout, i)->header)
            return (gssize)i;
    }
    return -1;
}

static gboolean is_shared(const Queues *self, const MgLayout *layout, gsize index)
{
    const char *header = mg_layout_column(layout, index)->header;
    return header && self->queue_of[index] < 0 && !mg_label_read_wording(header) &&
           !mg_label_is_summary(header) && !means(header, MG_KEY_ARRIVAL_RATE) &&
           /* The staff of all queues are not each one's. */
           !means(header, MG_KEY_CURRENT) && !means(header, MG_KEY_ROSTERED);
}

/* For the header if `queue` is -1. */
static void add_row(MgGrid *unfolded, const Queues *self, const MgLayout *layout, gsize row,
                    int queue)
{
    gsize at = 0;
    mg_grid_add_text(unfolded, at++, queue < 0 ? _("Queue") : self->queues->pdata[queue]);
    for (gsize i = 0; i < layout->columns->len; i++) {
        if (is_shared(self, layout, i) && queue < 0)
            mg_grid_add_text(unfolded, at++, mg_layout_column(layout, i)->header);
        else if (is_shared(self, layout, i))
            mg_grid_copy_cell(unfolded, at++, layout->grid, row, i);
    }
    for (guint field = 0; field < self->fields->len; field++, at++) {
        gsize i = 0;
        while (i < layout->columns->len &&
               (self->queue_of[i] != queue || self->field_of[i] != (int)field))
            i++;
        if (queue < 0)
            mg_grid_add_text(unfolded, at, self->fields->pdata[field]);
        else if (i < layout->columns->len)
            mg_grid_copy_cell(unfolded, at, layout->grid, row, i);
    }
    mg_grid_end_row(unfolded, mg_grid_row(layout->grid, row)->number, at, NULL);
}

static MgGrid *unfold(const Queues *self, const MgLayout *layout, gsize times)
{
    const MgGrid *grid = layout->grid;
    MgGrid *unfolded = mg_grid_new(grid->name);
    unfolded->delimiter = grid->delimiter;
    for (gsize row = 0; row < layout->header_top; row++)
        mg_grid_copy_row(unfolded, grid, row);
    add_row(unfolded, self, layout, layout->header_row, -1);
    for (gsize row = mg_layout_next_row(layout, 0); row < grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        gboolean is_interval =
            has_time(grid, row, times) || !isnan(mg_layout_read_roughly(layout, row, times));
        const char *label = mg_grid_text(grid, row, mg_grid_first_filled(grid, row));
        if (!is_interval && (mg_label_read_wording(label) || mg_label_is_summary(label)))
            continue;
        if (!is_interval && mg_grid_count_filled(grid, row) < 3)
            mg_grid_copy_row(unfolded, grid, row);
        else
            for (guint queue = 0; queue < self->queues->len; queue++)
                add_row(unfolded, self, layout, row, (int)queue);
    }
    return unfolded;
}

/* A handle time for each leaves no doubt that they are queues. */
static gboolean decide(const Queues *self, MgLayout *layout)
{
    gboolean is_sure = each_has_handle_time(self, layout);
    gboolean unfolds = !mg_layout_is_answered(layout, "queues", "no");
    MgFinding *finding = mg_layout_conclude(
        layout, "queues", is_sure ? MG_FINDING_NOTICE : MG_FINDING_QUESTION,
        !is_sure ? _("Are “%s” and “%s” queues, each with its own agents?")
        : unfolds ? _("The table has queues side by side, such as “%s” and “%s”. Each queue and "
                      "time is an item. Totals are left out.")
                  : _("“%s” and “%s” are not read as queues."),
        mg_excerpt(self->queues->pdata[0]).text, mg_excerpt(self->queues->pdata[1]).text);
    mg_finding_offer(finding, "yes", _("They Are Queues"), unfolds);
    mg_finding_offer(finding, "no", _("Something Else"), !unfolds);
    return unfolds;
}

MgGrid *mg_queue_table_unfold(MgLayout *layout)
{
    const MgModel *wanted = mg_layout_get_wanted_model(layout);
    gssize times = layout->grid->rows->len <= MOST_ROWS && layout->columns->len <= MOST_COLUMNS &&
                           (!wanted || mg_model_takes(wanted, MG_KEY_ARRIVAL_RATE)) &&
                           mg_layout_find(layout, MG_KEY_ARRIVAL_RATE) < 0 &&
                           !mg_layout_get_finding(layout, "days")
                       ? find_times(layout)
                       : -1;
    if (times < 0)
        return NULL;
    g_auto(Queues) self = {g_ptr_array_new_with_free_func(g_free),
                           g_ptr_array_new_with_free_func(g_free)};
    for (gsize i = 0; i < MOST_COLUMNS; i++)
        self.queue_of[i] = -1;
    find_named(&self, layout, (gsize)times);
    if (self.queues->len == 0 &&
        (has_handle_time(layout) || mg_layout_is_answered(layout, "queues", "yes")))
        find_bare(&self, layout, (gsize)times);
    if (self.queues->len < 2 || count_columns(&self, layout, 0) != self.queues->len ||
        is_spoken_for(&self, layout) || !decide(&self, layout))
        return NULL;
    return unfold(&self, layout, (gsize)times);
}
