cmake_minimum_required(VERSION 3.18)
project(RarefiedFlow VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Slow rarefied gas flow in two dimensions, as a ParaView plugin")

option(RAREFIEDFLOW_PLUGIN "Build the ParaView plugin; OFF builds the core library alone" ON)
option(RAREFIEDFLOW_TESTS "Build the tests" ON)
option(RAREFIEDFLOW_WERROR "Treat compiler warnings as errors" OFF)
option(RAREFIEDFLOW_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
include(GNUInstallDirs)

set(rarefied_warnings -Wall -Wextra $<$<BOOL:${RAREFIEDFLOW_WERROR}>:-Werror>)
if(RAREFIEDFLOW_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(core)

if(RAREFIEDFLOW_PLUGIN)
  # Without COMPONENTS, ParaView asks for the development files of all that it was built with.
  find_package(ParaView 5.11 QUIET COMPONENTS RemotingCore RemotingServerManager
               RemotingClientServerStream)
  if(NOT ParaView_FOUND)
    message(FATAL_ERROR
      "ParaView's development files (5.11 or later) were not found. ${ParaView_NOT_FOUND_MESSAGE}\n"
      "  On Debian 12:            ./run build   (installs them, then builds)\n"
      "  With your own ParaView:  -DParaView_DIR=<its build folder>\n"
      "  For the core alone:      -DRAREFIEDFLOW_PLUGIN=OFF\n"
      "The binaries from paraview.org hold no development files.")
  endif()
  set(BUILD_SHARED_LIBS ON)
  set(plugin_subdirectory "paraview-${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}/plugins")
  paraview_plugin_scan(PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
                                    "${PROJECT_SOURCE_DIR}/Plugin/Panel/paraview.plugin"
                       PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON HIDE_PLUGINS_FROM_CACHE ON)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION lib INSTALL_HEADERS OFF
                        ADD_INSTALL_RPATHS OFF PLUGINS_COMPONENT paraview_internal)
endif()

if(RAREFIEDFLOW_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
  add_subdirectory(tests/benchmarks)
  if(RAREFIEDFLOW_PLUGIN)
    add_subdirectory(tests/plugin)
  endif()
endif()
