// RAREFIED_UNROLL goes before a short loop of a vector kernel. Small arrays stay in registers only
// if the loops over them are fully unrolled, but that takes long to compile, so it is not done in
// the fallback for x86 processors without AVX2. Highway reads this once for each instruction set.
#include <hwy/highway.h>

#undef RAREFIED_UNROLL
#if HWY_ARCH_X86 && HWY_TARGET > HWY_AVX2
#define RAREFIED_UNROLL
#else
#define RAREFIED_UNROLL HWY_UNROLL(32)
#endif
