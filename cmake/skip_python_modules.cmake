# Debian 13 adds Python's ABI tag to the file name of each of ParaView's Python modules, but
# ParaView's CMake files list the plain names, and stop with an error at the first that is missing.
# The plugin links none of those modules. A list of targets is skipped once all of them exist, so
# this defines an empty target for each module in such a list. Call it before finding ParaView.
function(skip_renamed_python_modules)
  set(folder "${ParaView_DIR}")
  if(NOT folder)
    # No ParaView has this version, so the search names its candidates and loads none of them.
    find_package(ParaView 999 QUIET NO_MODULE)
    if(NOT ParaView_CONSIDERED_CONFIGS)
      return()
    endif()
    list(GET ParaView_CONSIDERED_CONFIGS 0 config)
    get_filename_component(folder "${config}" DIRECTORY)
  endif()

  file(GLOB renamed "${folder}/../../../python3/dist-packages/vtkmodules/vtkCommonCore.*.so")
  if(NOT renamed)
    return()
  endif()
  file(GLOB lists "${folder}/*Python*-targets.cmake" "${folder}/vtk/VTKPython-targets.cmake")
  foreach(list IN LISTS lists)
    file(STRINGS "${list}" lines REGEX "^add_library\\(")
    foreach(line IN LISTS lines)
      string(REGEX REPLACE "^add_library\\(([^ ]+) .*" "\\1" target "${line}")
      add_library(${target} INTERFACE IMPORTED)
    endforeach()
  endforeach()
endfunction()
