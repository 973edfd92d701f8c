# These are used as headers alone.
find_path(RAREFIED_FAST_FLOAT fast_float/fast_float.h)
need_package(libfast-float-dev RAREFIED_FAST_FLOAT)
find_path(RAREFIED_BOOST boost/math/tools/toms748_solve.hpp)
need_package(libboost-dev RAREFIED_BOOST)
target_include_directories(rarefied_core SYSTEM PRIVATE "${RAREFIED_FAST_FLOAT}" "${RAREFIED_BOOST}")
