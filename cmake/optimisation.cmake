# How hard the compiler works. Every user compiles the plugin, so the time that takes counts too.

# Most of the solver's time is spent in vector kernels and in BLAS, where -O3 gains nothing.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# This is for code that only hands data on, and in which no measurable time is spent.
set(rarefied_light_optimisation $<$<CONFIG:Release>:-O1>)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC collects its garbage only once it holds this many kilobytes. Its second scheduling of
  # instructions is slow on large functions, and does little for a processor that reorders them.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:--param=ggc-min-heapsize=1048576>
                      $<$<COMPILE_LANGUAGE:CXX>:-fno-schedule-insns2>)
endif()
