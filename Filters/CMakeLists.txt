# The classes named vtk* are wrapped for ParaView's proxies; the other files serve them.
file(GLOB headers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cxx)

# Static, like the core, so that the plugin is one file.
vtk_module_add_module(RarefiedFlow::Filters FORCE_STATIC HEADERS ${headers} SOURCES ${sources})
vtk_module_link(RarefiedFlow::Filters PRIVATE "$<BUILD_INTERFACE:RarefiedFlow::core>")
vtk_module_compile_options(RarefiedFlow::Filters PRIVATE ${rarefied_warnings})
