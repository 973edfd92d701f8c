# OpenBLAS carries LAPACK; LAPACKE is its C interface.
if(WIN32 OR APPLE)
  # Here each call is bound to the library that it was linked with, so a shared OpenBLAS serves. Its
  # usual builds for these systems include LAPACKE.
  find_library(RAREFIED_OPENBLAS openblas REQUIRED)
  find_path(RAREFIED_OPENBLAS_HEADERS openblas_config.h PATH_SUFFIXES openblas REQUIRED)
  target_include_directories(rarefied_core SYSTEM PRIVATE "${RAREFIED_OPENBLAS_HEADERS}")
  target_link_libraries(rarefied_core PRIVATE "${RAREFIED_OPENBLAS}")
  return()
endif()

# Elsewhere both are linked statically and hidden. As shared libraries their calls would bind to
# whichever BLAS the host program had loaded first, and the reference BLAS is several times slower.
# The build for OpenMP shares our threads.
find_library(RAREFIED_OPENBLAS_ARCHIVE NAMES openblas-openmp/libopenblas.a libopenblas.a)
need_package(libopenblas-openmp-dev RAREFIED_OPENBLAS_ARCHIVE)
find_library(RAREFIED_LAPACKE_ARCHIVE NAMES liblapacke.a)
need_package(liblapacke-dev RAREFIED_LAPACKE_ARCHIVE)
set(RAREFIED_FORTRAN_RUNTIME -l:libgfortran.so.5 CACHE STRING "What LAPACK's Fortran code links to")
target_link_libraries(rarefied_core PRIVATE "${RAREFIED_LAPACKE_ARCHIVE}"
                      "${RAREFIED_OPENBLAS_ARCHIVE}" ${RAREFIED_FORTRAN_RUNTIME})
# This is given as a library, not as a link option. The plugin that ParaView 5.13's CMake functions
# define gets no link options from the libraries that its modules use.
target_link_libraries(rarefied_core PRIVATE "-Wl,--exclude-libs,libopenblas.a:liblapacke.a")
