# Finds all that the library needs, and names everything that is missing in one message.

set(missing "")

# Adds a line to that message unless the condition that follows holds.
macro(pontoon_require what debian_package)
  if(NOT (${ARGN}))
    string(APPEND missing "  ${what} (on Debian: ${debian_package})\n")
  endif()
endmacro()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  pontoon_require("GCC 11 or later" g++ CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  pontoon_require("Clang 14 or later" clang CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 14)
endif()

find_package(deal.II 9.4 QUIET CONFIG HINTS ${DEAL_II_DIR} ENV DEAL_II_DIR)
pontoon_require("deal.II 9.4 or later; DEAL_II_DIR may name its folder" libdeal.ii-dev deal.II_FOUND)
if(deal.II_FOUND)
  foreach(feature MPI P4EST TRILINOS)
    pontoon_require("a deal.II with DEAL_II_WITH_${feature}, which that in ${DEAL_II_PATH} lacks"
      libdeal.ii-dev DEAL_II_WITH_${feature})
  endforeach()
endif()

find_package(MPI QUIET COMPONENTS C)
pontoon_require("MPI, the one that deal.II was built with" mpi-default-dev MPI_FOUND)
find_package(CLI11 QUIET)
pontoon_require(CLI11 libcli11-dev CLI11_FOUND)
find_package(Eigen3 QUIET NO_MODULE)
pontoon_require(Eigen libeigen3-dev Eigen3_FOUND)
find_package(fmt 9 QUIET)
pontoon_require("fmt 9 or later" libfmt-dev fmt_FOUND)
find_package(nlohmann_json QUIET)
pontoon_require("nlohmann's JSON" nlohmann-json3-dev nlohmann_json_FOUND)
find_package(ICU QUIET COMPONENTS uc i18n)
pontoon_require(ICU libicu-dev ICU_FOUND)
find_path(CSV_INCLUDE_DIR csv.h)
find_library(CSV_LIBRARY csv)
pontoon_require(libcsv libcsv-dev CSV_INCLUDE_DIR AND CSV_LIBRARY)
find_path(GMSH_INCLUDE_DIR gmsh.h)
find_library(GMSH_LIBRARY gmsh)
pontoon_require("Gmsh's library" libgmsh-dev GMSH_INCLUDE_DIR AND GMSH_LIBRARY)
find_path(MUPARSER_INCLUDE_DIR muParser.h)
find_library(MUPARSER_LIBRARY muparser)
pontoon_require("muParser; deal.II's bundled one has no headers" libmuparser-dev
  MUPARSER_INCLUDE_DIR AND MUPARSER_LIBRARY)
find_package(BLAS QUIET)
pontoon_require("a BLAS" libblas-dev BLAS_FOUND)
find_path(MUMPS_INCLUDE_DIR zmumps_c.h PATH_SUFFIXES MUMPS)
find_library(MUMPS_LIBRARY zmumps)
pontoon_require("MUMPS for complex numbers" libmumps-dev MUMPS_INCLUDE_DIR AND MUMPS_LIBRARY)
find_path(NETCDF_INCLUDE_DIR netcdf_mem.h)
find_library(NETCDF_LIBRARY netcdf)
pontoon_require("NetCDF 4.7 or later" libnetcdf-dev NETCDF_INCLUDE_DIR AND NETCDF_LIBRARY)
find_package(Threads REQUIRED)

if(missing)
  message(FATAL_ERROR "Pontoon needs:\n${missing}CMAKE_PREFIX_PATH may name further places to look.")
endif()

include(${DEAL_II_TARGET_CONFIG})

# deal.II's own assertions are in its debug library.
set(deal_ii_flavour RELEASE)
if(NOT DEAL_II_BUILD_TYPE MATCHES Release OR (DEAL_II_BUILD_TYPE MATCHES Debug
    AND ((PONTOON_SANITIZE AND NOT PONTOON_SANITIZE STREQUAL address) OR CMAKE_BUILD_TYPE STREQUAL Debug)))
  set(deal_ii_flavour DEBUG)
endif()
set(deal_ii_library ${DEAL_II_TARGET_${deal_ii_flavour}})
message(STATUS "Using deal.II ${DEAL_II_VERSION} (${deal_ii_flavour}) in ${DEAL_II_PATH}")

# deal_ii_setup_target would add all its flags, and "-g -O2" doubles the time to compile. Only those
# that choose the processor and the standard library have to agree.
separate_arguments(deal_ii_options UNIX_COMMAND
  "${DEAL_II_CXX_FLAGS} ${DEAL_II_CXX_FLAGS_${deal_ii_flavour}}")
list(FILTER deal_ii_options INCLUDE REGEX "^-(m|stdlib=)")

# From 9.5 on the library's target has these.
set(deal_ii_definitions ${DEAL_II_USER_DEFINITIONS})
if(deal_ii_flavour STREQUAL DEBUG)
  list(APPEND deal_ii_definitions ${DEAL_II_USER_DEFINITIONS_DEBUG})
endif()

# gold reads deal.II's hundred libraries faster, but not every system has it.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold PONTOON_HAS_GOLD)
if(PONTOON_HAS_GOLD AND NOT CMAKE_SHARED_LINKER_FLAGS MATCHES -fuse-ld)
  add_link_options(-fuse-ld=gold)
endif()
