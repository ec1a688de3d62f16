#include "io/project/mg-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_BYTES = 1 << 20,
    MAX_LINKS = 40,
    POLL_MILLISECONDS = 100,
};

struct MgOutput {
    char *path;
    char *target;    /* `path` with links followed */
    char *temporary; /* NULL when writing directly, and once committed */
    FILE *stream;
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

static gboolean fail_to_write(const MgOutput *output, GError **error)
{
    const char *reason = g_strerror(errno ? errno : EIO);
    g_autofree char *name = g_filename_display_name(output->path);
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("“%s” cannot be written: %s."), name, reason);
    return FALSE;
}

/* Unlike realpath(), also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

static int open_temporary(MgOutput *output, const struct stat *old)
{
    output->target = follow_links(output->path);
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *name = g_build_filename(folder, MG_TEMPORARY_PREFIX "XXXXXX", NULL);
    int descriptor = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (descriptor < 0)
        return descriptor;
    output->temporary = g_steal_pointer(&name);
    if (old) {
        /* Only root may give a file away, and some disks have no permissions: keep what can be. */
        if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
            fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
            g_debug("The group of %s cannot be kept", output->target);
        fchmod(descriptor, old->st_mode & 0777);
    }
    return descriptor;
}

MgOutput *mg_output_new(const char *path, GError **error)
{
    g_autoptr(MgOutput) output = g_new0(MgOutput, 1);
    output->path = g_strdup(path);

    struct stat old;
    gboolean exists = stat(path, &old) == 0;
    int descriptor = -1;
    if (exists && !S_ISREG(old.st_mode))
        descriptor = open(path, O_WRONLY | O_CLOEXEC);
    else if (exists ? access(path, W_OK) == 0 : errno == ENOENT)
        descriptor = open_temporary(output, exists ? &old : NULL);
    output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (output->stream)
        return g_steal_pointer(&output);
    fail_to_write(output, error);
    if (descriptor >= 0)
        close(descriptor);
    return NULL;
}

FILE *mg_output_get_stream(const MgOutput *output)
{
    return output->stream;
}

const char *mg_output_get_temporary_path(const MgOutput *output)
{
    return output->temporary ? output->temporary : output->path;
}

/* Makes the new name outlast a power cut. The content is safe either way. */
static void sync_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

gboolean mg_output_commit(MgOutput *output, GError **error)
{
    g_return_val_if_fail(output->stream, FALSE);

    if (fflush(output->stream) != 0 || ferror(output->stream) ||
        (output->temporary && fsync(fileno(output->stream)) != 0 && errno != EINVAL) ||
        fclose(g_steal_pointer(&output->stream)) != 0)
        return fail_to_write(output, error);
    if (!output->temporary)
        return TRUE;
    if (rename(output->temporary, output->target) != 0)
        return fail_to_write(output, error);
    g_clear_pointer(&output->temporary, g_free);
    sync_folder(output->target);
    return TRUE;
}

void mg_output_free(MgOutput *output)
{
    if (!output)
        return;
    if (output->stream)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    g_free(output->path);
    g_free(output->target);
    g_free(output->temporary);
    g_free(output);
}

gboolean mg_file_replace(const char *path, const void *data, gsize size, GError **error)
{
    g_autoptr(MgOutput) output = mg_output_new(path, error);
    if (!output)
        return FALSE;
    if (size > 0 && fwrite(data, 1, size, output->stream) != size)
        return fail_to_write(output, error);
    return mg_output_commit(output, error);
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
