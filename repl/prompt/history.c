#include "repl/prompt/history.h"

#include "repl/stream.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    KEPT_ENTRIES = 2000,
    LONGEST_ENTRY = 65536,
};

struct history_store {
    shell *shell;
    History *list;
    char *path; /* NULL if nothing is saved */
};

static char *default_path(void)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    text path = {0};
    if (state && *state == '/')
        text_printf(&path, "%s/elim/history", state);
    else if (home && *home)
        text_printf(&path, "%s/.local/state/elim/history", home);
    else
        return NULL;
    char *target = realpath(path.bytes, NULL); /* so that saving does not replace a link */
    if (target)
        text_clear(&path);
    return target ? target : text_take(&path);
}

static History *new_list(void)
{
    History *list = history_init();
    HistEvent event;
    if (!list)
        abort();
    history(list, &event, H_SETSIZE, KEPT_ENTRIES);
    history(list, &event, H_SETUNIQUE, 1);
    return list;
}

/* NULL, or why the file is to be left alone. */
static const char *load(History *list, const char *path)
{
    struct stat about;
    HistEvent event;
    if (stat(path, &about) != 0)
        return errno == ENOENT ? NULL : strerror(errno);
    if (!S_ISREG(about.st_mode))
        return "it is no regular file";
    if (about.st_size > 0 && history(list, &event, H_LOAD, path) < 0)
        return "it cannot be read as a history";
    return NULL;
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700); /* a failure shows when the file is written */
        *slash = '/';
    }
}

/* Writes beside the file and renames, so that a full disk leaves the old one whole. */
static const char *replace(History *list, char *path)
{
    if (access(path, W_OK) != 0 && errno != ENOENT)
        return strerror(errno);
    make_folders(path);
    text draft = {0};
    text_printf(&draft, "%s.XXXXXX", path);
    int descriptor = mkstemp(draft.bytes);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    HistEvent event;
    bool saved = file && history(list, &event, H_SAVE_FP, file) >= 0 && !ferror(file);
    saved = file && fclose(file) == 0 && saved && rename(draft.bytes, path) == 0;
    const char *problem = saved ? NULL : strerror(errno);
    if (!saved && descriptor >= 0)
        unlink(draft.bytes);
    text_clear(&draft);
    return problem;
}

/* The file is read again first, since other sessions add to it too. */
static void save(history_store *store, const char *entry)
{
    History *list = new_list();
    HistEvent event;
    const char *problem = load(list, store->path);
    if (!problem) {
        history(list, &event, H_ENTER, entry);
        problem = replace(list, store->path);
    }
    history_end(list);
    if (!problem)
        return;
    text note = {0};
    text_printf(&note, "the history is not saved to %s: %s\n", store->path, problem);
    stream_write_styled(store->shell, &store->shell->errors, STYLE_NOTICE, "note: ", note.bytes);
    text_clear(&note);
    free(store->path);
    store->path = NULL;
}

static void tell_host(shell *sh, const char *entry)
{
    text decoded = {0};
    decode_text(&decoded, entry, strlen(entry));
    vector_push(&sh->host.history, text_take(&decoded));
}

history_store *history_open(shell *sh)
{
    /* libedit drops what is no character of the locale, so the plain C locale will not do. */
    if (!setlocale(LC_CTYPE, "") || !strcmp(setlocale(LC_CTYPE, NULL), "C"))
        setlocale(LC_CTYPE, "C.UTF-8");
    history_store *store = memory_new(1, sizeof *store);
    *store = (history_store){sh, new_list(), default_path()};
    if (store->path)
        load(store->list, store->path);
    HistEvent event;
    for (int step = H_LAST; history(store->list, &event, step) == 0; step = H_PREV)
        tell_host(sh, event.str);
    return store;
}

void history_close(history_store *store)
{
    history_end(store->list);
    free(store->path);
    free(store);
}

History *history_list(const history_store *store)
{
    return store->list;
}

void history_add(history_store *store, const char *entry)
{
    size_t length = strlen(entry);
    while (length > 0 && strchr(" \t\n", entry[length - 1]))
        length--;
    if (length == 0 || length > LONGEST_ENTRY)
        return;
    text trimmed = {0};
    text_add_bytes(&trimmed, entry, length);
    HistEvent event;
    if (history(store->list, &event, H_ENTER, trimmed.bytes) > 0) {
        tell_host(store->shell, trimmed.bytes);
        if (store->path)
            save(store, trimmed.bytes);
    }
    text_clear(&trimmed);
}
