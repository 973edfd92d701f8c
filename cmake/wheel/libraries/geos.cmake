# GEOS and its C interface as one shared library, librarefiedflow_geos. Its licence, the LGPL, asks
# that users can replace it, so it is not linked into ours.
add_subdirectory("${SOURCES}/geos" geos EXCLUDE_FROM_ALL)
target_compile_options(geos_cxx_flags INTERFACE "SHELL:-include cstdint")  # for GCC 13 and later

# The sources of each folder are compiled as one unit, which is several times quicker. In a few
# folders, names from different files would clash.
set_target_properties(geos PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
file(GLOB_RECURSE geos_sources RELATIVE "${SOURCES}/geos/src" "${SOURCES}/geos/src/*.cpp")
list(FILTER geos_sources EXCLUDE
     REGEX "^(geom|geom/prep|io|operation/overlayng|operation/valid|precision)/[^/]*$")
foreach(source IN LISTS geos_sources)
  get_filename_component(folder "${source}" DIRECTORY)
  string(MAKE_C_IDENTIFIER "${folder}" group)
  set_source_files_properties("${SOURCES}/geos/src/${source}" TARGET_DIRECTORY geos
                              PROPERTIES UNITY_GROUP "${group}")
endforeach()

# Only the half of the C interface that takes a context is built, as the core uses no other.
add_library(rarefiedflow_geos SHARED "${SOURCES}/geos/capi/geos_ts_c.cpp")
target_include_directories(rarefiedflow_geos PRIVATE "${PROJECT_BINARY_DIR}/geos/capi")
target_link_libraries(rarefiedflow_geos PRIVATE geos)
file(READ "${PROJECT_BINARY_DIR}/geos/capi/geos_c.h" header)

if(WIN32)
  target_link_options(rarefiedflow_geos PRIVATE LINKER:--export-all-symbols,--exclude-libs,ALL)
else()
  # Linux binds a call to the first library in the process that has a function of that name, which
  # may be another version of GEOS. So these functions get a prefix, and nothing else is exported.
  string(REGEX MATCHALL "GEOS[A-Za-z0-9_]*_r" functions "${header}")
  list(REMOVE_DUPLICATES functions)
  list(TRANSFORM functions REPLACE ".+" "#pragma redefine_extname \\0 rarefiedflow_\\0\n")
  list(JOIN functions "" renames)
  string(PREPEND header "${renames}")
  file(CONFIGURE OUTPUT renames.h CONTENT "${renames}")
  file(CONFIGURE OUTPUT geos.map CONTENT "{ global: rarefiedflow_GEOS*; local: *; };\n")
  target_compile_options(rarefiedflow_geos PRIVATE "SHELL:-include renames.h")
  target_link_options(rarefiedflow_geos PRIVATE LINKER:--version-script=geos.map)
endif()

file(GENERATE OUTPUT geos_c.h CONTENT "${header}")
install(TARGETS rarefiedflow_geos)
install(FILES "${PROJECT_BINARY_DIR}/geos_c.h" TYPE INCLUDE)
install(FILES "${SOURCES}/geos/include/geos/export.h" DESTINATION include/geos)
