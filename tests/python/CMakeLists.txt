# The system's Python comes first, since it is the one that Debian's pytest and NumPy are for.
find_program(RAREFIED_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  get_filename_component(name "${file}" NAME_WE)
  string(REGEX REPLACE "^test_" "python." name "${name}")
  add_test(NAME ${name} COMMAND "${RAREFIED_TEST_PYTHON}" -m pytest -q -ra "${file}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900
                       ENVIRONMENT "RAREFIEDFLOW_LIBRARY=$<TARGET_FILE:rarefied_c>")
endforeach()
