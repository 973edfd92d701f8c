# It is used as headers alone.
find_path(RAREFIED_FAST_FLOAT fast_float/fast_float.h REQUIRED)
target_include_directories(rarefied_core SYSTEM PRIVATE "${RAREFIED_FAST_FLOAT}")
