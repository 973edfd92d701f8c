# find_package(RarefiedFlow) gives RarefiedFlow::core, a static library that links these.
include(CMakeFindDependencyMacro)
find_dependency(OpenMP COMPONENTS CXX)
find_dependency(hwy)
find_dependency(pugixml)
find_dependency(ZLIB)

include("${CMAKE_CURRENT_LIST_DIR}/RarefiedFlowTargets.cmake")
