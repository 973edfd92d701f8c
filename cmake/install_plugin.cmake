# The component "plugin": the two libraries, the Python package, the manual and the examples.
set(paraview_name "paraview-${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}")
set(plugin_folder "${CMAKE_INSTALL_LIBDIR}/${paraview_name}/plugins/RarefiedFlow")
set(RAREFIEDFLOW_PLUGIN_DIR "${plugin_folder}" CACHE INTERNAL "For ./run install and package")

foreach(target RarefiedFlow RarefiedFlowPanel)
  if(TARGET ${target})
    install(TARGETS ${target} LIBRARY DESTINATION "${plugin_folder}" COMPONENT plugin)
  endif()
endforeach()

# The package finds the plugin through a relative link, so the installed tree can be moved.
set(package_folder "lib/python3/dist-packages/rarefiedflow")
file(RELATIVE_PATH link "/${package_folder}" "/${plugin_folder}/RarefiedFlow.so")
install(DIRECTORY Plugin/python/rarefiedflow/ DESTINATION "${package_folder}" COMPONENT plugin
        PATTERN __pycache__ EXCLUDE)
install(CODE "
  set(link \"\${CMAKE_INSTALL_PREFIX}/${package_folder}/plugin\")
  file(REMOVE \"\$ENV{DESTDIR}\${link}\")
  file(CREATE_LINK \"${link}\" \"\$ENV{DESTDIR}\${link}\" SYMBOLIC)
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES \"\${link}\")" COMPONENT plugin)

set(manual_folder "${CMAKE_INSTALL_DATAROOTDIR}/doc/rarefiedflow")
install(FILES README.md LICENSE DESTINATION "${manual_folder}" COMPONENT plugin)
install(DIRECTORY docs examples DESTINATION "${manual_folder}" COMPONENT plugin
        PATTERN __pycache__ EXCLUDE)
