#include "pixel/simd.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "pixel/kernels/kernels.h"

static atomic_int chosen = PB_N_SIMD_LEVELS;

const char *pb_simd_name(PbSimdLevel level)
{
    static const char *const names[PB_N_SIMD_LEVELS] = {"c", "ssse3", "avx2", "avx512", "neon"};

    return names[level];
}

static const PbKernels *kernels_of(PbSimdLevel level)
{
    switch (level) {
    case PB_SIMD_C:
        return &pb_kernels_c;
#if defined(__x86_64__)
    case PB_SIMD_SSSE3:
        return __builtin_cpu_supports("ssse3") ? &pb_kernels_ssse3 : NULL;
    case PB_SIMD_AVX2:
        return __builtin_cpu_supports("avx2") ? &pb_kernels_avx2 : NULL;
    case PB_SIMD_AVX512:
        return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
                       __builtin_cpu_supports("gfni")
                   ? &pb_kernels_avx512
                   : NULL;
#elif defined(__aarch64__)
    case PB_SIMD_NEON:
        return &pb_kernels_neon;
#endif
    default:
        return NULL;
    }
}

bool pb_simd_available(PbSimdLevel level)
{
    return kernels_of(level) != NULL;
}

bool pb_simd_force(const char *name)
{
    for (PbSimdLevel level = 0; level < PB_N_SIMD_LEVELS; level++) {
        if (strcmp(name, pb_simd_name(level)) == 0 && pb_simd_available(level)) {
            chosen = level;
            return true;
        }
    }
    return false;
}

PbSimdLevel pb_simd_level(void)
{
    if (chosen == PB_N_SIMD_LEVELS) {
        const char *wanted = getenv(PB_SIMD_VARIABLE);
        PbSimdLevel best = PB_N_SIMD_LEVELS - 1;
        while (!pb_simd_available(best))
            best--;
        if (wanted == NULL || !pb_simd_force(wanted))
            chosen = best;
    }
    return (PbSimdLevel)chosen;
}

const PbKernels *pb_kernels(void)
{
    return kernels_of(pb_simd_level());
}
