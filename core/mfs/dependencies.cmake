find_package(hwy 1.0 REQUIRED NO_MODULE)
target_link_libraries(rarefied_core PRIVATE hwy::hwy)
