# The component "wheel": what pip puts into the Python package, beside the package's own files.
install(TARGETS rarefied_c LIBRARY DESTINATION rarefiedflow COMPONENT wheel
        RUNTIME DESTINATION rarefiedflow COMPONENT wheel)
install(FILES core/capi/rarefiedflow.h DESTINATION rarefiedflow COMPONENT wheel)
install(DIRECTORY XML/ DESTINATION rarefiedflow/proxies COMPONENT wheel FILES_MATCHING PATTERN *.xml)
