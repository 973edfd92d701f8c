// RAREFIED_UNROLL goes before a short loop of a vector kernel. Small arrays stay in registers only
// if the loops over them are fully unrolled. That takes long to compile, so a build for processors
// with AVX2 does not do it in its fallback. Highway reads this once for each instruction set.
#include <hwy/highway.h>

#undef RAREFIED_UNROLL
#if defined(RAREFIED_PLAIN_FALLBACK) && HWY_TARGET > HWY_AVX2
#define RAREFIED_UNROLL
#else
#define RAREFIED_UNROLL HWY_UNROLL(32)
#endif
