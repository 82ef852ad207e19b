/* Writing to a path as a shell's > does: links are followed and stay, hard links stay one file, and
 * devices and pipes take the bytes as they come. A path that leads to the standard output or the
 * standard error continues that stream. After a failure the reason is in errno. */
#ifndef ELIM_CORE_SESSION_STORAGE_DESTINATION_H
#define ELIM_CORE_SESSION_STORAGE_DESTINATION_H

#include "core/base/env.h"

/* A descriptor for the caller to close, or -1. A regular file is emptied unless `appends`. */
int destination_open(const char *path, bool appends);

/* Gives a regular file this content, or leaves it as it was. */
bool destination_write(elim_env *env, const char *path, const char *bytes, size_t count);

#endif
