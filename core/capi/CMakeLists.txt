# The C interface: one shared library that holds the core, and exports the functions rf_* alone.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rarefied_c SHARED ${sources})
set_target_properties(rarefied_c PROPERTIES
  OUTPUT_NAME rarefiedflow
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  CXX_VISIBILITY_PRESET hidden
  UNITY_BUILD ${RAREFIEDFLOW_UNITY})
target_compile_definitions(rarefied_c PRIVATE RF_BUILDING RAREFIEDFLOW_VERSION="${PROJECT_VERSION}")
target_compile_options(rarefied_c PRIVATE ${rarefied_warnings} ${rarefied_light_optimisation})
target_link_libraries(rarefied_c PRIVATE RarefiedFlow::core)
