/* The command line. */
#ifndef ELIM_REPL_OPTIONS_H
#define ELIM_REPL_OPTIONS_H

#include "core/base/tuning.h"

/* In ascending order of weight: a run ends with the heaviest that it has met. */
typedef enum exit_status {
    STATUS_OK = 0,
    STATUS_ERROR = 1,
    STATUS_USAGE = 2,
    STATUS_LIMIT = 3,
    STATUS_INTERRUPT = 130,
} exit_status;

typedef enum color_choice {
    COLOR_AUTO,
    COLOR_ALWAYS,
    COLOR_NEVER,
} color_choice;

typedef struct job {
    const char *argument; /* a file's name, "-" for standard input, or the text of -e */
    bool is_text;
} job;

typedef struct tuning_choice {
    const tuning *constant;
    uint64_t value;
} tuning_choice;

typedef struct options {
    VECTOR(job) jobs;
    VECTOR(tuning_choice) parameters;
    bool help, version, lists_parameters;
    bool interactive, keep_going, demo, json, smt2;
    bool marks, csv;
    color_choice color;
    bool time_given;
    double time_limit; /* seconds; 0 for none */
    bool memory_given;
    size_t memory_limit; /* bytes; 0 for none */
} options;

extern const char options_help[];

/* False after a wrong call, which has been reported. The caller clears them in either case. */
bool options_read(options *o, int count, char **arguments);
void options_clear(options *o);

/* The index of the first job that is no text, or the number of jobs. */
size_t options_first_file(const options *o);

/* The table of tuning constants; the caller frees it. */
char *options_list_parameters(void);

#endif
