/* What every test program needs. */
#pragma once

#include <gio/gio.h>

/* g_test_init() with a private home, removed at exit. Its data, config, state and cache folders are the XDG
 * ones, for child processes too. */
void pb_test_init(int *argc, char ***argv);

/* Deletes what earlier tests left in the private home. */
void pb_test_empty_home(void);

/* A generator with a fixed seed, which PB_TEST_SEED overrides. */
GRand *pb_test_rand_new(void);

/* The path of a file in the `shared` folder beside the project. If it is absent, marks the test as skipped
 * and returns NULL. */
char *pb_test_shared_path(const char *name);

/* The path of an outside program. If it is absent, marks the test as skipped and returns NULL. */
char *pb_test_program(const char *name);

/* Writes a file in the private home and returns its path. `length` may be -1. */
char *pb_test_write(const char *name, const char *contents, gssize length);

#define pb_assert_contains(text, part)                                                                       \
    G_STMT_START                                                                                             \
    {                                                                                                        \
        const char *pb_text = (text), *pb_part = (part);                                                     \
        if (pb_text == NULL || strstr(pb_text, pb_part) == NULL)                                             \
            g_error("%s: \"%s\" is not in \"%s\"", G_STRLOC, pb_part, pb_text ? pb_text : "(null)");         \
    }                                                                                                        \
    G_STMT_END
