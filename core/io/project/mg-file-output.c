/* The writing half of mg-file.h. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie() */

#include "io/project/mg-file-access.h"
#include "io/project/mg-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    COPY_BYTES = 1 << 20,
};

struct MgOutput {
    char *path;
    char *target;         /* `path` with links followed */
    char *temporary;      /* NULL when writing directly, and once committed */
    gboolean keeps_inode; /* a new file could not be given the old one's owner or attributes */
    int descriptor;
    FILE *stream;
    int failure;       /* the errno of the first write that failed */
    off_t size_before; /* of a regular file that is written directly, until committed; else -1 */
    off_t n_written;
};

static gboolean fail_to_write(const MgOutput *output, GError **error)
{
    const char *reason = g_strerror(output->failure ? output->failure : errno ? errno : EIO);
    g_autofree char *name = g_filename_display_name(output->path);
    g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("“%s” cannot be written: %s."), name, reason);
    return FALSE;
}

/* Returns how much was written; if that is not all, errno says why. */
static gsize write_all(int descriptor, const char *data, gsize size)
{
    gsize done = 0;
    while (done < size) {
        gssize count = write(descriptor, data + done, size - done);
        if (count > 0)
            done += (gsize)count;
        else if (count < 0 && errno == EAGAIN)
            poll(&(struct pollfd){descriptor, POLLOUT}, 1, -1);
        else
            break;
    }
    return done;
}

static ssize_t write_stream(void *cookie, const char *data, size_t size)
{
    MgOutput *output = cookie;
    gsize done = output->failure ? 0 : write_all(output->descriptor, data, size);
    if (done < size && !output->failure)
        output->failure = errno ? errno : EIO;
    output->n_written += (off_t)done;
    return (ssize_t)done;
}

/* Returns N if `path` is /dev/fd/N under any of its names, or -1. `is_own` tells this process's
 * descriptors from another's. */
static int name_descriptor(const char *path, gboolean *is_own)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real = realpath(folder, NULL);
    g_autofree char *own = realpath("/proc/self", NULL);
    guint64 number = 0;
    if (!real || !g_pattern_match_simple("/proc/*/fd", real) ||
        !g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL))
        return -1;
    *is_own = own && g_str_has_prefix(real, own) && real[strlen(own)] == '/';
    return (int)number;
}

/* Unlike realpath(), also follows a link to a file that does not exist yet, and stops at the name
 * of a descriptor. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int i = 0; i < MAX_LINKS && name_descriptor(target, &(gboolean){FALSE}) < 0; i++) {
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
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *name = g_build_filename(folder, MG_TEMPORARY_PREFIX "XXXXXX", NULL);
    int descriptor = g_mkstemp_full(name, O_RDWR | O_CLOEXEC, old ? 0600 : 0666);
    if (descriptor < 0)
        return descriptor;
    output->temporary = g_steal_pointer(&name);
    output->keeps_inode = old && !mg_file_access_copy(output->target, old, descriptor);
    return descriptor;
}

static gboolean is_standard_output(const struct stat *file)
{
    struct stat status;
    return fstat(STDOUT_FILENO, &status) == 0 && status.st_dev == file->st_dev &&
           status.st_ino == file->st_ino;
}

static int open_descriptor(MgOutput *output)
{
    gboolean is_own = FALSE;
    int named = name_descriptor(output->target, &is_own);
    if (named >= 0)
        return is_own ? fcntl(named, F_DUPFD_CLOEXEC, 0)
                      : open(output->target, O_WRONLY | O_APPEND | O_CLOEXEC);
    struct stat old;
    if (stat(output->path, &old) != 0)
        return errno == ENOENT ? open_temporary(output, NULL) : -1;
    if (!S_ISREG(old.st_mode))
        return open(output->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (is_standard_output(&old))
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    return access(output->path, W_OK) == 0 ? open_temporary(output, &old) : -1;
}

MgOutput *mg_output_new(const char *path, GError **error)
{
    g_autoptr(MgOutput) output = g_new(MgOutput, 1);
    *output = (MgOutput){g_strdup(path), follow_links(path), .size_before = -1};
    output->descriptor = open_descriptor(output);
    if (output->descriptor >= 0)
        output->stream = fopencookie(output, "wb", (cookie_io_functions_t){.write = write_stream});
    if (!output->stream) {
        fail_to_write(output, error);
        return NULL;
    }
    struct stat status;
    if (!output->temporary && fstat(output->descriptor, &status) == 0 && S_ISREG(status.st_mode))
        output->size_before = status.st_size;
    return g_steal_pointer(&output);
}

FILE *mg_output_get_stream(const MgOutput *output)
{
    return output->stream;
}

const char *mg_output_get_temporary_path(const MgOutput *output)
{
    return output->temporary ? output->temporary : output->path;
}

static gboolean sync_file(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL;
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

static gboolean copy_range(int from, int to, off_t start, off_t end)
{
    g_autofree char *buffer = g_malloc(COPY_BYTES);
    if (lseek(to, start, SEEK_SET) < 0)
        return FALSE;
    while (start < end) {
        gssize count = pread(from, buffer, (gsize)MIN(end - start, COPY_BYTES), start);
        if (count <= 0 || write_all(to, buffer, (gsize)count) != (gsize)count)
            return FALSE;
        start += count;
    }
    return sync_file(to);
}

/* What makes the file longer goes first, so that a full disk is met while the old content can still
 * be had back. */
static gboolean copy_into_target(MgOutput *output)
{
    int target = open(output->target, O_WRONLY | O_CLOEXEC);
    off_t old_size = target < 0 ? -1 : lseek(target, 0, SEEK_END);
    off_t size = lseek(output->descriptor, 0, SEEK_END);
    if (old_size < 0 || size < 0) {
        output->failure = errno;
    } else if (!copy_range(output->descriptor, target, old_size, size)) {
        output->failure = errno;
        if (ftruncate(target, old_size) != 0)
            g_debug("%s cannot be cut back", output->target);
    } else if (!copy_range(output->descriptor, target, 0, MIN(old_size, size)) ||
               ftruncate(target, size) != 0) {
        output->failure = errno;
        /* It is now the only whole copy. */
        g_clear_pointer(&output->temporary, g_free);
    }
    if (target >= 0)
        close(target);
    return !output->failure;
}

gboolean mg_output_commit(MgOutput *output, GError **error)
{
    g_return_val_if_fail(output->stream, FALSE);

    gboolean is_file = output->temporary || output->size_before >= 0;
    if (fclose(g_steal_pointer(&output->stream)) != 0 || output->failure ||
        (is_file && !sync_file(output->descriptor)))
        return fail_to_write(output, error);
    output->size_before = -1;
    if (!output->temporary)
        return TRUE;
    if (output->keeps_inode)
        return copy_into_target(output) || fail_to_write(output, error);
    if (rename(output->temporary, output->target) != 0)
        return fail_to_write(output, error);
    g_clear_pointer(&output->temporary, g_free);
    sync_folder(output->target);
    return TRUE;
}

/* Takes an unfinished addition off a file's end, unless someone else has added to it too. */
static void take_back(const MgOutput *output)
{
    struct stat status;
    if (output->size_before >= 0 && output->n_written > 0 &&
        fstat(output->descriptor, &status) == 0 &&
        status.st_size == output->size_before + output->n_written &&
        ftruncate(output->descriptor, output->size_before) == 0)
        lseek(output->descriptor, output->size_before, SEEK_SET);
}

void mg_output_free(MgOutput *output)
{
    if (!output)
        return;
    output->failure = ECANCELED; /* so that what is buffered is dropped */
    if (output->stream)
        fclose(output->stream);
    take_back(output);
    if (output->descriptor >= 0)
        close(output->descriptor);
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
    if (output && size > 0)
        fwrite(data, 1, size, output->stream);
    return output && mg_output_commit(output, error);
}
