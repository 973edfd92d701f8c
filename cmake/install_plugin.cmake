# The component "plugin": the two plugin libraries, the Python package, the manual and the examples.
set(paraview_name "paraview-${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}")
set(plugin_folder "${CMAKE_INSTALL_LIBDIR}/${paraview_name}/plugins/RarefiedFlow")
set(RAREFIEDFLOW_PLUGIN_DIR "${plugin_folder}" CACHE INTERNAL "For ./run install and package")

foreach(target RarefiedFlow RarefiedFlowPanel)
  if(TARGET ${target})
    install(TARGETS ${target} LIBRARY DESTINATION "${plugin_folder}" COMPONENT plugin)
  endif()
endforeach()

set(package_folder "lib/python3/dist-packages/rarefiedflow")
install(DIRECTORY Plugin/python/rarefiedflow/ DESTINATION "${package_folder}" COMPONENT plugin
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY XML/ DESTINATION "${package_folder}/proxies" COMPONENT plugin
        FILES_MATCHING PATTERN *.xml)

# The package finds the libraries through relative links, so the installed tree can be moved.
function(install_link name target)
  file(RELATIVE_PATH target "/${package_folder}" "/${target}")
  install(CODE "
    set(link \"\${CMAKE_INSTALL_PREFIX}/${package_folder}/${name}\")
    file(REMOVE \"\$ENV{DESTDIR}\${link}\")
    file(CREATE_LINK \"${target}\" \"\$ENV{DESTDIR}\${link}\" SYMBOLIC)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES \"\${link}\")" COMPONENT plugin)
endfunction()
install_link(plugin "${plugin_folder}/RarefiedFlow.so")
set(c_library "librarefiedflow${CMAKE_SHARED_LIBRARY_SUFFIX}")
install_link(${c_library} "${CMAKE_INSTALL_LIBDIR}/${c_library}")

set(manual_folder "${CMAKE_INSTALL_DATAROOTDIR}/doc/rarefiedflow")
install(FILES README.md LICENSE DESTINATION "${manual_folder}" COMPONENT plugin)
install(DIRECTORY docs examples DESTINATION "${manual_folder}" COMPONENT plugin
        PATTERN __pycache__ EXCLUDE)
