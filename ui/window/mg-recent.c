#include "window/mg-recent.h"

#include <gtk/gtk.h>

enum {
    MOST_RECENT = 6
};

void mg_recent_add(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *type = g_content_type_guess(path, NULL, 0, NULL);
    char name[] = "marginal";
    char command[] = "marginal %f";
    GtkRecentData data = {.mime_type = type, .app_name = name, .app_exec = command};
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
        g_mkdir_with_parents(g_get_user_data_dir(), 0700) == 0)
        gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int compare_latest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

/* The file chooser also lists what was exported, under the program's name. */
static gboolean can_open(const char *path)
{
    static const char *const pictures[] = {".pdf", ".png", ".svg", ".json"};
    for (gsize i = 0; i < G_N_ELEMENTS(pictures); i++)
        if (g_str_has_suffix(path, pictures[i]))
            return FALSE;
    return g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

GStrv mg_recent_list(void)
{
    GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()),
                               compare_latest_first);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    int count = 0;
    for (GList *item = items; item && count < MOST_RECENT; item = item->next) {
        g_autofree char *path =
            g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
        if (path && gtk_recent_info_has_application(item->data, "marginal") && can_open(path)) {
            g_strv_builder_add(paths, path);
            count++;
        }
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    return g_strv_builder_end(paths);
}
