# What `cmake --install` and `cpack` deliver. Every path in it is relative, so it can be moved.

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(pontoon PROPERTIES INSTALL_RPATH $ORIGIN/${bin_to_lib})
# A deal.II or ParaView outside the system's folders is found where it was when building.
set_target_properties(pontoon pontoon_library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS pontoon)
install(TARGETS pontoon_library EXPORT PontoonTargets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/pontoon TYPE INCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/pontoon)
install(DIRECTORY doc DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/pontoon)

include(CMakePackageConfigHelpers)
set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/Pontoon)
configure_file(${CMAKE_CURRENT_LIST_DIR}/PontoonConfig.cmake.in package/PontoonConfig.cmake @ONLY)
write_basic_package_version_file(package/PontoonConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT PontoonTargets NAMESPACE Pontoon:: DESTINATION ${package_directory})
install(FILES
  ${PROJECT_BINARY_DIR}/package/PontoonConfig.cmake
  ${PROJECT_BINARY_DIR}/package/PontoonConfigVersion.cmake
  DESTINATION ${package_directory})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME pontoon)
set(CPACK_PACKAGE_CONTACT "The Pontoon project" CACHE STRING "The Debian package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Run-up, transmission and loads from potential flow, the Serre-Green-Naghdi
equations and the Saint-Venant equations.")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mpi-default-bin, python3, python3-numpy, libjs-dygraphs")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, libdeal.ii-dev, python3-matplotlib")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gdal-bin, libopenblas0-serial")
if(TARGET pontoon_catalyst)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", python3-paraview, xvfb, libgl1-mesa-dri")
endif()
set(CPACK_PONTOON_BUILD_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/debian_dependencies.cmake)
include(CPack)
