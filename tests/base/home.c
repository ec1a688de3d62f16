#include "home.h"

#include <glib/gstdio.h>

void remove_tree(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_remove(path);
}

int run_tests_in_own_home(void)
{
    g_autofree char *home = g_dir_make_tmp("marginal-XXXXXX", NULL);
    g_setenv("XDG_STATE_HOME", home, TRUE);
    g_setenv("XDG_DATA_HOME", home, TRUE);
    int status = g_test_run();
    remove_tree(home);
    return status;
}
