#include "help/mg-help.h"

#include <glib/gi18n-lib.h>

void mg_about_show(GtkWindow *parent)
{
    AdwAboutWindow *about = ADW_ABOUT_WINDOW(adw_about_window_new());
    adw_about_window_set_application_name(about, _("Marginal"));
    adw_about_window_set_application_icon(about, MG_APP_ID);
    adw_about_window_set_version(about, MG_VERSION);
    /* This line is the only one of the first page, so the credit stands here. */
    adw_about_window_set_developer_name(
        about, _("The method follows Krister Svanberg’s note “On marginal allocation” (KTH)."));
    adw_about_window_set_comments(about, _("Marginal shows how much of each item a budget should "
                                           "buy, and what a little more or less would change."));
    gtk_window_set_default_size(GTK_WINDOW(about), 400, 460);
    gtk_window_set_transient_for(GTK_WINDOW(about), parent);
    gtk_window_set_destroy_with_parent(GTK_WINDOW(about), TRUE);
    gtk_window_present(GTK_WINDOW(about));
}
