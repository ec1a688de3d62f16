/* Runs a fuzz target once on each file of a folder, without libFuzzer. */
#include "fuzz.h"

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) folder = g_dir_open(argv[1], 0, &error);
    g_assert_no_error(error);
    int count = 0;
    for (const char *name; (name = g_dir_read_name(folder)); count++) {
        g_autofree char *path = g_build_filename(argv[1], name, NULL);
        g_autofree char *content = NULL;
        gsize size = 0;
        g_assert_true(g_file_get_contents(path, &content, &size, NULL));
        g_printerr("%s\n", name);
        LLVMFuzzerTestOneInput((const guint8 *)content, size);
    }
    return count == 0;
}
