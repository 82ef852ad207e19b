/* libelim: quantifier elimination, driven by the same statements as the program elim.
 *
 * The library never prints, forks, exits or handles a signal; during a long call of isl it runs one
 * thread that watches the limits. Sessions are independent, so
 * different threads may each use their own; one session takes one call at a time, except for
 * elim_interrupt. Strings are UTF-8. Those that are returned are never NULL, belong to the
 * session, and hold until its next elim_evaluate or elim_close. */
#ifndef ELIM_H
#define ELIM_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define ELIM_API __attribute__((visibility("default")))
#else
#define ELIM_API
#endif

typedef struct elim_session elim_session;

typedef enum elim_status {
    ELIM_OK = 0,
    ELIM_ERROR = 1,
    ELIM_TIME_LIMIT = 2,
    ELIM_MEMORY_LIMIT = 3,
    ELIM_INTERRUPTED = 4
} elim_status;

/* A flag for elim_open: statements that read or write a file are refused. */
#define ELIM_NO_FILES 1u

ELIM_API const char *elim_version(void);

/* A new session, with no context and no limits. `flags` is 0 or ELIM_NO_FILES. */
ELIM_API elim_session *elim_open(unsigned flags);

/* Frees the session; NULL is ignored. */
ELIM_API void elim_close(elim_session *handle);

/* Runs the statements up to the first that fails, which changes nothing; the earlier ones keep
 * their effect. The last needs no terminator. Input nested too deeply for the calling thread's
 * stack is an error, and so is any call after the statement "quit". */
ELIM_API elim_status elim_evaluate(elim_session *handle, const char *statements);

/* The value of the last statement, as text and as a JSON tree. They are "" and "null" if it has
 * none, ends in $, or failed. */
ELIM_API const char *elim_result(const elim_session *handle);
ELIM_API const char *elim_result_json(const elim_session *handle);

/* All that the program would have printed on standard output, and its notices, one a line. */
ELIM_API const char *elim_output(const elim_session *handle);
ELIM_API const char *elim_notices(const elim_session *handle);

/* "file:line:column: message" after a failure, and otherwise "". */
ELIM_API const char *elim_error(const elim_session *handle);

/* Seconds for one statement, and bytes of resident memory of the whole process; 0 is no limit.
 *
 * The limits and elim_interrupt are checked many times a second, but not inside one call of GMP
 * or FLINT, such as the factoring of a huge polynomial: that call ends first. If the system
 * refuses an allocation, the process aborts, as it does in GMP. For hard limits, run the program
 * with --json. */
ELIM_API void elim_set_limits(elim_session *handle, double seconds, size_t bytes);

/* Makes the running elim_evaluate return ELIM_INTERRUPTED; if none is running, it does nothing.
 * It may be called from any thread and from a signal handler. */
ELIM_API void elim_interrupt(elim_session *handle);

#ifdef __cplusplus
}
#endif

#endif
