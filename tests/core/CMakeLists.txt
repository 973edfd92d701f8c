find_package(GTest REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# One test program for each folder.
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
  add_test(NAME core.${folder} COMMAND ${folder}_tests)
endforeach()
