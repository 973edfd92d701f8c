find_package(hwy 1.0 REQUIRED NO_MODULE)
target_link_libraries(rarefied_core PRIVATE hwy::hwy)

# Vector kernels are compiled for AVX-512, for AVX2 and for the compiler's own baseline. Highway's
# other instruction sets add little for doubles, and each would take as long again to compile.
# Vectors whose size is known only at run time cannot be members of a struct, so those never serve.
set(wanted "HWY_AVX3|HWY_AVX2|HWY_BASELINE_TARGETS")
set(sizeless "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
target_compile_definitions(rarefied_core PRIVATE "HWY_DISABLED_TARGETS=(~(${wanted})|${sizeless})")
