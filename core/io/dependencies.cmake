find_package(pugixml REQUIRED)
target_link_libraries(rarefied_core PRIVATE pugixml::pugixml)
