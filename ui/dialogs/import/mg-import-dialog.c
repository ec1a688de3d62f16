#include "dialogs/import/mg-import-dialog.h"

#include "base/mg-format.h"
#include "common/mg-widgets.h"
#include "dialogs/import/mg-choice.h"
#include "dialogs/import/mg-finding-row.h"
#include "dialogs/import/mg-import-cells.h"
#include "dialogs/import/mg-import-columns.h"
#include "dialogs/import/mg-import-template.h"
#include "dialogs/import/mg-stale-options.h"
#include "io/read/mg-joined-sheets.h"
#include "models/mg-model.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_BUTTONS = 6 /* a question with more answers is among the findings too */
};

struct _MgImportDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *heading;
    GtkWidget *accept, *spinner, *icon, *status, *answers, *findings;
    MgChoice *sheet, *encoding, *delimiter, *decimal, *model;
    GtkStack *pages;
    MgImportColumns *columns;
    MgImportCells *cells;

    MgOpenOptions *options;
    gboolean is_review;
    char *question;      /* the name of the finding that is asked */
    GHashTable *notable; /* the names of findings that are listed first, and stay so once settled */
};

G_DEFINE_FINAL_TYPE(MgImportDialog, mg_import_dialog, ADW_TYPE_WINDOW)

static guint answered_signal, changed_signal, accepted_signal;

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

static void announce(MgImportDialog *self, guint signal)
{
    gtk_widget_set_sensitive(self->accept, FALSE);
    gtk_spinner_start(GTK_SPINNER(self->spinner));
    g_signal_emit(self, signal, 0);
}

static void on_changed(MgImportDialog *self)
{
    announce(self, changed_signal);
}

static void on_chosen(MgChoice *choice, const char *value, MgImportDialog *self)
{
    MgOpenOptions *options = self->options;
    if (choice == self->model) {
        const MgModel *model = mg_model_find(value);
        options->model = model ? model->name : NULL;
        options->f_formula = options->g_formula = NULL;
        mg_read_options_answer(&options->read, "model", NULL);
    } else if (choice == self->decimal) {
        options->read.decimal = value ? *value : '\0';
        mg_read_options_answer(&options->read, "decimal", NULL);
    } else if (choice == self->sheet) {
        mg_set_text(&options->read.sheet, value);
        mg_read_options_answer(&options->read, "sheet", NULL);
        g_clear_pointer(&options->read.range, g_free);
    } else {
        mg_set_text(choice == self->encoding ? &options->read.encoding : &options->read.delimiter,
                    value);
    }
    on_changed(self);
}

/* Three findings have a list of their own too, which would outweigh the answer. */
static void settle(MgOpenOptions *options, const char *name, const char *value)
{
    if (g_str_equal(name, "sheet"))
        g_clear_pointer(&options->read.sheet, g_free);
    else if (g_str_equal(name, "decimal"))
        options->read.decimal = '\0';
    else if (g_str_equal(name, "model"))
        options->model = NULL;
    mg_read_options_answer(&options->read, name, value);
}

static void on_overruled(MgFindingRow *row, const char *value, MgImportDialog *self)
{
    if (!value)
        return;
    settle(self->options, mg_finding_row_get_name(row), value);
    on_changed(self);
}

static void answer(GtkWidget *widget, const char *action, GVariant *value)
{
    MgImportDialog *self = MG_IMPORT_DIALOG(widget);
    settle(self->options, self->question, g_variant_get_string(value, NULL));
    announce(self, answered_signal);
}

static void on_accept(MgImportDialog *self)
{
    g_signal_emit(self, accepted_signal, 0);
}

/* A second line is advice for the command line. */
static char *copy_first_line(const char *text)
{
    return g_strndup(text, strcspn(text, "\n"));
}

static char *describe_outcome(const MgImportDialog *self, const MgImportReading *reading)
{
    if (!reading->project)
        return copy_first_line(reading->error->message);
    gsize count = mg_table_count_rows(reading->project->items);
    return g_strdup_printf(
        self->is_review
            ? ngettext("%s item. Apply reads it again, in place of any edits.",
                       "%s items. Apply reads them again, in place of any edits.", count)
            : ngettext("%s item is ready to import.", "%s items are ready to import.", count),
        mg_format_fixed((double)count, 0).text);
}

static void show_answers(MgImportDialog *self, const MgFinding *question)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(self->answers));)
        gtk_box_remove(GTK_BOX(self->answers), child);
    mg_set_text(&self->question, question ? question->name : NULL);
    guint count = question ? MIN(question->choices->len, MOST_BUTTONS) : 0;
    gtk_widget_set_visible(self->answers, count > 0);
    for (guint i = 0; i < count; i++) {
        const MgAlternative *choice = mg_finding_get_choice(question, i);
        GtkWidget *button = gtk_button_new_with_label(choice->label);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", choice->value);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "import.answer");
        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                                PANGO_ELLIPSIZE_END);
        gtk_box_append(GTK_BOX(self->answers), button);
        /* Doing without a column is what happens meanwhile, and no advice. */
        gboolean is_advised = (int)i == question->chosen && !g_str_equal(choice->value, "none");
        mg_widget_set_class(button, "suggested-action", is_advised);
        if (i == 0 || is_advised)
            gtk_window_set_focus(GTK_WINDOW(self), button);
    }
}

static void show_status(MgImportDialog *self, const MgImportReading *reading,
                        const MgFinding *question)
{
    g_autofree char *text =
        question ? g_strdup(question->sentence) : describe_outcome(self, reading);
    gtk_label_set_text(GTK_LABEL(self->status), text);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), question ? "dialog-question-symbolic"
                                                        : reading->project
                                                            ? "object-select-symbolic"
                                                            : "dialog-warning-symbolic");
    gtk_widget_set_css_classes(self->icon, (const char *[]){question           ? "accent"
                                                            : reading->project ? "success"
                                                                               : "warning",
                                                            NULL});
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
}

/* Uses `row` again unless it is NULL, which keeps the focus and the scrolling. Returns the next. */
static GtkWidget *show_finding(MgImportDialog *self, GtkWidget *row, const MgFinding *finding)
{
    if (!row) {
        row = mg_box_add(self->findings, g_object_new(MG_TYPE_FINDING_ROW, NULL));
        g_signal_connect(row, "chosen", G_CALLBACK(on_overruled), self);
    }
    mg_finding_row_show(MG_FINDING_ROW(row), finding);
    return gtk_widget_get_next_sibling(row);
}

static gboolean is_listed(const GPtrArray *findings, const char *notice)
{
    for (guint i = 0; i < findings->len; i++)
        if (strstr(notice, ((const MgFinding *)findings->pdata[i])->sentence))
            return TRUE;
    return FALSE;
}

/* Returns the next row. Each sentence is shown once. */
static GtkWidget *show_notices(MgImportDialog *self, GtkWidget *row, const MgImportReading *reading)
{
    g_autoptr(GHashTable) shown = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < reading->notices->len; i++) {
        g_autoptr(MgFinding) notice =
            mg_finding_new("notice", copy_first_line(reading->notices->pdata[i]));
        notice->weight = MG_FINDING_NOTICE;
        if (!is_listed(reading->preview->findings, notice->sentence) &&
            g_hash_table_add(shown, g_strdup(notice->sentence)))
            row = show_finding(self, row, notice);
    }
    return row;
}

static void show_findings(MgImportDialog *self, const MgImportReading *reading,
                          const MgFinding *asked)
{
    const GPtrArray *findings = reading->preview->findings;
    GtkWidget *row = gtk_widget_get_first_child(self->findings);
    for (int is_notable = TRUE; is_notable >= FALSE; is_notable--) {
        for (guint i = 0; i < findings->len; i++) {
            const MgFinding *finding = findings->pdata[i];
            if (finding->weight != MG_FINDING_PLAIN)
                g_hash_table_add(self->notable, g_strdup(finding->name));
            if (g_hash_table_contains(self->notable, finding->name) == is_notable &&
                (finding != asked || asked->choices->len > MOST_BUTTONS))
                row = show_finding(self, row, finding);
        }
        if (is_notable)
            row = show_notices(self, row, reading);
    }
    while (row) {
        GtkWidget *next = gtk_widget_get_next_sibling(row);
        gtk_box_remove(GTK_BOX(self->findings), row);
        row = next;
    }
}

static void show_choice(MgChoice *choice, gboolean applies, const char *value)
{
    gtk_widget_set_visible(GTK_WIDGET(choice), applies);
    mg_choice_select(choice, value && *value ? value : NULL);
}

static void show_format(MgImportDialog *self, const MgImportReading *reading)
{
    const MgPreview *preview = reading->preview;
    const MgOpenOptions *options = self->options;
    for (GStrv name = preview->sheets; name && *name; name++)
        mg_choice_add(self->sheet, *name, *name);
    if (g_strcmp0(preview->sheet, MG_ALL_SHEETS) == 0)
        mg_choice_add(self->sheet, MG_ALL_SHEETS, _("All That Are Alike"));
    gboolean is_workbook = preview->sheets != NULL;
    show_choice(self->sheet, is_workbook, preview->sheet ? preview->sheet : options->read.sheet);
    show_choice(self->encoding, !is_workbook, preview->encoding);
    show_choice(self->delimiter, !is_workbook,
                preview->delimiter ? (char[]){preview->delimiter, '\0'} : options->read.delimiter);
    show_choice(self->decimal, TRUE,
                (char[]){preview->decimal ? preview->decimal : options->read.decimal, '\0'});
    show_choice(self->model, TRUE, preview->model ? preview->model : options->model);
}

/* An error that no answer mends comes before the questions. */
static const MgFinding *find_question(const MgImportReading *reading)
{
    const GPtrArray *findings = reading->preview->findings;
    for (guint i = 0; reading->error && i < findings->len; i++) {
        const MgFinding *finding = findings->pdata[i];
        if (finding->weight == MG_FINDING_QUESTION &&
            strstr(reading->error->message, finding->sentence))
            return finding;
    }
    return reading->error ? NULL : mg_preview_get_question(reading->preview);
}

void mg_import_dialog_show(MgImportDialog *self, const MgImportReading *reading)
{
    MgReadOptions *options = &self->options->read;
    if (g_error_matches(reading->error, MG_ERROR, MG_ERROR_USAGE) &&
        mg_stale_options_drop(options, reading->preview)) {
        on_changed(self);
        return;
    }
    const MgFinding *question = find_question(reading);
    gboolean was_asking = self->question != NULL;
    show_format(self, reading);
    mg_import_columns_show(self->columns, reading->preview, options,
                           reading->project && reading->project->source_options.history
                               ? reading->project->source_options.history
                               : options->history);
    mg_import_cells_show(self->cells, reading->preview, options);
    show_findings(self, reading, question);
    show_status(self, reading, question);
    show_answers(self, question);
    gtk_widget_set_sensitive(self->accept, reading->project != NULL);
    mg_widget_set_class(self->accept, "suggested-action", !question);
    gtk_spinner_stop(GTK_SPINNER(self->spinner));

    gboolean is_new = !gtk_widget_get_mapped(GTK_WIDGET(self));
    if (is_new && reading->preview->columns->len == 0 && reading->preview->rows->len > 0)
        gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->cells));
    if ((is_new || was_asking) && reading->project && !question)
        gtk_window_set_focus(GTK_WINDOW(self), self->accept);
}

static void mg_import_dialog_finalize(GObject *object)
{
    g_free(MG_IMPORT_DIALOG(object)->question);
    g_hash_table_unref(MG_IMPORT_DIALOG(object)->notable);
    G_OBJECT_CLASS(mg_import_dialog_parent_class)->finalize(object);
}

static void mg_import_dialog_class_init(MgImportDialogClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_import_dialog_finalize;
    answered_signal = mg_import_class_add_signal(class, "answered", FALSE);
    changed_signal = mg_import_class_add_signal(class, "changed", FALSE);
    accepted_signal = mg_import_class_add_signal(class, "accepted", FALSE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_install_action(widget_class, "import.answer", "s", answer);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    mg_import_class_set_template(class, "mg-import-dialog");
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, spinner);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, icon);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, status);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, answers);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, findings);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, sheet);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, encoding);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, delimiter);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, decimal);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, model);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, pages);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, columns);
    gtk_widget_class_bind_template_child(widget_class, MgImportDialog, cells);
    gtk_widget_class_bind_template_callback(widget_class, on_accept);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
}

static void fill_choice(MgChoice *choice, const char *const entries[][2])
{
    mg_choice_add(choice, NULL, _("Automatic"));
    for (gsize i = 0; entries && entries[i][0]; i++)
        mg_choice_add(choice, entries[i][0], _(entries[i][1]));
}

static void mg_import_dialog_init(MgImportDialog *self)
{
    g_type_ensure(MG_TYPE_CHOICE);
    g_type_ensure(MG_TYPE_IMPORT_CELLS);
    g_type_ensure(MG_TYPE_IMPORT_COLUMNS);
    mg_widget_init_template(self);
    self->notable = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    fill_choice(self->sheet, NULL);
    fill_choice(self->encoding, encodings);
    fill_choice(self->delimiter, delimiters);
    fill_choice(self->decimal, decimals);
    fill_choice(self->model, NULL);
    for (const MgModel *const *model = mg_model_list(); *model; model++)
        mg_choice_add(self->model, (*model)->name, _((*model)->title));
}

MgImportDialog *mg_import_dialog_new(GtkWindow *parent, const char *source_name,
                                     MgOpenOptions *options, gboolean is_review)
{
    MgImportDialog *self = g_object_new(MG_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
    self->options = options;
    self->is_review = is_review;
    adw_window_title_set_subtitle(self->heading, source_name);
    if (is_review) {
        gtk_window_set_title(GTK_WINDOW(self), _("How the Table Was Read"));
        gtk_button_set_label(GTK_BUTTON(self->accept), _("_Apply"));
    }
    /* Left to itself, GTK has a screen reader say "_Import Import". */
    gtk_accessible_reset_property(GTK_ACCESSIBLE(self->accept), GTK_ACCESSIBLE_PROPERTY_LABEL);
    return self;
}
