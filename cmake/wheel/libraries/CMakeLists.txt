# Builds the libraries that go into a wheel, and installs them into a prefix where the core's own
# CMake files find them. SOURCES is the folder that fetch.sh has filled.
cmake_minimum_required(VERSION 3.25)
project(WheelLibraries C CXX)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_INSTALL_LIBDIR lib)
set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
set(BUILD_TESTING OFF CACHE BOOL "")
foreach(language C CXX)
  set(CMAKE_${language}_FLAGS_RELEASE "-O2 -DNDEBUG -w")
endforeach()

include(geos.cmake)

add_subdirectory("${SOURCES}/pugixml" pugixml)

foreach(part CONTRIB EXAMPLES TESTS)
  set(HWY_ENABLE_${part} OFF CACHE BOOL "")
endforeach()
add_subdirectory("${SOURCES}/highway" highway)
install(FILES "${SOURCES}/highway/hwy/contrib/math/math-inl.h" DESTINATION include/hwy/contrib/math)

# Debian's copy of zlib lacks the files that its own CMake project needs for Windows.
file(GLOB zlib_sources "${SOURCES}/zlib/*.c")
list(FILTER zlib_sources EXCLUDE REGEX "/gz[a-z]*\\.c$")
add_library(z STATIC ${zlib_sources})
install(TARGETS z)
install(FILES "${SOURCES}/zlib/zlib.h" "${SOURCES}/zlib/zconf.h" TYPE INCLUDE)

if(WIN32)
  include(windows.cmake)
else()
  include(linux.cmake)
endif()
