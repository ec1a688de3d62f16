#include "io/project/mg-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_BYTES = 1 << 20,
    POLL_MILLISECONDS = 100,
};

gboolean mg_file_check_size(guint64 size, GError **error)
{
    if (size <= MG_MAX_FILE_BYTES)
        return TRUE;
    g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                _("The file is larger than the limit of %d MB. Split it, or remove the columns "
                  "and sheets that are not needed."),
                MG_MAX_FILE_BYTES / 1000000);
    return FALSE;
}

gboolean mg_file_check_item_count(gsize count, GError **error)
{
    if (count <= MG_MAX_ITEMS)
        return TRUE;
    g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                _("The file has more than the limit of %d million items."), MG_MAX_ITEMS / 1000000);
    return FALSE;
}

static GBytes *fail_to_read(GError **error)
{
    const char *reason = g_strerror(errno);
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("The file cannot be read: %s."), reason);
    return NULL;
}

static GBytes *read_descriptor(int descriptor, MgJob *job, GError **error)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return fail_to_read(error);
    gsize expected = S_ISREG(status.st_mode) ? (gsize)status.st_size : 0;
    if (!mg_file_check_size(expected, error))
        return NULL;

    gsize room = expected + 1;
    gsize size = 0;
    g_autofree char *data = g_malloc(room);
    while (mg_job_check(job, error) && mg_file_check_size(size, error)) {
        mg_job_report(job, _("Reading the file"), expected ? (double)size / expected : -1);
        /* A silent pipe must not keep the job from being cancelled. */
        if (poll(&(struct pollfd){descriptor, POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        if (size == room) {
            room = MIN(2 * room + READ_BYTES, MG_MAX_FILE_BYTES + 1);
            data = g_realloc(data, room);
        }
        gssize count = read(descriptor, data + size, MIN(room - size, READ_BYTES));
        if (count == 0)
            return g_bytes_new_take(g_steal_pointer(&data), size);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return fail_to_read(error);
        size += (gsize)MAX(count, 0);
    }
    return NULL;
}

GBytes *mg_file_read(const char *path, MgJob *job, GError **error)
{
    if (g_str_equal(path, "-"))
        return read_descriptor(STDIN_FILENO, job, error);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_to_read(error);
    GBytes *bytes = read_descriptor(descriptor, job, error);
    close(descriptor);
    return bytes;
}

MgFileStamp mg_file_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (MgFileStamp){0};
    guint64 modified = (guint64)status.st_mtim.tv_sec * 1000000000 + status.st_mtim.tv_nsec;
    return (MgFileStamp){status.st_ino, status.st_size, (gint64)modified};
}

static gboolean same_stamp(MgFileStamp a, MgFileStamp b)
{
    return a.inode == b.inode && a.size == b.size && a.modified == b.modified;
}

gboolean mg_file_check_stamp(const char *path, MgFileStamp stamp, GError **error)
{
    MgFileStamp now = mg_file_stamp(path);
    if (same_stamp(now, stamp) || same_stamp(now, (MgFileStamp){0}))
        return TRUE;
    g_autofree char *name = g_filename_display_basename(path);
    g_set_error(error, MG_ERROR, MG_ERROR_CHANGED,
                _("“%s” was changed by someone else after it was opened here. Saving would "
                  "overwrite those changes."),
                name);
    return FALSE;
}
