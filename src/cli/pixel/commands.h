/* The commands that work on pictures, and what they share. */
#pragma once

#include <glib/gi18n.h>

#include "cli/cli.h"

extern const PbCommand pb_command_render, pb_command_pack, pb_command_simulate, pb_command_diagnose;

extern char *pb_cli_simd_option;
// clang-format off
#define PB_CLI_SIMD_OPTION \
    {"simd", 0, 0, G_OPTION_ARG_STRING, &pb_cli_simd_option, \
     N_("The instruction set: c, ssse3, avx2, avx512 or neon"), N_("LEVEL")}
// clang-format on

/* Applies --simd, and says so if the environment names a level that cannot be used. */
gboolean pb_cli_choose_simd(GError **error);
/* Leaves `value` alone if `text` is NULL. */
gboolean pb_cli_parse_integer(const char *option, const char *text, int lowest, int highest, int *value,
                              GError **error);
/* For a command whose SUBJECT is optional only with --list. */
gboolean pb_cli_require_subject(const PbInvocation *invocation, GError **error);
/* Stands in for a missing SUBJECT: only the link is filled in, and `panel` is borrowed. */
PbConfig pb_cli_bare_config(PbPanel *panel, int links, PbMapping mapping);
