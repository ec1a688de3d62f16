#include "io/project/mg-file-access.h"

#include <errno.h>
#include <linux/limits.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACCESS_LIST "system.posix_acl_access"

static gboolean copy_owner(const struct stat *old, int descriptor)
{
    struct stat status;
    return (fstat(descriptor, &status) == 0 && status.st_uid == old->st_uid &&
            status.st_gid == old->st_gid) ||
           fchown(descriptor, old->st_uid, old->st_gid) == 0;
}

/* These vouch for the old content. */
static gboolean is_tied_to_content(const char *name)
{
    return g_strv_contains(
        (const char *const[]){"security.capability", "security.evm", "security.ima", NULL}, name);
}

static gboolean copy_attributes(const char *path, int descriptor)
{
    /* A new file inherits its folder's default list, which the old one may not have had. */
    fremovexattr(descriptor, ACCESS_LIST);

    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    gssize length = listxattr(path, names, XATTR_LIST_MAX);
    if (length < 0)
        return errno == ENOTSUP;
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        if (is_tied_to_content(name))
            continue;
        gssize size = getxattr(path, name, value, XATTR_SIZE_MAX);
        if ((size < 0 || fsetxattr(descriptor, name, value, (gsize)size, 0) != 0) &&
            errno != ENOTSUP)
            return FALSE;
    }
    return TRUE;
}

gboolean mg_file_access_copy(const char *path, const struct stat *old, int descriptor)
{
    if (!copy_owner(old, descriptor) || !copy_attributes(path, descriptor))
        return FALSE;
    /* Fails only on a disk that has no permissions. */
    fchmod(descriptor, old->st_mode & ~(mode_t)S_IFMT);
    return TRUE;
}
