set(BUILD_SHARED_LIBS ON)
set(CMAKE_UNITY_BUILD ${RAREFIEDFLOW_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)  # all the sources of a target make one unit
add_compile_options(${rarefied_light_optimisation})
paraview_plugin_scan(PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
                                  "${PROJECT_SOURCE_DIR}/Plugin/Panel/paraview.plugin"
                     PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION lib INSTALL_HEADERS OFF
                      ADD_INSTALL_RPATHS OFF)
if(TARGET RarefiedFlowPanel)
  add_dependencies(RarefiedFlow RarefiedFlowPanel)
endif()
