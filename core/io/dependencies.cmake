find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
target_link_libraries(rarefied_core PRIVATE pugixml::pugixml ZLIB::ZLIB)
