file(GLOB proxies CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/XML/*.xml")

paraview_add_plugin(RarefiedFlow
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES RarefiedFlow::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxies})
