find_package(Eigen3 3.4 QUIET NO_MODULE)
need_package(libeigen3-dev Eigen3_FOUND)
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_library(rarefied_core STATIC)
add_library(RarefiedFlow::core ALIAS rarefied_core)
set_target_properties(rarefied_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(rarefied_core PUBLIC cxx_std_17)
# Without -fcx-limited-range every complex product calls a library routine that checks for NaN.
target_compile_options(rarefied_core PRIVATE ${rarefied_warnings} -fno-math-errno
                       $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range>)
target_link_libraries(rarefied_core PRIVATE Eigen3::Eigen OpenMP::OpenMP_CXX)

# Headers are included as "rarefied/...", here as when installed.
set(include_tree "${CMAKE_CURRENT_BINARY_DIR}/include/rarefied")
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/include")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${include_tree}" RESULT link_error SYMBOLIC)
if(NOT IS_SYMLINK "${include_tree}")
  # Windows lets few users make links. Each file then gets a namesake there that includes it.
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.h *.cpp)
  foreach(file IN LISTS files)
    file(CONFIGURE OUTPUT "${include_tree}/${file}"
         CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/${file}\"\n")
  endforeach()
endif()
target_include_directories(rarefied_core PUBLIC
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>")
# Tests include internal headers, which need Eigen's. No installed header does.
target_include_directories(rarefied_core SYSTEM INTERFACE "$<BUILD_INTERFACE:${EIGEN3_INCLUDE_DIR}>")

# Compiles the sources of some folders as one unit, so that they parse their headers and instantiate
# their templates once. Names in their unnamed namespaces must therefore differ.
function(add_unit name)
  cmake_parse_arguments(PARSE_ARGV 1 unit "" "" "FOLDERS;OPTIONS")
  list(TRANSFORM unit_FOLDERS APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  set(sources "")
  set(includes "")
  foreach(file IN LISTS files)
    # Highway includes a file of vector kernels in itself, once for each instruction set.
    file(STRINGS "${file}" is_kernel REGEX "^#include <hwy/foreach_target.h>")
    if(is_kernel)
      set_property(SOURCE "${file}" PROPERTY COMPILE_DEFINITIONS ${rarefied_kernel_definitions})
    endif()
    if(WIN32)  # the macros of this header, such as `near`, must not reach other files
      file(STRINGS "${file}" has_macros REGEX "^#include <windows.h>")
    endif()
    if(RAREFIEDFLOW_UNITY AND NOT is_kernel AND NOT has_macros)
      string(APPEND includes "#include \"${file}\"\n")
    else()
      list(APPEND sources "${file}")
    endif()
  endforeach()
  if(includes)
    file(CONFIGURE OUTPUT unity/${name}.cxx CONTENT "${includes}")
    list(APPEND sources "${CMAKE_CURRENT_BINARY_DIR}/unity/${name}.cxx")
  endif()
  target_sources(rarefied_core PRIVATE ${sources})
  set_property(SOURCE ${sources} PROPERTY COMPILE_OPTIONS ${unit_OPTIONS})
endfunction()

# The slowest to compile come first, so that the others fill the remaining cores.
add_unit(kinetic FOLDERS kinetic)
add_unit(geometry FOLDERS geometry grid)
add_unit(mfs FOLDERS mfs linalg model solver support paper)
add_unit(io FOLDERS io)
add_unit(study FOLDERS results setup study units OPTIONS ${rarefied_light_optimisation})

# Each folder names the libraries that it needs.
file(GLOB dependencies CONFIGURE_DEPENDS */dependencies.cmake)
foreach(file IN LISTS dependencies)
  include("${file}")
endforeach()
stop_if_packages_are_missing()

# The CMake package. Header-only libraries are needed to build the core, but not to link it.
get_target_property(linked rarefied_core INTERFACE_LINK_LIBRARIES)
list(FILTER linked EXCLUDE REGEX "Eigen3::|Boost::|nanoflann::")
set_target_properties(rarefied_core PROPERTIES INTERFACE_LINK_LIBRARIES "${linked}" EXPORT_NAME core)

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/RarefiedFlow")
write_basic_package_version_file(RarefiedFlowConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(TARGETS rarefied_core EXPORT RarefiedFlowTargets
        ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}" COMPONENT core
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
include(installed_headers.cmake)
foreach(header IN LISTS installed_headers)
  get_filename_component(folder "${CMAKE_INSTALL_INCLUDEDIR}/rarefied/${header}" DIRECTORY)
  install(FILES "${header}" DESTINATION "${folder}" COMPONENT core)
endforeach()
install(EXPORT RarefiedFlowTargets NAMESPACE RarefiedFlow:: DESTINATION "${package_folder}"
        COMPONENT core)
install(FILES "${PROJECT_SOURCE_DIR}/cmake/RarefiedFlowConfig.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/RarefiedFlowConfigVersion.cmake"
        DESTINATION "${package_folder}" COMPONENT core)
