include("${CMAKE_CURRENT_LIST_DIR}/skip_python_modules.cmake")
skip_renamed_python_modules()
# ParaView 5.13's own functions pass empty arguments, of which CMake 3.31 would warn many times.
set(CMAKE_POLICY_DEFAULT_CMP0174 OLD)

# Without COMPONENTS, ParaView asks for the development files of all that it was built with.
find_package(ParaView 5.11 QUIET COMPONENTS RemotingCore RemotingServerManager
             RemotingClientServerStream)
# Debian's package lacks some of those files. A ParaView built elsewhere has them all, and is asked
# for whole, because before 6.1 COMPONENTS misses the VTK modules that a component needs indirectly.
set(paraview_is_whole FALSE)
if(ParaView_DIR AND NOT ParaView_DIR MATCHES "^(/usr)?/lib")
  set(paraview_is_whole TRUE)
  find_package(ParaView 5.11 QUIET)
endif()
if(NOT ParaView_FOUND)
  message(FATAL_ERROR
    "ParaView's development files (5.11 or later) were not found. ${ParaView_NOT_FOUND_MESSAGE}\n"
    "  On Debian 12 or 13:      ./run build   (installs them, then builds)\n"
    "  With your own ParaView:  -DParaView_DIR=<its build folder>\n"
    "  For the core alone:      -DRAREFIEDFLOW_PLUGIN=OFF\n"
    "The binaries from paraview.org hold no development files. With them, use the portable "
    "plugin: see docs/install.md.")
endif()

if(NOT PARAVIEW_USE_QT)
  return()
endif()
if(NOT PARAVIEW_QT_MAJOR_VERSION)
  set(PARAVIEW_QT_MAJOR_VERSION 5)  # ParaView says which Qt it uses from 5.12 on
endif()
set(qt Qt${PARAVIEW_QT_MAJOR_VERSION})
find_package(${qt} REQUIRED COMPONENTS Widgets)
if(${qt}_VERSION VERSION_LESS 5.15)
  message(FATAL_ERROR "The panel needs Qt 5.15 or later, and ParaView uses ${${qt}_VERSION}.")
endif()

if(paraview_is_whole)
  return()
endif()
# Asking for the component pqComponents would demand the development files of HDF5, NetCDF, GLEW
# and more, none of which these widgets use. So its targets are cut down to what they do use.
# pqServer.h includes a header of ParaView's test player, though nothing here calls that.
get_target_property(testing_headers ParaView::qttesting INTERFACE_INCLUDE_DIRECTORIES)
set_property(TARGET ParaView::pqCore APPEND PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${testing_headers})
foreach(library pqWidgets pqCore pqComponents RemotingViews)
  get_target_property(configurations ParaView::${library} IMPORTED_CONFIGURATIONS)
  foreach(configuration IN LISTS configurations)
    set_property(TARGET ParaView::${library}
                 PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES_${configuration} "")
  endforeach()
  set_property(TARGET ParaView::${library}
               PROPERTY INTERFACE_LINK_LIBRARIES ParaView::RemotingServerManager ${qt}::Widgets)
endforeach()
