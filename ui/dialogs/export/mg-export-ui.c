#include "dialogs/export/mg-export-ui.h"

#include "dialogs/export/mg-export-run.h"
#include "export/mg-slide.h"

#include <glib/gi18n-lib.h>

static gboolean write_file(MgExportRun *run, GError **error)
{
    return mg_export_write(run->study, &run->options, run->path, &run->note, run->job, error);
}

static void tell_of_file(MgExportRun *run)
{
    g_autofree char *name = g_filename_display_basename(run->path);
    g_autofree char *message = run->note ? g_strdup_printf(_("Exported “%s”. %s"), name, run->note)
                                         : g_strdup_printf(_("Exported “%s”"), name);
    mg_export_run_end(run, message, NULL);
}

static void start_writing(MgExportRun *run)
{
    mg_export_run_start(run, write_file, tell_of_file);
}

static gboolean draw_picture(MgExportRun *run, GError **error)
{
    g_autoptr(GBytes) png = mg_slide_render(run->study, &run->options, error);
    run->picture = png ? gdk_texture_new_from_bytes(png, error) : NULL;
    return run->picture != NULL;
}

static void copy_picture(MgExportRun *run)
{
    gdk_clipboard_set_texture(gtk_widget_get_clipboard(GTK_WIDGET(run->parent)), run->picture);
    mg_export_run_end(run, _("Chart copied"), NULL);
}

static void tell_of_refusal(gpointer data)
{
    MgExportRun *run = data;
    mg_export_run_end(run, NULL, run->study->refusal);
}

void mg_export_ui_run(GtkWindow *parent, const MgStudy *study, MgEarlierPlans earlier,
                      const char *what, MgExportDone done, gpointer data)
{
    gboolean prints = g_str_equal(what, "print");
    gboolean copies = g_str_equal(what, "copy-chart");
    MgExportKind kind = prints ? MG_EXPORT_REPORT : MG_EXPORT_CHART_PNG;
    gboolean is_known = prints || copies || mg_export_find_kind(what, NULL, &kind, NULL);
    g_return_if_fail(is_known && kind != MG_EXPORT_PROJECT);

    MgExportRun *run = mg_export_run_new(parent, study, done, data);
    run->options.kind = kind;
    run->options.earlier = (MgEarlierPlans){mg_ref(earlier.opening), mg_ref(earlier.previous),
                                            g_strdupv(earlier.answers)};
    if (prints)
        mg_export_run_start(run, NULL, mg_export_print);
    else if (copies)
        mg_export_run_start(run, draw_picture, copy_picture);
    else if (study->refusal)
        g_idle_add_once(tell_of_refusal, run);
    else
        mg_export_chooser_ask(run, what, start_writing);
}
