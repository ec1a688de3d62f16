/* The report on paper, laid out for the sheet that the user chooses. */
#include "dialogs/export/mg-export-run.h"
#include "export/mg-report.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* On smaller paper the pages are laid out at this size, and shrunk. */
static const double least_side = 595;

/* The printer and its settings are kept for the next time. */
static GtkPrintSettings *last_settings;

typedef struct {
    MgExportRun *run; /* NULL once it has ended */
    MgPages *pages;
} Printing;

static void free_printing(gpointer data)
{
    Printing *printing = data;
    g_clear_pointer(&printing->pages, mg_pages_free);
    g_free(printing);
}

static void on_begin(GtkPrintOperation *operation, GtkPrintContext *context, Printing *printing)
{
    double width = gtk_print_context_get_width(context);
    double height = gtk_print_context_get_height(context);
    double growth = MAX(1, least_side / MIN(width, height));
    g_clear_pointer(&printing->pages, mg_pages_free);
    printing->run->options.paper = (MgExportSize){growth * width, growth * height};
    printing->pages = mg_report_new(printing->run->study, &printing->run->options);
    gtk_print_operation_set_n_pages(operation, printing->pages->n_pages);
}

static void on_draw(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                    const Printing *printing)
{
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    double scale = gtk_print_context_get_width(context) / printing->pages->width;
    cairo_scale(cr, scale, scale);
    mg_pages_draw(printing->pages, cr, page);
}

static void on_done(GtkPrintOperation *operation, GtkPrintOperationResult result,
                    Printing *printing)
{
    gboolean is_printed = result == GTK_PRINT_OPERATION_RESULT_APPLY;
    g_autoptr(GError) error = NULL;
    if (!printing->run || result == GTK_PRINT_OPERATION_RESULT_IN_PROGRESS)
        return;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (is_printed)
        g_set_object(&last_settings, gtk_print_operation_get_print_settings(operation));
    g_clear_pointer(&printing->pages, mg_pages_free);
    mg_export_run_end(g_steal_pointer(&printing->run),
                      is_printed ? _("The report was sent to the printer") : NULL, error);
}

void mg_export_print(MgExportRun *run)
{
    g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
    g_autofree char *title = mg_words_title(run->study->project);
    Printing *printing = g_new0(Printing, 1);
    printing->run = run;
    g_object_set_data_full(G_OBJECT(operation), "printing", printing, free_printing);
    g_object_set(operation, "job-name", title, "unit", GTK_UNIT_POINTS, "use-full-page", TRUE,
                 "embed-page-setup", TRUE, "allow-async", TRUE, "show-progress", TRUE,
                 "print-settings", last_settings, NULL);
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin), printing);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw), printing);
    g_signal_connect(operation, "done", G_CALLBACK(on_done), printing);
    on_done(operation,
            gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, run->parent,
                                    NULL),
            printing);
}
