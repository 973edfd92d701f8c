# What only the wheel for Windows needs.

# OpenBLAS comes ready built, for every x86-64 processor, with "scipy_" before each function's name.
# The headers lose that prefix, and the import library puts it back. The DLL is renamed, because
# Windows would take any DLL of the same name that the process had already loaded.
set(openblas "${SOURCES}/scipy-openblas32/scipy_openblas32")
set(functions "")
file(GLOB headers RELATIVE "${openblas}/include" "${openblas}/include/*.h")
foreach(header IN LISTS headers)
  file(READ "${openblas}/include/${header}" text)
  string(REPLACE "scipy_" "" text "${text}")
  string(REGEX MATCHALL "(cblas|openblas|LAPACKE)_[a-z0-9_]+" found "${text}")
  list(APPEND functions ${found})
  file(GENERATE OUTPUT openblas/${header} CONTENT "${text}")
endforeach()
list(REMOVE_DUPLICATES functions)
list(TRANSFORM functions REPLACE ".+" "\\0 == scipy_\\0\n")
list(JOIN functions "" imports)
file(CONFIGURE OUTPUT openblas.def CONTENT "LIBRARY librarefiedflow_openblas.dll\nEXPORTS\n${imports}")
add_custom_command(OUTPUT libopenblas.a DEPENDS "${PROJECT_BINARY_DIR}/openblas.def"
                   COMMAND "${CMAKE_DLLTOOL}" --input-def openblas.def --output-lib libopenblas.a)
add_custom_target(openblas ALL DEPENDS libopenblas.a)
install(DIRECTORY "${PROJECT_BINARY_DIR}/openblas/" TYPE INCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/libopenblas.a" TYPE LIB)
install(FILES "${openblas}/lib/libscipy_openblas.dll" TYPE BIN RENAME librarefiedflow_openblas.dll)

# These libraries are headers alone, so Debian's serve. The cross-compiler must not see the rest of
# /usr/include, which is for Linux.
file(MAKE_DIRECTORY "${CMAKE_INSTALL_PREFIX}/include")
foreach(name boost fast_float nanoflann.hpp)
  file(CREATE_LINK /usr/include/${name} "${CMAKE_INSTALL_PREFIX}/include/${name}" SYMBOLIC)
endforeach()
