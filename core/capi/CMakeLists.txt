# The C interface: one shared library that holds the core, and exports the functions rf_* alone.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rarefied_c SHARED ${sources})
set_target_properties(rarefied_c PROPERTIES
  OUTPUT_NAME rarefiedflow
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  PREFIX lib
  CXX_VISIBILITY_PRESET hidden
  UNITY_BUILD ${RAREFIEDFLOW_UNITY})
target_compile_definitions(rarefied_c PRIVATE RF_BUILDING RAREFIEDFLOW_VERSION="${PROJECT_VERSION}")
target_compile_options(rarefied_c PRIVATE ${rarefied_warnings} ${rarefied_light_optimisation})
target_link_libraries(rarefied_c PRIVATE RarefiedFlow::core)

# The core and the static libraries stay private, so that their names neither replace those of other
# libraries in the process nor are replaced by them. On Windows only what RF_API marks is exported.
if(APPLE)
  target_link_options(rarefied_c PRIVATE "LINKER:-exported_symbol,_rf_*")
elseif(NOT WIN32)
  set(exports "${CMAKE_CURRENT_BINARY_DIR}/exports.map")
  file(CONFIGURE OUTPUT "${exports}" CONTENT "{ global: rf_*; local: *; };\n")
  # The library is never unloaded, since OpenMP's idle threads go on running its code.
  target_link_options(rarefied_c PRIVATE "LINKER:--version-script=${exports}" LINKER:-z,nodelete)
endif()

install(TARGETS rarefied_c COMPONENT c_library)
install(FILES rarefiedflow.h TYPE INCLUDE COMPONENT c_library)
