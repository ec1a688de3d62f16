/* help-demo PAGE shows that page of the manual; "about" shows the About window. */
#include "help/mg-help.h"

int main(int argc, char **argv)
{
    adw_init();
    if (g_strcmp0(argv[1], "about") == 0)
        mg_about_show(NULL);
    else
        mg_help_show(NULL, argv[1]);
    while (g_list_model_get_n_items(gtk_window_get_toplevels()) > 0)
        g_main_context_iteration(NULL, TRUE);
    return 0;
}
