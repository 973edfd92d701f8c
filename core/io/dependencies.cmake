find_package(pugixml QUIET)
need_package(libpugixml-dev pugixml_FOUND)
find_package(ZLIB QUIET)
need_package(zlib1g-dev ZLIB_FOUND)
target_link_libraries(rarefied_core PRIVATE pugixml::pugixml ZLIB::ZLIB)
if(APPLE)
  target_link_libraries(rarefied_core PRIVATE iconv)  # glibc has it built in
endif()
