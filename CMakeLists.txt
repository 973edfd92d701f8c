cmake_minimum_required(VERSION 3.18)
project(RarefiedFlow VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Slow rarefied gas flow in two dimensions, as a ParaView plugin")

option(RAREFIEDFLOW_PLUGIN "Build the ParaView plugin; OFF builds the core library alone" ON)
option(RAREFIEDFLOW_TESTS "Build the tests" ON)
option(RAREFIEDFLOW_UNITY "Compile many sources as one unit, for a quick first build" ON)
option(RAREFIEDFLOW_OLD_PROCESSORS "Also compile fast kernels for processors without AVX2" OFF)
option(RAREFIEDFLOW_WERROR "Treat compiler warnings as errors" OFF)
option(RAREFIEDFLOW_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11)
  message(FATAL_ERROR "RarefiedFlow needs GCC 11 or later, for std::to_chars of a double, "
                      "but this is GCC ${CMAKE_CXX_COMPILER_VERSION}.")
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
include(GNUInstallDirs)
include(cmake/optimisation.cmake)

set(rarefied_warnings -Wall -Wextra $<$<BOOL:${RAREFIEDFLOW_WERROR}>:-Werror>)
if(RAREFIEDFLOW_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(core)
add_subdirectory(core/capi)

if(RAREFIEDFLOW_PLUGIN)
  include(cmake/find_paraview.cmake)
  # Excluded so that ParaView's own install rules, which add static libraries, are not used.
  add_subdirectory(cmake/plugin EXCLUDE_FROM_ALL)
  add_custom_target(plugin ALL)
  add_dependencies(plugin RarefiedFlow)
  include(cmake/install_plugin.cmake)
endif()

if(RAREFIEDFLOW_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
  add_subdirectory(tests/benchmarks)
  add_subdirectory(tests/fuzz)
  # Named here so that clang-tidy sees them; a test builds them against the installed core.
  foreach(example channel cylinder)
    add_executable(${example}_example EXCLUDE_FROM_ALL examples/library/${example}.cpp)
    target_link_libraries(${example}_example PRIVATE RarefiedFlow::core)
  endforeach()
  add_executable(print_properties XML/print_properties.cpp)
  target_link_libraries(print_properties PRIVATE RarefiedFlow::core)
  target_compile_options(print_properties PRIVATE ${rarefied_warnings})
  if(RAREFIEDFLOW_PLUGIN)
    add_subdirectory(tests/plugin)
    add_subdirectory(tests/python)
  endif()
endif()
