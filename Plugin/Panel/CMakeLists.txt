# All Qt code is in this second library, which RarefiedFlow.so loads in the ParaView window only.
paraview_add_plugin(RarefiedFlowPanel
  VERSION "${PROJECT_VERSION}"
  UI_INTERFACES pqRarefiedPanel
  SOURCES pqRarefiedAbort.cxx pqRarefiedConditions.cxx pqRarefiedFailure.cxx pqRarefiedPanel.cxx
          pqRarefiedSummary.cxx pqRarefiedSweepChart.cxx pqRarefiedFit.cxx pqRarefiedMarks.cxx
          pqRarefiedPicker.cxx pqRarefiedStreamlines.cxx pqRarefiedUnit.cxx
          pqRarefiedWallColors.cxx pqRarefiedRescale.cxx pqRarefiedStep.cxx
          pqRarefiedSweepRange.cxx pqRarefiedUndo.cxx)
# This generated file includes a header that has no include guard, and so does moc's output.
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/RarefiedFlowPanelPlugin.cxx"
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(RarefiedFlowPanel PRIVATE ${rarefied_warnings})
target_link_libraries(RarefiedFlowPanel PRIVATE ParaView::pqWidgets ParaView::RemotingViews)
set_target_properties(RarefiedFlowPanel PROPERTIES
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/RarefiedFlow")
