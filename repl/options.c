#include "repl/options.h"

#include "theories/theories.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char options_help[] =
    "Usage: elim [OPTION]... [FILE]...\n"
    "       elim --mark [--csv | --json] KEY HAND-IN...\n"
    "Eliminates quantifiers. Runs the files and texts in order; with none, reads\n"
    "standard input, which at a terminal is a prompt. The file - is standard input.\n"
    "\n"
    "  -e TEXT           run the text; may be repeated and mixed with files\n"
    "  -i                go to the prompt after the files\n"
    "  --keep-going      go on after an error in a file or text\n"
    "  --demo            show each statement and wait for Enter\n"
    "  --smt2            standard input is SMT-LIB, as is a file named *.smt2\n"
    "  --json            print one JSON object for each statement\n"
    "  --mark            mark the hand-ins by the key's exercises; prints a table\n"
    "  --csv             print the marks for a spreadsheet\n"
    "  --timeout S       seconds for one statement; 0 for no limit, the default\n"
    "  --memory MIB      memory for the process; 0 for no limit. The default is\n"
    "                    half of what the machine has\n"
    "  --color WHEN      auto, always or never; auto honours NO_COLOR\n"
    "  --param NAME=N    set a tuning constant; --param list prints them all\n"
    "  --help            print this\n"
    "  --version         print the version\n"
    "\n"
    "Exit status: 0, or 1 after an error, 2 for a wrong call, 3 after a limit was\n"
    "hit, 130 after Ctrl-C.\n"
    "\n"
    "Try: elim -e 'rlset reals$ rlqe ex(x, x^2 + p*x + q = 0);'\n"
    "At the prompt, type help;\n";

enum {
    OPTION_FILE = 1, /* what getopt makes of an argument that is no option */
    OPTION_KEEP_GOING = 256,
    OPTION_DEMO,
    OPTION_JSON,
    OPTION_SMT2,
    OPTION_MARK,
    OPTION_CSV,
    OPTION_TIMEOUT,
    OPTION_MEMORY,
    OPTION_COLOR,
    OPTION_PARAMETER,
    OPTION_VERSION,
};

static const struct option long_options[] = {
    {"keep-going", no_argument, NULL, OPTION_KEEP_GOING},
    {"demo", no_argument, NULL, OPTION_DEMO},
    {"json", no_argument, NULL, OPTION_JSON},
    {"smt2", no_argument, NULL, OPTION_SMT2},
    {"mark", no_argument, NULL, OPTION_MARK},
    {"csv", no_argument, NULL, OPTION_CSV},
    {"timeout", required_argument, NULL, OPTION_TIMEOUT},
    {"memory", required_argument, NULL, OPTION_MEMORY},
    {"color", required_argument, NULL, OPTION_COLOR},
    {"m", required_argument, NULL, OPTION_MEMORY}, /* these abbreviations must stay unambiguous */
    {"c", required_argument, NULL, OPTION_COLOR},
    {"param", required_argument, NULL, OPTION_PARAMETER},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, OPTION_VERSION},
    {0},
};

static bool refuse(const char *problem, const char *argument)
{
    fprintf(stderr, "elim: %s '%s'\nTry 'elim --help'.\n", problem, argument);
    return false;
}

/* A decimal number from 0 to 10^9. */
static bool read_amount(const char *argument, const char *allowed, double *amount)
{
    char *end = NULL;
    *amount = strtod(argument, &end);
    return end != argument && !*end && !argument[strspn(argument, allowed)] && *amount <= 1e9;
}

static bool read_memory(options *o, const char *argument)
{
    double mebibytes = 0;
    if (!read_amount(argument, "0123456789", &mebibytes))
        return refuse("--memory takes a whole number of MiB, not", argument);
    o->memory_given = true;
    o->memory_limit = MIN((size_t)mebibytes, SIZE_MAX >> 21) << 20;
    return true;
}

static bool read_color(options *o, const char *argument)
{
    static const char *const names[] = {
        [COLOR_AUTO] = "auto", [COLOR_ALWAYS] = "always", [COLOR_NEVER] = "never"};
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        if (!strcmp(argument, names[i])) {
            o->color = (color_choice)i;
            return true;
        }
    }
    return refuse("--color takes auto, always or never, not", argument);
}

static bool read_parameter(options *o, const char *argument)
{
    if (!strcmp(argument, "list"))
        return (o->lists_parameters = true);
    size_t length = strcspn(argument, "=");
    const tuning *constant = theories_tuning;
    while (constant->name && !words_contain_bytes(constant->name, argument, length))
        constant++;
    if (!constant->name || !argument[length])
        return refuse("--param takes list, or NAME=N with a name from that list, not", argument);
    const char *digits = argument + length + 1;
    uint64_t n = strtoull(digits, NULL, 10);
    if (*digits && !digits[strspn(digits, "0123456789")] && constant->least <= n &&
        n <= constant->most) {
        vector_push(&o->parameters, (tuning_choice){constant, n});
        return true;
    }
    text problem = {0};
    text_printf(&problem, "%s is a whole number from %" PRIu64 " to %" PRIu64 ", not",
                constant->name, constant->least, constant->most);
    refuse(text_string(&problem), digits);
    text_clear(&problem);
    return false;
}

char *options_list_parameters(void)
{
    text table = {0};
    for (const tuning *t = theories_tuning; t->name; t++)
        text_printf(&table, "%s=%" PRIu64 " (%" PRIu64 "..%" PRIu64 ")\n    %s\n", t->name,
                    t->preset, t->least, t->most, t->meaning);
    return text_take(&table);
}

void options_clear(options *o)
{
    vector_clear(&o->jobs);
    vector_clear(&o->parameters);
}

static bool apply(options *o, int option, const char *word)
{
    switch (option) {
    case OPTION_FILE:
    case 'e':
        vector_push(&o->jobs, (job){optarg, option == 'e'});
        return true;
    case 'i':
        return (o->interactive = true);
    case 'h':
        return (o->help = true);
    case OPTION_VERSION:
        return (o->version = true);
    case OPTION_KEEP_GOING:
        return (o->keep_going = true);
    case OPTION_DEMO:
        return (o->demo = true);
    case OPTION_JSON:
        return (o->json = true);
    case OPTION_SMT2:
        return (o->smt2 = true);
    case OPTION_MARK:
        return (o->marks = true);
    case OPTION_CSV:
        return (o->csv = true);
    case OPTION_TIMEOUT:
        o->time_given = true;
        return read_amount(optarg, "0123456789.", &o->time_limit) ||
               refuse("--timeout takes a number of seconds, not", optarg);
    case OPTION_MEMORY:
        return read_memory(o, optarg);
    case OPTION_COLOR:
        return read_color(o, optarg);
    case OPTION_PARAMETER:
        return read_parameter(o, optarg);
    case ':':
        return refuse("an argument is missing after", word);
    default:
        return refuse("unknown option", word);
    }
}

size_t options_first_file(const options *o)
{
    size_t i = 0;
    while (i < o->jobs.count && o->jobs.items[i].is_text)
        i++;
    return i;
}

static bool fits_marking(const options *o)
{
    size_t key = options_first_file(o);
    if (!o->marks)
        return !o->csv || refuse("--csv goes with", "--mark");
    if (o->csv && o->json)
        return refuse("--csv cannot be combined with", "--json");
    if (o->interactive || o->demo || o->smt2)
        return refuse("--mark cannot be combined with", o->demo   ? "--demo"
                                                        : o->smt2 ? "--smt2"
                                                                  : "-i");
    if (key + 2 > o->jobs.count)
        return refuse("a key and at least one hand-in must follow", "--mark");
    for (size_t i = key; i < o->jobs.count; i++)
        if (o->jobs.items[i].is_text)
            return refuse("with --mark, a text must come before the key:",
                          o->jobs.items[i].argument);
    return true;
}

bool options_read(options *o, int count, char **arguments)
{
    *o = (options){0};
    for (;;) {
        const char *word = optind < count ? arguments[optind] : "";
        int option = getopt_long(count, arguments, "-:e:ih", long_options, NULL);
        if (option == -1)
            break;
        if (!apply(o, option, word))
            return false;
    }
    for (; optind < count; optind++)
        vector_push(&o->jobs, (job){arguments[optind], false});
    if (!o->help && !o->version && !fits_marking(o))
        return false;
    return !(o->demo && o->json) || refuse("--demo cannot be combined with", "--json");
}
