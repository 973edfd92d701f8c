find_package(hwy 1.0 QUIET NO_MODULE)
need_package(libhwy-dev hwy_FOUND)
target_link_libraries(rarefied_core PRIVATE hwy::hwy)
