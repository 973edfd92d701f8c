# Asking for the component pqComponents would demand the development files of HDF5, NetCDF, GLEW
# and more, none of which these widgets use. So its targets are cut down to what they do use.
find_package(Qt5 5.15 REQUIRED COMPONENTS Widgets)
foreach(library pqWidgets pqCore pqComponents)
  get_target_property(configurations ParaView::${library} IMPORTED_CONFIGURATIONS)
  foreach(configuration IN LISTS configurations)
    set_property(TARGET ParaView::${library}
                 PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES_${configuration} "")
  endforeach()
  set_property(TARGET ParaView::${library}
               PROPERTY INTERFACE_LINK_LIBRARIES ParaView::RemotingServerManager Qt5::Widgets)
endforeach()

# All Qt code is in this second library, which RarefiedFlow.so loads in the ParaView window only.
paraview_add_plugin(RarefiedFlowPanel
  VERSION "${PROJECT_VERSION}"
  UI_INTERFACES pqRarefiedPanel
  SOURCES pqRarefiedAbort.cxx pqRarefiedConditions.cxx pqRarefiedPanel.cxx pqRarefiedSummary.cxx)
target_compile_options(RarefiedFlowPanel PRIVATE ${rarefied_warnings})
target_link_libraries(RarefiedFlowPanel PRIVATE ParaView::pqWidgets)
set_target_properties(RarefiedFlowPanel PROPERTIES
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/RarefiedFlow")
add_dependencies(RarefiedFlow RarefiedFlowPanel)
