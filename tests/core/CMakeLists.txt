find_package(GTest REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# CTest reports a whole command as passed or skipped. So the suites named Shared..., which need the
# folder ../shared, run as a test of their own: core.FOLDER.shared.
function(add_core_tests folder)
  set(filter "")
  foreach(file IN LISTS ARGN)
    file(STRINGS "${file}" shared_suites REGEX "^TEST(_F|_P)?\\(Shared")
    if(shared_suites)
      set(filter "--gtest_filter=-Shared*:*/Shared*")
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    endif()
  endforeach()
  add_test(NAME core.${folder} COMMAND ${folder}_tests ${filter})
  if(filter)
    add_test(NAME core.${folder}.shared COMMAND ${folder}_tests "--gtest_filter=Shared*:*/Shared*")
    # GoogleTest lists failures last, so this matches only when every case was skipped.
    set_tests_properties(core.${folder}.shared PROPERTIES SKIP_REGULAR_EXPRESSION
                         "PASSED  . 0 tests.\n(.  SKIPPED [^\n]*\n)+$")
  endif()
endfunction()

# One test program for each folder. The target core_tests builds them all.
add_custom_target(core_tests)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.cpp)
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${files})
  target_link_libraries(${folder}_tests PRIVATE RarefiedFlow::core GTest::gtest_main GTest::gmock
                        OpenMP::OpenMP_CXX)
  target_include_directories(${folder}_tests PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_compile_options(${folder}_tests PRIVATE ${rarefied_warnings} -O1)
  target_compile_definitions(${folder}_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_core_tests(${folder} ${files})
  add_dependencies(core_tests ${folder}_tests)
  if(NOT first_tests)
    set(first_tests ${folder}_tests)
    target_precompile_headers(${first_tests} PRIVATE <complex> <random> <gmock/gmock.h>)
  else()
    target_precompile_headers(${folder}_tests REUSE_FROM ${first_tests})
  endif()
endforeach()

target_link_libraries(capi_tests PRIVATE rarefied_c)

add_subdirectory(../release/library release)
add_dependencies(core_tests release_tests)
