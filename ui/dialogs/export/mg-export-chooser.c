/* The save dialog, with the choices that each kind of export has. */
#include "common/mg-dialogs.h"
#include "dialogs/export/mg-export-run.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    LONGEST_NAME = 50 /* characters, so that any script stays within a file name's bytes */
};

/* The first option is the usual one. Labels are untranslated. */
typedef struct {
    const char *id, *label;
    const char *options[4], *labels[4];
} Choice;

static const Choice csv_choices[] = {
    {"separator", N_("Separator"), {",", ";", "\t"}, {N_("Comma"), N_("Semicolon"), N_("Tab")}},
    {"decimal", N_("Decimal mark"), {".", ","}, {N_("Point (1.5)"), N_("Comma (1,5)")}},
    {NULL},
};

static const Choice chart_choices[] = {
    {"format", N_("Format"), {"png", "svg", "pdf"}, {"PNG", "SVG", "PDF"}},
    {"size",
     N_("Size"),
     {"wide", "standard", "large"},
     {N_("Slide 16:9"), N_("Slide 4:3"), N_("Large 16:9 (4K)")}},
    {"colours", N_("Background"), {"light", "dark"}, {N_("Light"), N_("Dark")}},
    {NULL},
};

static const struct {
    const char *what;
    const char *title, *file_name, *type;
    const Choice *choices;
} dialogs[] = {
    {"allocation", N_("Export Allocation"), N_("allocation"), N_("CSV table"), csv_choices},
    {"changes", N_("Export Changes from Today"), N_("changes"), N_("CSV table"), csv_choices},
    {"sites", N_("Export Stock by Site"), N_("sites"), N_("CSV table"), csv_choices},
    {"curve", N_("Export Curve"), N_("curve"), N_("CSV table"), csv_choices},
    {"steps", N_("Export Steps"), N_("steps"), N_("CSV table"), csv_choices},
    {"json", N_("Export Allocation as JSON"), N_("allocation"), N_("JSON file")},
    {"workbook", N_("Export Workbook"), N_("workbook"), N_("Excel workbook")},
    {"report", N_("Export Report"), N_("report"), N_("PDF document")},
    {"chart", N_("Export Chart"), N_("chart"), N_("Pictures"), chart_choices},
};

/* The last folder, and the last answer to each choice, for as long as the program runs. */
static GFile *last_folder;
static GData *last_answers;

static gboolean is_csv(MgExportKind kind)
{
    return g_str_equal(mg_export_get_extension(kind), "csv");
}

static void add_choice(GtkFileChooser *chooser, const Choice *choice)
{
    const char *labels[G_N_ELEMENTS(choice->labels)] = {NULL};
    for (int i = 0; choice->labels[i]; i++)
        labels[i] = _(choice->labels[i]);
    gtk_file_chooser_add_choice(chooser, choice->id, _(choice->label),
                                (const char **)choice->options, labels);
    /* Where the comma is the decimal mark, spreadsheets expect semicolons. */
    gboolean is_local = (choice == &csv_choices[0] || choice == &csv_choices[1]) &&
                        g_str_equal(mg_decimal_mark(), ",");
    const char *last = g_datalist_get_data(&last_answers, choice->id);
    gtk_file_chooser_set_choice(chooser, choice->id, last ? last : choice->options[is_local]);
}

static const char *take_answer(GtkFileChooser *chooser, const Choice *choice)
{
    const char *answer = gtk_file_chooser_get_choice(chooser, choice->id);
    answer = g_intern_string(answer ? answer : choice->options[0]);
    g_datalist_set_data(&last_answers, choice->id, (gpointer)answer);
    return answer;
}

static void add_filter(GtkFileChooser *chooser, const char *name, MgExportKind kind)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    gtk_file_filter_add_suffix(filter, mg_export_get_extension(kind));
    if (mg_export_is_chart(kind)) {
        gtk_file_filter_add_suffix(filter, mg_export_get_extension(MG_EXPORT_CHART_SVG));
        gtk_file_filter_add_suffix(filter, mg_export_get_extension(MG_EXPORT_CHART_PDF));
    }
    gtk_file_chooser_add_filter(chooser, filter);
}

/* A chart's has no extension, since its format is yet to be chosen. */
static char *suggest_name(const MgExportRun *run, const char *word)
{
    g_autofree char *title = mg_words_title(run->study->project);
    g_autofree char *stem = mg_text_clip(title, LONGEST_NAME);
    g_strstrip(g_strdelimit(stem, "/\\:*?\"<>|\t\r\n", ' '));
    gboolean is_chart = mg_export_is_chart(run->options.kind);
    return g_strchug(g_strconcat(stem + strspn(stem, "."), " ", word, is_chart ? NULL : ".",
                                 mg_export_get_extension(run->options.kind), NULL));
}

static void start_in_folder(GtkFileChooser *chooser, const MgProject *project)
{
    g_autoptr(GFile) source =
        project->source_path ? g_file_new_for_path(project->source_path) : NULL;
    g_autoptr(GFile) folder = last_folder ? g_object_ref(last_folder)
                              : source    ? g_file_get_parent(source)
                                          : NULL;
    if (folder && g_file_query_exists(folder, NULL))
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
}

static void read_choices(MgExportRun *run, GtkFileChooser *chooser)
{
    MgExportOptions *options = &run->options;
    if (is_csv(options->kind))
        options->csv = (MgCsvDialect){*take_answer(chooser, &csv_choices[0]),
                                      *take_answer(chooser, &csv_choices[1]), TRUE};
    if (!mg_export_is_chart(options->kind))
        return;
    g_autofree char *chosen = g_strconcat(".", take_answer(chooser, &chart_choices[0]), NULL);
    const char *size = take_answer(chooser, &chart_choices[1]);
    options->slide = g_str_equal(size, "standard") ? MG_SLIDE_STANDARD : MG_SLIDE_WIDE;
    if (g_str_equal(size, "large"))
        options->slide = (MgExportSize){2 * options->slide.width, 2 * options->slide.height};
    options->is_dark = g_str_equal(take_answer(chooser, &chart_choices[2]), "dark");
    /* An extension that was typed comes before the choice. */
    MgExportKind typed;
    if (!mg_export_find_kind(NULL, run->path, &typed, NULL) ||
        !mg_export_find_kind("chart", run->path, &options->kind, NULL))
        mg_export_find_kind("chart", chosen, &options->kind, NULL);
}

/* Returns whether the path had to be changed. */
static gboolean add_extension(MgExportRun *run)
{
    const char *extension = mg_export_get_extension(run->options.kind);
    const char *dot = strrchr(run->path, '.');
    if (dot &&
        (g_ascii_strcasecmp(dot + 1, extension) == 0 ||
         (is_csv(run->options.kind) && (g_str_equal(dot, ".tsv") || g_str_equal(dot, ".txt")))))
        return FALSE;
    g_autofree char *typed = run->path;
    run->path = g_strconcat(typed, ".", extension, NULL);
    return TRUE;
}

static void on_replace_response(AdwMessageDialog *dialog, const char *response, MgExportRun *run)
{
    g_signal_handlers_disconnect_by_data(dialog, run);
    if (g_str_equal(response, "replace"))
        run->then(run);
    else
        mg_export_run_end(run, NULL, NULL);
}

/* The chooser has asked only about the name as it was typed. */
static void ask_to_replace(MgExportRun *run)
{
    g_autofree char *name = g_filename_display_basename(run->path);
    g_autofree char *body = g_strdup_printf(_("“%s” already exists in that folder."), name);
    AdwMessageDialog *dialog =
        mg_dialog_new(GTK_WIDGET(run->parent), _("Replace the File?"), body, NULL, NULL);
    mg_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    mg_dialog_add(dialog, "replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect(dialog, "response", G_CALLBACK(on_replace_response), run);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_response(GtkFileChooser *chooser, int response, MgExportRun *run)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    run->path = file ? g_file_get_path(file) : NULL;
    if (!run->path) {
        g_autoptr(GError) error =
            file ? g_error_new(
                       MG_ERROR, MG_ERROR_INPUT,
                       _("That place cannot be written to. Choose a folder on this computer."))
                 : NULL;
        mg_export_run_end(run, NULL, error);
        return;
    }
    g_clear_object(&last_folder);
    last_folder = g_file_get_parent(file);
    read_choices(run, chooser);
    g_clear_object(&run->chooser);
    if (add_extension(run) && g_file_test(run->path, G_FILE_TEST_EXISTS))
        ask_to_replace(run);
    else
        run->then(run);
}

void mg_export_chooser_ask(MgExportRun *run, const char *what, void (*then)(MgExportRun *run))
{
    gsize index = 0;
    while (index + 1 < G_N_ELEMENTS(dialogs) && !g_str_equal(dialogs[index].what, what))
        index++;
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(gtk_file_chooser_native_new(
        _(dialogs[index].title), run->parent, GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL));
    g_autofree char *name = suggest_name(run, _(dialogs[index].file_name));
    start_in_folder(chooser, run->study->project);
    gtk_file_chooser_set_current_name(chooser, name);
    add_filter(chooser, _(dialogs[index].type), run->options.kind);
    for (const Choice *choice = dialogs[index].choices; choice && choice->id; choice++)
        add_choice(chooser, choice);

    run->chooser = GTK_NATIVE_DIALOG(chooser);
    run->then = then;
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), run);
    gtk_native_dialog_set_modal(run->chooser, TRUE);
    gtk_native_dialog_show(run->chooser);
}
