/* Which instruction set the pixel engine uses. */
#pragma once

#include <stdbool.h>

typedef enum {
    PB_SIMD_C,
    PB_SIMD_SSSE3,
    PB_SIMD_AVX2,
    PB_SIMD_AVX512, /* with BW, VBMI and GFNI */
    PB_SIMD_NEON,
    PB_N_SIMD_LEVELS,
} PbSimdLevel;

#define PB_SIMD_VARIABLE "PANELBENCH_SIMD"

/* "c", "ssse3", "avx2", "avx512", "neon" */
const char *pb_simd_name(PbSimdLevel level);
/* Whether this build and this processor have it. */
bool pb_simd_available(PbSimdLevel level);
/* The best available, unless PB_SIMD_VARIABLE or pb_simd_force() names another that is. */
PbSimdLevel pb_simd_level(void);
/* False, with nothing changed, if no level of that name is available. */
bool pb_simd_force(const char *name);
