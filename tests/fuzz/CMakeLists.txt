# The fuzzers are a project of their own, since they need clang and only the readers: see ./run here.
# Within the main project this gives the linter its compile command, and builds nothing by default.
if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  add_library(fuzz_reader OBJECT EXCLUDE_FROM_ALL fuzz_reader.cpp)
  target_link_libraries(fuzz_reader PRIVATE RarefiedFlow::core)
  target_compile_definitions(fuzz_reader PRIVATE FUZZ_READER=readDxf)
  return()
endif()

cmake_minimum_required(VERSION 3.18)
project(RarefiedFlowFuzzers LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
find_library(geos geos_c REQUIRED)

set(sanitizers address,undefined,float-cast-overflow)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,${sanitizers}
                    -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,${sanitizers})

file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/../../core" "${PROJECT_BINARY_DIR}/include/rarefied" SYMBOLIC)
# The readers outline wide lines and clip shapes with the geometry's overlay.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ../../core/io/*.cpp ../../core/geometry/*.cpp)
add_library(readers STATIC ${sources} ../../core/support/text.cpp ../../core/support/watch.cpp)
target_include_directories(readers PUBLIC "${PROJECT_BINARY_DIR}/include")
target_link_libraries(readers PUBLIC pugixml::pugixml ZLIB::ZLIB "${geos}")

set(names dxf binary_dxf gds svg points sparta)
set(functions readDxf readBinaryDxf readGds readSvg readAndJudgePoints readSparta)
foreach(name function IN ZIP_LISTS names functions)
  add_executable(fuzz_${name} fuzz_reader.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE FUZZ_READER=${function})
  target_link_libraries(fuzz_${name} PRIVATE readers)
endforeach()
add_executable(fuzz_files fuzz_reader.cpp)
target_link_libraries(fuzz_files PRIVATE readers)
