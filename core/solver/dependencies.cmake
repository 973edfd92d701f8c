# OpenBLAS carries LAPACK; LAPACKE is its C interface.
find_library(RAREFIED_OPENBLAS openblas REQUIRED)
find_library(RAREFIED_LAPACKE lapacke REQUIRED)
target_link_libraries(rarefied_core PRIVATE "${RAREFIED_LAPACKE}" "${RAREFIED_OPENBLAS}")

get_source_file_property(vector_targets "${CMAKE_CURRENT_SOURCE_DIR}/field/kernels.cpp"
                         COMPILE_DEFINITIONS)
set_source_files_properties("${CMAKE_CURRENT_LIST_DIR}/shape_jets.cpp" PROPERTIES
                            COMPILE_DEFINITIONS "${vector_targets}")
