#include "repl/prompt/complete.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

typedef struct search {
    const session *session;
    completion *found;
    const char *stem; /* what has been typed of the word */
} search;

static bool is_name_byte(char c)
{
    return (c & 0x80) || (c && strchr("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                      "0123456789_",
                                      c));
}

static void offer_bytes(search *s, const char *word, size_t length)
{
    size_t typed = strlen(s->stem);
    if (length < typed || !is_name_byte(*word) || strncasecmp(word, s->stem, typed) != 0)
        return;
    text copy = {0};
    text_add_bytes(&copy, word, length);
    vector_push(&s->found->candidates, text_take(&copy));
}

/* Words separated by spaces, or NULL. */
static void offer(search *s, const char *words)
{
    while (words && *words) {
        size_t length = strcspn(words, " ");
        offer_bytes(s, words, length);
        words += length + strspn(words + length, " ");
    }
}

static void offer_commands(search *s, bool of_all_contexts)
{
    const context_declaration *current = session_context(s->session);
    command_entry_list entries = {0};
    session_list_commands(s->session, &entries);
    for (size_t i = 0; i < entries.count; i++) {
        const command_entry *entry = &entries.items[i];
        if (of_all_contexts || !current || !entry->context || entry->context == current)
            offer(s, entry->command->name);
    }
    vector_clear(&entries);
    for (const keyword_help *k = session_keywords; k->name; k++)
        offer(s, k->name);
}

static void offer_switches(search *s)
{
    switch_list switches = {0};
    session_list_switches(s->session, &switches);
    for (size_t i = 0; i < switches.count; i++)
        offer(s, switches.items[i]->name);
    vector_clear(&switches);
}

static void offer_contexts(search *s)
{
    for (const context_declaration *const *c = session_contexts(s->session); *c; c++) {
        offer(s, (*c)->name);
        offer(s, (*c)->aliases);
    }
}

static void offer_methods(search *s)
{
    const theory *t = session_theory(s->session);
    for (const method *const *m = t ? t->ops->methods : NULL; m && *m; m++)
        offer(s, (*m)->name);
}

static void offer_names(search *s)
{
    name_entry_list names = {0};
    session_list_names(s->session, &names);
    for (size_t i = 0; i < names.count; i++)
        offer_bytes(s, names.items[i].name, strlen(names.items[i].name));
    vector_clear(&names);
}

/* A folder ends in a slash. */
static void offer_files(search *s, const char *typed)
{
    typed = session_file_name(s->session, typed);
    const char *slash = strrchr(typed, '/');
    s->stem = slash ? slash + 1 : typed;
    text path = {0};
    text_add_bytes(&path, typed, (size_t)(s->stem - typed));
    size_t folder_length = path.length;
    DIR *folder = opendir(slash ? path.bytes : ".");
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (strncmp(name, s->stem, strlen(s->stem)) != 0 || (*name == '.' && *s->stem != '.'))
            continue;
        struct stat about;
        text_truncate(&path, folder_length);
        text_add(&path, name);
        text_add(&path, stat(path.bytes, &about) == 0 && S_ISDIR(about.st_mode) ? "/" : "");
        vector_push(&s->found->candidates, memory_copy_string(path.bytes + folder_length));
    }
    if (folder)
        closedir(folder);
    text_clear(&path);
}

static bool starts_with_word(const char *string, const char *word)
{
    return !strncasecmp(string, word, strlen(word)) && !is_name_byte(string[strlen(word)]);
}

/* Whether the stem follows this word, with only spaces, "(" or "=" between them. */
static bool follows(const search *s, const char *statement, const char *word)
{
    const char *end = s->stem;
    while (end > statement && strchr(" (=", end[-1]))
        end--;
    const char *start = end;
    while (start > statement && is_name_byte(start[-1]))
        start--;
    return starts_with_word(start, word) && start < s->stem;
}

static void offer_words(search *s, const char *statement)
{
    bool switching = starts_with_word(statement, "on") || starts_with_word(statement, "off");
    if (switching && s->stem > statement) {
        offer_switches(s);
    } else if (follows(s, statement, "rlset")) {
        offer_contexts(s);
    } else if (follows(s, statement, "method") && strstr(statement, "rlqe")) {
        offer_methods(s);
    } else if (follows(s, statement, "help")) {
        offer_commands(s, true);
        offer_switches(s);
        offer_contexts(s);
    } else if (*s->stem) {
        offer_commands(s, false);
        offer_names(s);
    } else {
        text_add(&s->found->insertion, "  ");
    }
}

static int alphabetical(const void *left, const void *right, void *context)
{
    (void)context;
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void find_insertion(completion *c, size_t typed)
{
    vector_sort(&c->candidates, alphabetical, NULL);
    char **words = c->candidates.items;
    size_t count = 1;
    size_t shared = strlen(words[0]);
    for (size_t i = 1; i < c->candidates.count; i++) {
        if (!strcmp(words[i], words[count - 1])) {
            free(words[i]);
            continue;
        }
        words[count++] = words[i];
        while (strncmp(words[0], words[i], shared) != 0 || (words[0][shared] & 0xc0) == 0x80)
            shared--;
    }
    c->candidates.count = count;
    if (shared > typed)
        text_add_bytes(&c->insertion, words[0] + typed, shared - typed);
}

completion complete(const session *s, const char *before)
{
    const char *statement = before;
    const char *string = NULL;
    const char *end = before;
    for (; *end; end++) {
        if (*end == '"')
            string = string ? NULL : end + 1;
        else if (!string && (*end == ';' || *end == '$'))
            statement = end + 1;
    }
    completion c = {0};
    search wanted = {s, &c, end};
    while (wanted.stem > statement && is_name_byte(wanted.stem[-1]))
        wanted.stem--;
    if (string)
        offer_files(&wanted, string);
    else
        offer_words(&wanted, statement + strspn(statement, " \n"));
    if (c.candidates.count > 0)
        find_insertion(&c, strlen(wanted.stem));
    if (string && c.candidates.count == 1 && !strchr(c.candidates.items[0], '/'))
        text_add_char(&c.insertion, '"');
    return c;
}

void completion_clear(completion *c)
{
    for (size_t i = 0; i < c->candidates.count; i++)
        free(c->candidates.items[i]);
    vector_clear(&c->candidates);
    text_clear(&c->insertion);
}
