find_program(PVPYTHON pvpython HINTS "${ParaView_PREFIX_PATH}/bin" REQUIRED)

# One pvpython process for each file.
file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  get_filename_component(name "${file}" NAME_WE)
  string(REGEX REPLACE "^test_" "plugin." name "${name}")
  add_test(NAME ${name}
           COMMAND "${PVPYTHON}" --dr --no-mpi
                   "${CMAKE_CURRENT_SOURCE_DIR}/main.py" "${file}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900
                       ENVIRONMENT "RAREFIEDFLOW_PLUGIN=$<TARGET_FILE:RarefiedFlow>")
endforeach()
