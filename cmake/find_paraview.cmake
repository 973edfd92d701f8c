# Without COMPONENTS, ParaView asks for the development files of all that it was built with.
find_package(ParaView 5.11 QUIET COMPONENTS RemotingCore RemotingServerManager
             RemotingClientServerStream)
if(NOT ParaView_FOUND)
  message(FATAL_ERROR
    "ParaView's development files (5.11 or later) were not found. ${ParaView_NOT_FOUND_MESSAGE}\n"
    "  On Debian 12:            ./run build   (installs them, then builds)\n"
    "  With your own ParaView:  -DParaView_DIR=<its build folder>\n"
    "  For the core alone:      -DRAREFIEDFLOW_PLUGIN=OFF\n"
    "The binaries from paraview.org hold no development files.")
endif()

if(NOT PARAVIEW_USE_QT)
  return()
endif()
# Asking for the component pqComponents would demand the development files of HDF5, NetCDF, GLEW
# and more, none of which these widgets use. So its targets are cut down to what they do use.
find_package(Qt5 5.15 REQUIRED COMPONENTS Widgets)
foreach(library pqWidgets pqCore pqComponents RemotingViews)
  get_target_property(configurations ParaView::${library} IMPORTED_CONFIGURATIONS)
  foreach(configuration IN LISTS configurations)
    set_property(TARGET ParaView::${library}
                 PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES_${configuration} "")
  endforeach()
  set_property(TARGET ParaView::${library}
               PROPERTY INTERFACE_LINK_LIBRARIES ParaView::RemotingServerManager Qt5::Widgets)
endforeach()
