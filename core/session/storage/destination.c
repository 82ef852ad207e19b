#include "core/session/storage/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    DRAFT_ATTEMPTS = 100,
};

typedef struct content {
    const char *bytes;
    size_t count;
} content;

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The descriptor of the standard stream that writes to this file, or -1. */
static int standard_stream(const struct stat *file)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && is_same_file(file, &stream) &&
            (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
            return descriptor;
    return -1;
}

int destination_open(const char *path, bool appends)
{
    struct stat file;
    int stream = stat(path, &file) == 0 ? standard_stream(&file) : -1;
    if (stream >= 0)
        return fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    return open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY | (appends ? O_APPEND : O_TRUNC),
                0666);
}

static bool write_all(elim_env *env, int file, content rest)
{
    while (rest.count > 0) {
        ssize_t written = write(file, rest.bytes, rest.count);
        if (written < 0 && errno == EAGAIN)
            poll(&(struct pollfd){file, POLLOUT, 0}, 1, -1);
        if (written < 0 && ((errno != EINTR && errno != EAGAIN) || env_should_stop(env)))
            return false;
        rest.bytes += MAX(written, 0);
        rest.count -= (size_t)MAX(written, 0);
    }
    return true;
}

/* Closes the file, and keeps the reason for the first failure. */
static bool close_after(int file, bool is_written)
{
    int code = errno;
    if (close(file) != 0 && is_written)
        return false;
    errno = code;
    return is_written;
}

static void keep_folder(text *path)
{
    const char *slash = strrchr(text_string(path), '/');
    text_truncate(path, slash ? (size_t)(slash + 1 - path->bytes) : 0);
}

/* Replaces the path by the one that its links lead to, which need not exist. The result is false at
 * a link such as /proc/self/fd/5: that stands for an open file, whatever name the file has. */
static bool follow_links(text *path)
{
    struct stat link, processes;
    bool has_processes = lstat("/proc/self", &processes) == 0;
    char target[PATH_MAX];
    for (int i = 0; lstat(text_string(path), &link) == 0 && S_ISLNK(link.st_mode); i++) {
        ssize_t length = readlink(text_string(path), target, sizeof target);
        if (length <= 0 || i == MOST_LINKS || (has_processes && link.st_dev == processes.st_dev))
            return false;
        keep_folder(path);
        text_truncate(path, target[0] == '/' ? 0 : path->length);
        text_add_bytes(path, target, (size_t)length);
    }
    return true;
}

/* A new file beside the path, with the owner and permissions of `old`, which may be NULL. */
static int open_draft(const char *path, const struct stat *old, text *name)
{
    int file = -1;
    text_add(name, path);
    for (int attempt = 0; attempt < DRAFT_ATTEMPTS; attempt++) {
        keep_folder(name);
        text_printf(name, ".elim-%ld-%d.tmp", (long)getpid(), attempt);
        file = open(text_string(name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
        if (file >= 0 || errno != EEXIST)
            break;
    }
    if (file < 0 || !old ||
        (fchown(file, old->st_uid, old->st_gid) == 0 && fchmod(file, old->st_mode & 0777) == 0))
        return file;
    close(file);
    unlink(text_string(name));
    return -1;
}

/* Writes over the file's own bytes, and puts them back if that fails. */
static bool overwrite(elim_env *env, const char *path, const struct stat *old, content fresh)
{
    int file = open(path, (access(path, R_OK) == 0 ? O_RDWR : O_WRONLY) | O_CLOEXEC);
    if (file < 0)
        return false;
    size_t covered = MIN(fresh.count, (size_t)old->st_size);
    char *saved = memory_new(covered + 1, 1);
    ssize_t count = pread(file, saved, covered, 0);
    bool is_written = write_all(env, file, fresh) && ftruncate(file, (off_t)fresh.count) == 0;
    int code = errno;
    if (!is_written && ftruncate(file, old->st_size) == 0 && lseek(file, 0, SEEK_SET) == 0)
        write_all(env, file, (content){saved, (size_t)MAX(count, 0)});
    free(saved);
    errno = code;
    return close_after(file, is_written);
}

/* Best is a draft that is complete on the disk before it takes the file's name. That would split a
 * file with several names, and it takes a folder that allows it. */
static bool write_regular(elim_env *env, const char *path, const struct stat *old, content fresh)
{
    text target = {0}, draft = {0};
    text_add(&target, path);
    int file = (!old || old->st_nlink == 1) && follow_links(&target)
                   ? open_draft(text_string(&target), old, &draft)
                   : -1;
    bool is_drafted =
        file >= 0 && close_after(file, write_all(env, file, fresh) && fsync(file) == 0);
    bool is_written = is_drafted && rename(text_string(&draft), text_string(&target)) == 0;
    int code = errno;
    if (file >= 0 && !is_written)
        unlink(text_string(&draft));
    text_clear(&target);
    text_clear(&draft);
    errno = code;
    return is_written || (old && (file < 0 || is_drafted) && overwrite(env, path, old, fresh));
}

bool destination_write(elim_env *env, const char *path, const char *bytes, size_t count)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || standard_stream(&old) >= 0)) {
        int file = destination_open(path, true);
        return file >= 0 && close_after(file, write_all(env, file, (content){bytes, count}));
    }
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return false;

    /* Neither Ctrl-C nor a limit may end the process halfway. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool is_written = write_regular(env, path, exists ? &old : NULL, (content){bytes, count});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return is_written;
}
