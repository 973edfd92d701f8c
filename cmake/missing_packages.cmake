# Gathers the system packages that the core lacks, so that one message can name them all.

# Notes a Debian package as missing unless each of the variables that follow it is true.
function(need_package package)
  foreach(found IN LISTS ARGN)
    if(NOT ${found})
      set_property(GLOBAL APPEND PROPERTY rarefied_missing_packages ${package})
    endif()
  endforeach()
endfunction()

function(stop_if_packages_are_missing)
  get_property(missing GLOBAL PROPERTY rarefied_missing_packages)
  if(missing)
    list(REMOVE_DUPLICATES missing)
    list(JOIN missing " " names)
    message(FATAL_ERROR "RarefiedFlow needs system packages that were not found. On Debian, run:\n"
                        "  sudo apt-get install ${names}\n"
                        "For other systems, docs/install.md names the libraries.")
  endif()
endfunction()

# Libraries cannot be looked for without a compiler, so this names every package that the core needs.
function(stop_if_there_is_no_compiler)
  if(CMAKE_CXX_COMPILER OR CMAKE_TOOLCHAIN_FILE OR CMAKE_HOST_WIN32)
    return()
  endif()
  # Under pip, CXX names the compiler that Python was built with, whether or not it is installed.
  separate_arguments(chosen UNIX_COMMAND "$ENV{CXX}")
  find_program(RAREFIED_ANY_COMPILER NAMES ${chosen} c++ g++ clang++ icpx)
  if(RAREFIED_ANY_COMPILER)
    return()
  endif()
  need_package(g++ RAREFIED_ANY_COMPILER)
  file(GLOB lists core/CMakeLists.txt core/*/dependencies.cmake)
  foreach(list IN LISTS lists)
    file(STRINGS "${list}" packages REGEX "^ *need_package\\(")
    list(TRANSFORM packages REPLACE "^ *need_package\\(([^ ]+) .*" "\\1")
    set_property(GLOBAL APPEND PROPERTY rarefied_missing_packages ${packages})
  endforeach()
  stop_if_packages_are_missing()
endfunction()
