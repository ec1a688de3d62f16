#include "dialogs/import/mg-import-dialog.h"

#include "base/mg-format.h"
#include "dialogs/import/mg-choice.h"
#include "dialogs/import/mg-import-table.h"
#include "models/mg-model.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct _MgImportDialog {
    AdwWindow parent_instance;
    MgOpenOptions *options;
    GtkWidget *sheet, *encoding, *delimiter, *decimal, *model;
    MgImportTable *table;
    GtkWidget *accept, *spinner, *icon, *status;
};

G_DEFINE_FINAL_TYPE(MgImportDialog, mg_import_dialog, ADW_TYPE_WINDOW)

static guint changed_signal, accepted_signal;

static const char *const encodings[][2] = {
    {"UTF-8", "UTF-8"},
    {"UTF-16LE", "UTF-16"},
    {"windows-1252", N_("Western")},
    {"macintosh", N_("Western (old Mac)")},
    {"cp850", N_("Western (DOS)")},
    {"windows-1250", N_("Central European")},
    {"windows-1257", N_("Baltic")},
    {"windows-1251", N_("Cyrillic")},
    {"windows-1253", N_("Greek")},
    {"windows-1254", N_("Turkish")},
    {"windows-1255", N_("Hebrew")},
    {"windows-1256", N_("Arabic")},
    {"cp932", N_("Japanese")},
    {"gb18030", N_("Simplified Chinese")},
    {"big5", N_("Traditional Chinese")},
    {"uhc", N_("Korean")},
    {NULL},
};
static const char *const delimiters[][2] = {
    {",", N_("Comma")}, {";", N_("Semicolon")}, {"\t", N_("Tab")},
    {"|", N_("Bar")},   {" ", N_("Spaces")},    {NULL},
};
static const char *const decimals[][2] = {
    {".", N_("Point (1.5)")}, {",", N_("Comma (1,5)")}, {NULL}};
static const char *const no_entries[][2] = {{NULL}};

static void announce_change(MgImportDialog *self)
{
    gtk_widget_set_sensitive(self->accept, FALSE);
    gtk_spinner_start(GTK_SPINNER(self->spinner));
    g_signal_emit(self, changed_signal, 0);
}

static void on_chosen(GtkWidget *choice, const char *value, gpointer data)
{
    MgImportDialog *self = data;
    MgOpenOptions *options = self->options;
    if (choice == self->model) {
        options->model = value ? mg_model_find(value)->name : NULL;
        if (g_strcmp0(value, "formula") != 0)
            options->f_formula = options->g_formula = NULL;
    } else if (choice == self->decimal) {
        options->read.decimal = value ? *value : '\0';
    } else {
        mg_set_text(choice == self->sheet      ? &options->read.sheet
                    : choice == self->encoding ? &options->read.encoding
                                               : &options->read.delimiter,
                    value);
    }
    announce_change(self);
}

static void on_accept(MgImportDialog *self)
{
    g_signal_emit(self, accepted_signal, 0);
}

static GtkWidget *add_choice(MgImportDialog *self, GtkWidget *row, const char *mnemonic,
                             const char *const entries[][2])
{
    GtkWidget *caption = gtk_label_new_with_mnemonic(mnemonic);
    gtk_label_set_xalign(GTK_LABEL(caption), 0);
    gtk_widget_add_css_class(caption, "caption-heading");
    GtkWidget *choice =
        mg_choice_new(gtk_label_get_text(GTK_LABEL(caption)), _("Automatic"), on_chosen, self);
    for (gsize i = 0; entries[i][0]; i++)
        mg_choice_add(choice, entries[i][0], _(entries[i][1]));
    GtkWidget *button = gtk_widget_get_first_child(choice);
    gtk_label_set_mnemonic_widget(GTK_LABEL(caption), button);
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_widget_set_hexpand(box, TRUE);
    gtk_box_append(GTK_BOX(box), caption);
    gtk_box_append(GTK_BOX(box), choice);
    gtk_box_append(GTK_BOX(row), box);
    return choice;
}

static GtkWidget *make_choices(MgImportDialog *self)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 12, "homogeneous", TRUE, NULL);
    self->sheet = add_choice(self, row, _("_Sheet"), no_entries);
    self->encoding = add_choice(self, row, _("_Encoding"), encodings);
    self->delimiter = add_choice(self, row, _("Se_parator"), delimiters);
    self->decimal = add_choice(self, row, _("_Decimal mark"), decimals);
    self->model = add_choice(self, row, _("_Model"), no_entries);
    for (const MgModel *const *model = mg_model_list(); *model; model++)
        mg_choice_add(self->model, (*model)->name, _((*model)->title));
    return row;
}

/* Left to itself, GTK has a screen reader say "_Cancel Cancel". */
static GtkWidget *make_button(const char *mnemonic)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(mnemonic);
    gtk_accessible_reset_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL);
    return button;
}

static GtkWidget *make_header(MgImportDialog *self, const char *source_name)
{
    GtkWidget *cancel = make_button(_("_Cancel"));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
    self->accept = make_button(_("_Import"));
    gtk_widget_add_css_class(self->accept, "suggested-action");
    g_signal_connect_swapped(self->accept, "clicked", G_CALLBACK(on_accept), self);
    self->spinner = gtk_spinner_new();

    AdwHeaderBar *header = g_object_new(ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                        "show-end-title-buttons", FALSE, "title-widget",
                                        adw_window_title_new(_("Import Table"), source_name), NULL);
    adw_header_bar_pack_start(header, cancel);
    adw_header_bar_pack_end(header, self->accept);
    adw_header_bar_pack_end(header, self->spinner);
    return GTK_WIDGET(header);
}

static GtkWidget *make_status(MgImportDialog *self)
{
    self->icon =
        g_object_new(GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    self->status = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                "xalign", 0.0, "hexpand", TRUE, "max-width-chars", 60, NULL);
    /* Two lines high, so that the lists stay under the pointer when the message changes. */
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 12, "height-request", 44, NULL);
    gtk_box_append(GTK_BOX(row), self->icon);
    gtk_box_append(GTK_BOX(row), self->status);
    return row;
}

static GtkWidget *make_body(MgImportDialog *self)
{
    self->table = mg_import_table_new(&self->options->read);
    g_signal_connect_swapped(self->table, "changed", G_CALLBACK(announce_change), self);
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", self->table, "scroll-to-focus", TRUE, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "vexpand", TRUE,
                     "overlay-scrolling", FALSE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    gtk_widget_add_css_class(scroller, "card");

    GtkBox *body = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                12, "margin-start", 18, "margin-end", 18, "margin-top", 12,
                                "margin-bottom", 18, NULL);
    gtk_box_append(body, make_status(self));
    gtk_box_append(body, make_choices(self));
    gtk_box_append(body, g_object_new(GTK_TYPE_LABEL, "label", _("What each column holds"),
                                      "xalign", 0.0, "margin-top", 6, "css-classes",
                                      (const char *const[]){"caption-heading", NULL}, NULL));
    gtk_box_append(body, scroller);
    return GTK_WIDGET(body);
}

static void show_status(MgImportDialog *self, const MgProject *project, const GPtrArray *notices,
                        const GError *error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (project) {
        gsize count = mg_table_count_rows(project->items);
        g_string_printf(
            text, ngettext("%s item is ready to import.", "%s items are ready to import.", count),
            mg_format_fixed((double)count, 0).text);
        for (guint i = 0; i < notices->len; i++)
            g_string_append_printf(text, " %s", (const char *)notices->pdata[i]);
    } else {
        /* The second line is advice for the command line. */
        g_string_append_len(text, error->message, (gssize)strcspn(error->message, "\n"));
    }
    gtk_label_set_text(GTK_LABEL(self->status), text->str);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->icon),
                                 project ? "object-select-symbolic" : "dialog-warning-symbolic");
    gtk_widget_set_css_classes(self->icon, (const char *[]){project ? "success" : "warning", NULL});
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text->str, -1);
}

static void show_choice(GtkWidget *choice, gboolean applies, const char *value)
{
    gtk_widget_set_visible(gtk_widget_get_parent(choice), applies);
    mg_choice_select(choice, value && *value ? value : NULL);
}

void mg_import_dialog_show(MgImportDialog *self, const MgPreview *preview, const MgProject *project,
                           const GPtrArray *notices, const GError *error)
{
    const MgOpenOptions *options = self->options;
    for (GStrv name = preview->sheets; name && *name; name++)
        mg_choice_add(self->sheet, *name, *name);
    gboolean is_workbook = preview->sheets != NULL;
    show_choice(self->sheet, is_workbook, preview->sheet ? preview->sheet : options->read.sheet);
    show_choice(self->encoding, !is_workbook, preview->encoding);
    show_choice(self->delimiter, !is_workbook,
                preview->delimiter ? (char[]){preview->delimiter, '\0'} : options->read.delimiter);
    show_choice(self->decimal, TRUE,
                (char[]){preview->decimal ? preview->decimal : options->read.decimal, '\0'});
    show_choice(self->model, TRUE, preview->model ? preview->model : options->model);
    mg_import_table_show(self->table, preview);
    show_status(self, project, notices, error);
    gtk_widget_set_sensitive(self->accept, project != NULL);
    gtk_spinner_stop(GTK_SPINNER(self->spinner));

    /* Another sheet, or next month's file, may lack a column that was mapped. */
    if (g_error_matches(error, MG_ERROR, MG_ERROR_USAGE) && mg_import_table_prune_map(self->table))
        announce_change(self);
    else if (project && !gtk_widget_get_mapped(GTK_WIDGET(self)))
        gtk_window_set_focus(GTK_WINDOW(self), self->accept);
}

static void mg_import_dialog_class_init(MgImportDialogClass *class)
{
    changed_signal = g_signal_new("changed", MG_TYPE_IMPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    accepted_signal = g_signal_new("accepted", MG_TYPE_IMPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                        NULL);
}

static void mg_import_dialog_init(MgImportDialog *self)
{
}

MgImportDialog *mg_import_dialog_new(GtkWindow *parent, const char *source_name,
                                     MgOpenOptions *options)
{
    MgImportDialog *self =
        g_object_new(MG_TYPE_IMPORT_DIALOG, "transient-for", parent, "modal", TRUE, "title",
                     _("Import Table"), "default-width", 820, "default-height", 520, NULL);
    self->options = options;
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(content), make_header(self, source_name));
    gtk_box_append(GTK_BOX(content), make_body(self));
    adw_window_set_content(ADW_WINDOW(self), content);
    gtk_window_set_default_widget(GTK_WINDOW(self), self->accept);
    return self;
}
