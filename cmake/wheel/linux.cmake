# The toolchain of the wheel for Linux. The C++ library is linked statically, since that of the host
# program may be old. Unused code is dropped, and a function that the old glibc lacks is an error.
set(CMAKE_C_COMPILER gcc)
set(CMAKE_CXX_COMPILER g++)
set(CMAKE_SHARED_LINKER_FLAGS_INIT "-static-libstdc++ -Wl,--gc-sections,--no-undefined")
# The compiler refers to this function weakly, which would leave it to the host's C++ library.
string(APPEND CMAKE_SHARED_LINKER_FLAGS_INIT " -Wl,--undefined=__cxa_pure_virtual")
