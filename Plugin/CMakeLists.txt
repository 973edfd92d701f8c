file(GLOB proxies CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/XML/*.xml")

paraview_add_plugin(RarefiedFlow
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES RarefiedFlow::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxies}
  DOCUMENTATION_DEPENDENCIES ${proxies}
  SOURCES load_panel.cxx
  EXTRA_INCLUDES load_panel.h
  INITIALIZERS loadRarefiedFlowPanel)
# A missing symbol is then a fault of the build, not a crash of the user's ParaView.
target_link_options(RarefiedFlow PRIVATE LINKER:--no-undefined)
# The arrays of its outputs call back into it when they are freed, so it must stay loaded.
target_link_options(RarefiedFlow PRIVATE LINKER:-z,nodelete)
target_link_libraries(RarefiedFlow PRIVATE ${CMAKE_DL_LIBS})
