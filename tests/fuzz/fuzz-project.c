#include "fuzz.h"

#include "io/project/mg-project-file.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(MgProject) project = mg_project_from_bytes(bytes, &error);
    if (project)
        fuzz_check_project(project);
    else
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
    return 0;
}
