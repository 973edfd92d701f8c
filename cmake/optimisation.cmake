# How hard the compiler works. Every user compiles the plugin, so the time that takes counts too.

# Most of the solver's time is spent in BLAS and in vector kernels, which ask for their own unrolling.
# So -O3 gains little.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# This is for code that mostly hands data on, and which -O2 would make little faster.
set(rarefied_light_optimisation $<$<CONFIG:Release>:-O1>)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC collects its garbage only once it holds this many kilobytes. Its second scheduling of
  # instructions is slow on large functions, and does little for a processor that reorders them.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:--param=ggc-min-heapsize=1048576>
                      $<$<COMPILE_LANGUAGE:CXX>:-fno-schedule-insns2>)
endif()
