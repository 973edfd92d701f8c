# OpenBLAS carries LAPACK; LAPACKE is its C interface. Both are linked statically and hidden. As
# shared libraries their calls would bind to whichever BLAS the host program had loaded first, and
# the reference BLAS is several times slower. The build for OpenMP shares our threads.
find_library(RAREFIED_OPENBLAS_ARCHIVE NAMES openblas-openmp/libopenblas.a libopenblas.a REQUIRED)
find_library(RAREFIED_LAPACKE_ARCHIVE NAMES liblapacke.a REQUIRED)
target_link_libraries(rarefied_core PRIVATE "${RAREFIED_LAPACKE_ARCHIVE}"
                      "${RAREFIED_OPENBLAS_ARCHIVE}" -l:libgfortran.so.5)
# This is given as a library, not as a link option. The plugin that ParaView 5.13's CMake functions
# define gets no link options from the libraries that its modules use.
target_link_libraries(rarefied_core PRIVATE "-Wl,--exclude-libs,libopenblas.a:liblapacke.a")
