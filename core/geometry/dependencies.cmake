# GEOS overlays polygons. Only its C interface is used, which is the stable one.
find_library(RAREFIED_GEOS geos_c)
find_path(RAREFIED_GEOS_HEADERS geos_c.h)
need_package(libgeos-dev RAREFIED_GEOS RAREFIED_GEOS_HEADERS)
target_link_libraries(rarefied_core PRIVATE "${RAREFIED_GEOS}")

find_path(RAREFIED_NANOFLANN nanoflann.hpp)
need_package(libnanoflann-dev RAREFIED_NANOFLANN)
target_include_directories(rarefied_core SYSTEM PRIVATE "${RAREFIED_GEOS_HEADERS}"
                           "${RAREFIED_NANOFLANN}")
