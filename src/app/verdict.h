/* The strip that says whether the configuration is safe, and opens into its findings. */
#pragma once

#include <adwaita.h>

#define PB_TYPE_VERDICT (pb_verdict_get_type())
G_DECLARE_FINAL_TYPE(PbVerdict, pb_verdict, PB, VERDICT, AdwBin)

gboolean pb_verdict_is_open(PbVerdict *self);
void pb_verdict_set_open(PbVerdict *self, gboolean open);
