# What only the wheel for Linux needs. OpenBLAS and LAPACKE are Debian's static libraries, which hold
# kernels for every x86-64 processor.

# GCC's OpenMP library. Debian's shared one needs a recent glibc, and its static one cannot go into a
# shared library. XCFLAGS leaves out the model of thread-local storage that can make dlopen fail.
include(ExternalProject)
ExternalProject_Add(gomp SOURCE_DIR "${SOURCES}/gcc-12/libgomp" BINARY_DIR gomp
  CONFIGURE_COMMAND <SOURCE_DIR>/configure --quiet --disable-multilib --disable-shared --with-pic
                    --disable-werror --disable-symvers "CC=${CMAKE_C_COMPILER}" "CFLAGS=-O2 -w" FC=no
  BUILD_COMMAND make --silent libgomp.la XCFLAGS=-pthread
  INSTALL_COMMAND "")
install(FILES "${PROJECT_BINARY_DIR}/gomp/.libs/libgomp.a" TYPE LIB)

# The linker finds these stand-ins for glibc before the system's: see old_glibc.py.
add_library(stand_ins STATIC stand_ins.c)
set(glibc "${PROJECT_BINARY_DIR}/glibc")
add_custom_command(OUTPUT "${glibc}/libc.so" DEPENDS old_glibc.py stand_ins
                   COMMAND python3 "${PROJECT_SOURCE_DIR}/old_glibc.py" "${GLIBC}" "${CMAKE_C_COMPILER}"
                           $<TARGET_FILE:stand_ins> "${glibc}")
add_custom_target(old_glibc DEPENDS "${glibc}/libc.so")
add_dependencies(rarefiedflow_geos old_glibc)
target_link_directories(rarefiedflow_geos PRIVATE "${glibc}")
set_target_properties(rarefiedflow_geos PROPERTIES SKIP_BUILD_RPATH ON)
install(DIRECTORY "${glibc}" TYPE LIB)
