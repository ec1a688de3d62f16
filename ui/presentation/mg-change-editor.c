#include "presentation/mg-change-editor.h"

#include "base/mg-format.h"
#include "common/mg-widgets.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "models/mg-engine.h"
#include "project/mg-columns.h"
#include "project/mg-keys.h"
#include "project/mg-roles.h"
#include "project/mg-scenario.h"
#include "project/mg-site-rows.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgChangeEditor {
    GtkBox parent_instance;
    GtkWidget *what, *whom, *value, *hint;
    MgProject *project; /* NULL until the lists are filled */
    GPtrArray *keys;    /* for each entry of `what`; NULL locks */
    GArray *targets;    /* an MgChange with `item` and `group` for each entry of `whom` */
};

G_DEFINE_FINAL_TYPE(MgChangeEditor, mg_change_editor, GTK_TYPE_BOX)

enum {
    MOST_LISTED = 300,
    LABEL_START = 20,
    LABEL_END = 9,
};

enum {
    CHANGED,
    ACTIVATE,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

/* The share that a signed fraction such as "+1/3" stands for, or NaN. */
static double read_fraction(const char *text)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("^ *([-+−]) *([0-9]+) */ *([1-9][0-9]*) *$", text, 0, 0);
    if (g_strv_length(parts) < 4)
        return NAN;
    double share = g_ascii_strtod(parts[2], NULL) / g_ascii_strtod(parts[3], NULL);
    return *parts[1] == '+' ? share : -share;
}

/* "+20%", "-10%" and "+1/3" scale; a plain number is the new value. */
gboolean mg_change_editor_read(MgChangeEditor *self, MgChange *change)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->value));
    double fraction = read_fraction(text);
    gboolean is_share = !isnan(fraction) || strchr(text, '%');
    double number = isnan(fraction) ? mg_cell_from_typing(text).number : fraction;
    *change = g_array_index(self->targets, MgChange,
                            gtk_drop_down_get_selected(GTK_DROP_DOWN(self->whom)));
    change->key = self->keys->pdata[gtk_drop_down_get_selected(GTK_DROP_DOWN(self->what))];
    change->kind = !change->key ? MG_CHANGE_LOCK : is_share ? MG_CHANGE_SCALE : MG_CHANGE_SET;
    if (change->kind == MG_CHANGE_SET)
        number = mg_typed_fit_column(number, text, self->project,
                                     mg_table_find_column(self->project->items, change->key));
    change->value = change->kind == MG_CHANGE_SCALE ? 1 + number : number;
    if (change->kind == MG_CHANGE_LOCK)
        return number >= 0 && number == floor(number) && !is_share;
    /* "+20" and "20%" could each mean more than one thing. */
    return !isnan(number) &&
           (change->kind == MG_CHANGE_SCALE ? number < 0 || strchr(text, '+') : !strchr(text, '+'));
}

static void check(MgChangeEditor *self)
{
    MgChange change;
    if (!self->project)
        return;
    gboolean is_right = mg_change_editor_read(self, &change);
    gboolean is_blank = mg_change_editor_is_blank(self);
    mg_widget_set_class(self->value, "error", !is_right && !is_blank);
    g_autofree char *words = is_right ? mg_change_describe(&change, self->project->items) : NULL;
    mg_label_set(self->hint, words ? words
                             : change.key
                                 ? _("Type a change with its sign, such as +20%, or a new value.")
                                 : _("Type the level, or 0 to lock out."));
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->value),
                                   change.key ? _("+20% or 35") : _("level"));
    g_signal_emit(self, signals[CHANGED], 0);
}

/* Up and Down choose what changes without leaving the entry. */
static gboolean on_key(MgChangeEditor *self, guint key)
{
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return FALSE;
    guint count = self->keys->len;
    guint selected = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->what));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->what),
                               (selected + (key == GDK_KEY_Down ? 1 : count - 1)) % count);
    return TRUE;
}

static void on_activate(MgChangeEditor *self)
{
    g_signal_emit(self, signals[ACTIVATE], 0);
}

/* A long one loses its middle, since an item's site comes last. */
static void add_label(GtkStringList *labels, const char *text)
{
    glong length = g_utf8_strlen(text, -1);
    g_autofree char *start = g_utf8_substring(text, 0, MIN(length, LABEL_START));
    g_autofree char *shortened =
        length > LABEL_START + LABEL_END + 1
            ? g_strconcat(start, "…", g_utf8_offset_to_pointer(text, length - LABEL_END), NULL)
            : g_strdup(text);
    gtk_string_list_append(labels, shortened);
}

/* The order of the list, which starts on what a what-if is most often about. */
typedef enum {
    RANK_DEMAND,
    RANK_INPUT,
    RANK_BOUND, /* today's level, min, max and the like */
    RANK_OTHER,
} Rank;

/* Under formulas, any column may be an input. */
static Rank rank_column(const MgProject *project, const char *key)
{
    if (g_str_equal(key, MG_KEY_DEMAND_RATE) || g_str_equal(key, MG_KEY_ARRIVAL_RATE))
        return RANK_DEMAND;
    if (!mg_role_find(key))
        return mg_settings_have(&project->settings, MG_TRAIT_FORMULAS) ? RANK_INPUT : RANK_OTHER;
    return mg_role_is(key, MG_ROLE_ANY_MODEL) && !g_str_equal(key, MG_KEY_UNIT_COST) ? RANK_BOUND
                                                                                     : RANK_INPUT;
}

/* Judges by the first cell with something in it, since a depot's row may be blank. */
static gboolean starts_with_text(const MgTable *items, int column)
{
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        MgCell cell = mg_table_get(items, row, column);
        if (cell.text || !isnan(cell.number))
            return cell.text != NULL;
    }
    return FALSE;
}

static void add_columns(MgChangeEditor *self, GtkStringList *labels, const MgProject *project,
                        Rank rank)
{
    const MgTable *items = project->items;
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        if (rank_column(project, mg_table_get_key(items, column)) != rank ||
            mg_column_holds_text(mg_table_get_key(items, column)) ||
            column == mg_table_find_lone_sites(items) || starts_with_text(items, column))
            continue;
        add_label(labels, mg_table_get_header(items, column));
        g_ptr_array_add(self->keys, g_strdup(mg_table_get_key(items, column)));
    }
}

static void list_subjects(MgChangeEditor *self, const MgProject *project)
{
    GtkStringList *labels = gtk_string_list_new(NULL);
    add_columns(self, labels, project, RANK_DEMAND);
    add_columns(self, labels, project, RANK_INPUT);
    for (int i = 0; i < 2 && mg_settings_have(&project->settings, MG_TRAIT_TYPED); i++) {
        g_autofree char *name = (i ? mg_words_g_name : mg_words_f_name)(project, FALSE);
        add_label(labels, name);
        g_ptr_array_add(self->keys, g_strdup(i ? "g" : "f"));
    }
    add_columns(self, labels, project, RANK_BOUND);
    add_columns(self, labels, project, RANK_OTHER);
    add_label(labels, _("Lock at level"));
    g_ptr_array_add(self->keys, NULL);
    mg_drop_down_fill(self->what, labels);
}

static void add_target(MgChangeEditor *self, GtkStringList *labels, const char *label,
                       MgItemId item, const char *group)
{
    MgChange target = {.item = item, .group = (char *)group};
    g_array_append_val(self->targets, target);
    add_label(labels, label);
}

/* `title` says what kind of thing the column's texts name, or is NULL. */
static void add_groups(MgChangeEditor *self, GtkStringList *labels, const MgTable *items,
                       int column, const char *title)
{
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize row = 0; column >= 0 && row < mg_table_count_rows(items); row++) {
        const char *group = mg_table_get_site(items, row, column);
        if (group && g_hash_table_size(groups) < MOST_LISTED &&
            g_hash_table_add(groups, (gpointer)group)) {
            g_autofree char *label = title ? g_strdup_printf("%s: %s", title, group) : NULL;
            add_target(self, labels, label ? label : group, 0, group);
        }
    }
}

static void list_targets(MgChangeEditor *self, const MgTable *items, MgItemId selected)
{
    GtkStringList *labels = gtk_string_list_new(NULL);
    gboolean is_by_site = mg_table_is_by_site(items);
    add_target(self, labels, _("All items"), 0, NULL);
    add_groups(self, labels, items, mg_table_find_column(items, MG_KEY_GROUP), _("Group"));
    add_groups(self, labels, items, mg_table_find_lone_sites(items), _("Site"));
    if (is_by_site) {
        add_groups(self, labels, items, mg_table_find_column(items, MG_KEY_SITE), _("Site"));
        add_groups(self, labels, items, 0, NULL);
    }
    /* Among thousands, the one to change is found in the table and not in this list. */
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        MgItemId id = mg_table_get_id(items, row);
        if ((is_by_site || mg_table_count_rows(items) > MOST_LISTED) && id != selected)
            continue;
        g_autofree char *name =
            is_by_site ? mg_table_name_site_row(items, row) : mg_words_mention(items, row);
        add_target(self, labels, name, id, NULL);
    }
    mg_drop_down_fill(self->whom, labels);
}

static gboolean mg_change_editor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(MG_CHANGE_EDITOR(widget)->value);
}

static void mg_change_editor_finalize(GObject *object)
{
    MgChangeEditor *self = MG_CHANGE_EDITOR(object);
    mg_unref(self->project);
    g_ptr_array_unref(self->keys);
    g_array_unref(self->targets);
    G_OBJECT_CLASS(mg_change_editor_parent_class)->finalize(object);
}

static void mg_change_editor_class_init(MgChangeEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_change_editor_finalize;
    widget_class->grab_focus = mg_change_editor_grab_focus;
    signals[CHANGED] = g_signal_new("changed", MG_TYPE_CHANGE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
    signals[ACTIVATE] = g_signal_new("activate", MG_TYPE_CHANGE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-change-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, MgChangeEditor, what);
    gtk_widget_class_bind_template_child(widget_class, MgChangeEditor, whom);
    gtk_widget_class_bind_template_child(widget_class, MgChangeEditor, value);
    gtk_widget_class_bind_template_child(widget_class, MgChangeEditor, hint);
    gtk_widget_class_bind_template_callback(widget_class, check);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void mg_change_editor_init(MgChangeEditor *self)
{
    self->keys = g_ptr_array_new_with_free_func(g_free);
    self->targets = g_array_new(FALSE, FALSE, sizeof(MgChange));
    mg_widget_init_template(self);
    mg_widget_set_name(self->what, _("What changes"));
    mg_widget_set_name(self->whom, _("For which items"));
}

void mg_change_editor_fill(MgChangeEditor *self, const MgProject *project, MgItemId selected)
{
    g_clear_pointer(&self->project, mg_unref);
    g_ptr_array_set_size(self->keys, 0);
    g_array_set_size(self->targets, 0);
    list_subjects(self, project);
    list_targets(self, project->items, selected);
    self->project = mg_ref(project);
    check(self);
}

void mg_change_editor_stack(MgChangeEditor *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_parent(self->what)),
                                   GTK_ORIENTATION_VERTICAL);
}

gboolean mg_change_editor_is_blank(MgChangeEditor *self)
{
    return !*gtk_editable_get_text(GTK_EDITABLE(self->value));
}

void mg_change_editor_clear(MgChangeEditor *self)
{
    mg_entry_set(self->value, "");
}
