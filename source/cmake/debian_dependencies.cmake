# Run by cpack. Its own search for libraries would include the adaptor's, and so make ParaView
# compulsory; this asks about the executable, the core library and the module for NetCDF alone.

if(CPACK_GENERATOR STREQUAL DEB)
  set(build ${CPACK_PONTOON_BUILD_DIRECTORY})
  file(WRITE ${build}/package/debian/control "")
  execute_process(
    COMMAND dpkg-shlibdeps -O --ignore-missing-info -l${build} ${build}/pontoon ${build}/libpontoon.so
      ${build}/libpontoon_netcdf.so
    WORKING_DIRECTORY ${build}/package
    OUTPUT_VARIABLE found ERROR_VARIABLE complaints)
  if(NOT found MATCHES "shlibs:Depends=([^\n]+)")
    message(FATAL_ERROR "dpkg-shlibdeps, of the package dpkg-dev, failed. ${complaints}")
  endif()
  string(PREPEND CPACK_DEBIAN_PACKAGE_DEPENDS "${CMAKE_MATCH_1}, ")
endif()
