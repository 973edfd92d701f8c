# How hard the compiler works. Every user compiles the plugin, so the time that takes counts too.

# Most of the solver's time is spent in BLAS and in vector kernels, which ask for their own unrolling.
# So -O3 gains little.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# This is for code that mostly hands data on, and which -O2 would make little faster.
set(rarefied_light_optimisation $<$<CONFIG:Release>:-O1>)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC collects its garbage only once it holds this many kilobytes.
  set(options --param=ggc-min-heapsize=1048576)
  # These passes are slow to run, and the benchmarks gain next to nothing by them. Most make
  # the code smaller or rearrange it, which does little for a processor that reorders instructions.
  foreach(pass code-hoisting crossjumping devirtualize-speculatively gcse ipa-icf ipa-modref
               partial-inlining reorder-blocks-and-partition schedule-insns2 thread-jumps
               tree-tail-merge)
    list(APPEND options -fno-${pass})
  endforeach()
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${options}>")
endif()

# GCC for Windows does not align the stack for AVX, yet stores vectors on it as if it did.
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()

# Highway compiles each vector kernel once for each instruction set, and picks one at run time.
# Where this machine has AVX2, the kernels for older processors are left out, and only a plain
# fallback is kept, with which the kinetic model runs several times slower than with SSE4.
if(NOT RAREFIEDFLOW_OLD_PROCESSORS AND NOT CMAKE_CROSSCOMPILING)
  include(CheckCXXSourceRuns)
  check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"avx2\"); }"
                        RAREFIEDFLOW_HAS_AVX2)
endif()
set(wanted "HWY_AVX3|HWY_AVX2|HWY_BASELINE_TARGETS")
if(RAREFIEDFLOW_HAS_AVX2 AND NOT RAREFIEDFLOW_OLD_PROCESSORS)
  set(rarefied_kernel_definitions RAREFIED_PLAIN_FALLBACK)
else()
  string(APPEND wanted "|HWY_SSE4")
endif()
# Vectors whose size is known only at run time cannot be members of a struct, so those never serve.
set(sizeless "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
list(APPEND rarefied_kernel_definitions "HWY_DISABLED_TARGETS=(~(${wanted})|${sizeless})")
