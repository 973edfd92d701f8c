find_program(PVPYTHON pvpython HINTS "${ParaView_PREFIX_PATH}/bin" REQUIRED)

set(plugin_environment "RAREFIEDFLOW_PLUGIN=$<TARGET_FILE:RarefiedFlow>"
                       "RAREFIEDFLOW_LIBRARY=$<TARGET_FILE:rarefied_c>")

# Runs main.py with the remaining arguments. It exits with 77 when every case was skipped.
function(add_plugin_test name)
  add_test(NAME ${name}
           COMMAND "${PVPYTHON}" --dr --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/main.py" ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77
                       ENVIRONMENT "${plugin_environment}")
endfunction()

# One pvpython process for each file. CTest reports a whole process as passed or skipped, so the
# cases that need the folder ../shared run in a second one: plugin.FILE.shared.
file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  get_filename_component(name "${file}" NAME_WE)
  string(REGEX REPLACE "^test_" "plugin." name "${name}")
  file(STRINGS "${file}" marked REGEX "^@needs_shared|marks? ?= ?needs_shared")
  if(marked)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    add_plugin_test(${name} "${file}" without-shared)
    add_plugin_test(${name}.shared "${file}" only-shared)
  else()
    add_plugin_test(${name} "${file}")
  endif()
endforeach()

# These files run again with the portable plugin. They are the ones that test a front end rather than
# the solver; ./run platforms runs all the others with it too.
set(portable_environment
    "RAREFIEDFLOW_PLUGIN=${PROJECT_SOURCE_DIR}/Plugin/python/rarefiedflow/RarefiedFlowPortable.py"
    "RAREFIEDFLOW_LIBRARY=$<TARGET_FILE:rarefied_c>")
foreach(name body_outline input parallel pieces reader release_scripts release_states reuse sampling
             steps wall_conditions)
  add_plugin_test(portable.${name} "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py" without-shared)
  set_tests_properties(portable.${name} PROPERTIES ENVIRONMENT "${portable_environment}")
endforeach()
