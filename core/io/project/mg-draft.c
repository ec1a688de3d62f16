/* NAME.draft is one line that describes the draft, and then the project. It is replaced at every
 * write, so the lock is held on NAME.lock. */
#include "io/project/mg-draft.h"

#include "text/mg-words.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define DRAFT_SUFFIX ".draft"
/* Path, title, the stamp's three fields, and the time in microseconds. */
#define DESCRIPTION_TYPE "(ayaytxxx)"
#define DESCRIPTION_FORMAT "(^ay^aytxxx)"

enum {
    LEFTOVER_SECONDS = 24 * 60 * 60
};

struct MgDraft {
    char *file;
    char *lock_file;
    int lock; /* -1 until it is held */
    char *path;
    char *title;
    MgFileStamp stamp;
    gint64 microseconds;
};

static char *get_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "marginal", "drafts", NULL);
}

static MgDraft *draft_named(const char *name)
{
    g_autofree char *folder = get_folder();
    MgDraft *draft = g_new0(MgDraft, 1);
    draft->file = g_strconcat(folder, G_DIR_SEPARATOR_S, name, DRAFT_SUFFIX, NULL);
    draft->lock_file = g_strconcat(folder, G_DIR_SEPARATOR_S, name, ".lock", NULL);
    draft->lock = -1;
    return draft;
}

MgDraft *mg_draft_new(void)
{
    g_autofree char *name = g_uuid_string_random();
    return draft_named(name);
}

/* Sets errno on failure. Where the disk has no locks, a draft is still better than none. */
static gboolean hold(MgDraft *draft)
{
    if (draft->lock >= 0)
        return TRUE;
    int lock = open(draft->lock_file, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        close(lock);
    else
        draft->lock = lock;
    return draft->lock >= 0;
}

static void let_go(MgDraft *draft)
{
    if (draft->lock < 0)
        return;
    if (!g_file_test(draft->file, G_FILE_TEST_EXISTS))
        g_unlink(draft->lock_file);
    close(draft->lock);
    draft->lock = -1;
}

void mg_draft_free(MgDraft *draft)
{
    if (!draft)
        return;
    let_go(draft);
    g_free(draft->file);
    g_free(draft->lock_file);
    g_free(draft->path);
    g_free(draft->title);
    g_free(draft);
}

void mg_draft_discard(MgDraft *draft)
{
    g_unlink(draft->file);
    let_go(draft);
}

static void take_description(MgDraft *draft, GVariant *description)
{
    g_autofree char *path = NULL;
    g_autofree char *title = NULL;
    g_variant_get(description, DESCRIPTION_FORMAT, &path, &title, &draft->stamp.inode,
                  &draft->stamp.size, &draft->stamp.modified, &draft->microseconds);
    mg_set_text(&draft->path, path);
    mg_set_text(&draft->title, title);
}

gboolean mg_draft_write(MgDraft *draft, const MgProject *project, const char *path,
                        MgFileStamp stamp, GError **error)
{
    g_autofree char *folder = get_folder();
    if (g_mkdir_with_parents(folder, 0700) != 0 || !hold(draft)) {
        const char *reason = g_strerror(errno);
        g_autofree char *name = g_filename_display_name(folder);
        g_set_error(error, MG_ERROR, MG_ERROR_INPUT, _("No draft can be kept in “%s”: %s."), name,
                    reason);
        return FALSE;
    }
    g_autoptr(MgOutput) output = mg_output_new(draft->file, error);
    if (!output)
        return FALSE;

    g_autofree char *title = mg_words_title(project);
    g_autoptr(GVariant) description =
        g_variant_ref_sink(g_variant_new(DESCRIPTION_FORMAT, path ? path : "", title, stamp.inode,
                                         stamp.size, stamp.modified, g_get_real_time()));
    g_autofree char *line = g_variant_print(description, FALSE);
    g_autoptr(GBytes) bytes = mg_project_to_bytes(project);
    FILE *stream = mg_output_get_stream(output);
    fprintf(stream, "%s\n", line);
    fwrite(g_bytes_get_data(bytes, NULL), 1, g_bytes_get_size(bytes), stream);
    if (!mg_output_commit(output, error))
        return FALSE;
    take_description(draft, description);
    return TRUE;
}

static gboolean read_description(MgDraft *draft)
{
    FILE *stream = fopen(draft->file, "rbe");
    if (!stream)
        return FALSE;
    g_autofree char *line = NULL;
    gsize room = 0;
    gboolean has_line = getline(&line, &room, stream) > 0;
    fclose(stream);
    g_autoptr(GVariant) description =
        has_line ? g_variant_parse(G_VARIANT_TYPE(DESCRIPTION_TYPE), line, NULL, NULL, NULL) : NULL;
    if (description)
        take_description(draft, description);
    return description != NULL;
}

/* A kill in the middle of a write leaves its temporary file. */
static void remove_if_leftover(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    GStatBuf status;
    if (g_str_has_prefix(name, MG_TEMPORARY_PREFIX) && g_stat(path, &status) == 0 &&
        status.st_mtime < g_get_real_time() / G_USEC_PER_SEC - LEFTOVER_SECONDS)
        g_unlink(path);
}

static int compare_newest_first(gconstpointer a, gconstpointer b)
{
    gint64 first = (*(MgDraft *const *)a)->microseconds;
    gint64 second = (*(MgDraft *const *)b)->microseconds;
    return (first < second) - (first > second);
}

GPtrArray *mg_draft_list_abandoned(void)
{
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)mg_draft_free);
    g_autofree char *folder = get_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, DRAFT_SUFFIX)) {
            remove_if_leftover(folder, name);
            continue;
        }
        g_autofree char *stem = g_strndup(name, strlen(name) - strlen(DRAFT_SUFFIX));
        g_autoptr(MgDraft) draft = draft_named(stem);
        if (hold(draft) && read_description(draft))
            g_ptr_array_add(drafts, g_steal_pointer(&draft));
    }
    g_ptr_array_sort(drafts, compare_newest_first);
    return drafts;
}

MgProject *mg_draft_load(const MgDraft *draft, GError **error)
{
    g_autoptr(GBytes) bytes = mg_file_read(draft->file, NULL, error);
    if (!bytes)
        return NULL;
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const char *line_end = size ? memchr(data, '\n', size) : NULL;
    gsize start = line_end ? (gsize)(line_end - data) : size;
    g_autoptr(GBytes) content = g_bytes_new_from_bytes(bytes, start, size - start);
    return mg_project_from_bytes(content, error);
}

const char *mg_draft_get_path(const MgDraft *draft)
{
    return draft->path;
}

const char *mg_draft_get_title(const MgDraft *draft)
{
    return draft->title;
}

MgFileStamp mg_draft_get_stamp(const MgDraft *draft)
{
    return draft->stamp;
}

gint64 mg_draft_get_time(const MgDraft *draft)
{
    return draft->microseconds / G_USEC_PER_SEC;
}
