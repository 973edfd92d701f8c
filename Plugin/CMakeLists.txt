file(GLOB proxies CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/XML/*.xml")

# ParaView 5 cannot make the pages of its help browser with Qt 6. The panel's tooltips need none.
set(help_pages ON)
if(PARAVIEW_QT_MAJOR_VERSION GREATER 5 AND ParaView_VERSION_MAJOR LESS 6)
  set(help_pages OFF)
endif()

paraview_add_plugin(RarefiedFlow
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES RarefiedFlow::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxies}
  XML_DOCUMENTATION ${help_pages}
  DOCUMENTATION_DEPENDENCIES ${proxies}
  SOURCES load_panel.cxx
  EXTRA_INCLUDES load_panel.h
  INITIALIZERS loadRarefiedFlowPanel)
# A missing symbol is then a fault of the build, not a crash of the user's ParaView.
target_link_options(RarefiedFlow PRIVATE LINKER:--no-undefined)
# The arrays of its outputs call back into it when they are freed, so it must stay loaded.
target_link_options(RarefiedFlow PRIVATE LINKER:-z,nodelete)
target_link_libraries(RarefiedFlow PRIVATE ${CMAKE_DL_LIBS})
