file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.cc)
file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cc)
file(GLOB gdal_sources CONFIGURE_DEPENDS input/survey/module/*.cc)
list(REMOVE_ITEM library_sources ${command_sources} ${gdal_sources}
  ${CMAKE_CURRENT_SOURCE_DIR}/output/module/netcdf.cc)

add_library(pontoon_library SHARED ${library_sources})
set_target_properties(pontoon_library PROPERTIES
  OUTPUT_NAME pontoon EXPORT_NAME pontoon SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(pontoon_library INTERFACE cxx_std_17)
target_link_options(pontoon_library PUBLIC ${sanitizers})
target_include_directories(pontoon_library
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

target_include_directories(pontoon_library SYSTEM
  PUBLIC ${DEAL_II_INCLUDE_DIRS}
    $<BUILD_INTERFACE:$<TARGET_PROPERTY:${deal_ii_library},INTERFACE_INCLUDE_DIRECTORIES>>
  PRIVATE ${CSV_INCLUDE_DIR} ${GMSH_INCLUDE_DIR} ${MUMPS_INCLUDE_DIR} ${MUPARSER_INCLUDE_DIR})
target_compile_definitions(pontoon_library PUBLIC ${deal_ii_definitions} OMPI_SKIP_MPICXX)
target_compile_options(pontoon_library PUBLIC ${deal_ii_options})
# muParser comes before deal.II, which may hold another version of it.
target_link_libraries(pontoon_library
  PUBLIC MPI::MPI_C
  PRIVATE ${MUPARSER_LIBRARY} ${deal_ii_library} ${GMSH_LIBRARY} ${MUMPS_LIBRARY} BLAS::BLAS
    ${CSV_LIBRARY} ICU::i18n ICU::uc
    Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})

# Their complex products need no checks for infinities, which would take most of the time.
file(GLOB response_sources CONFIGURE_DEPENDS response/*.cc panels/*.cc models/linear/*.cc)
set_source_files_properties(${response_sources} PROPERTIES
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-fcx-fortran-rules>)

# These passes turn the choices in a long kernel into branches, which GCC then cannot vectorize.
file(GLOB_RECURSE plan_sources models/shallow/plan/dynamics/*.cc models/shallow/plan/results/*.cc)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_source_files_properties(${plan_sources} PROPERTIES
    COMPILE_OPTIONS "-fno-thread-jumps;-fno-tree-pre;-fno-split-paths")
endif()

# Either runs on any processor, and gives the same results but for round-off.
set(usual_lanes 4)
if(NOT CMAKE_CROSSCOMPILING AND EXISTS /proc/cpuinfo)
  file(STRINGS /proc/cpuinfo wide REGEX avx512f LIMIT_COUNT 1)
  if(wide)
    set(usual_lanes 8)
  endif()
endif()
set(PONTOON_LANES ${usual_lanes} CACHE STRING "Cells at once in Pot's kernels: 8 for AVX-512, or else 4")
if(NOT PONTOON_LANES MATCHES "^[48]$")
  message(FATAL_ERROR "PONTOON_LANES is 4 or 8.")
endif()
target_compile_definitions(pontoon_library PUBLIC $<BUILD_INTERFACE:PONTOON_LANES=${PONTOON_LANES}>)

add_executable(pontoon ${command_sources})
target_include_directories(pontoon PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pontoon PRIVATE pontoon_library CLI11::CLI11 fmt::fmt)

add_library(pontoon_netcdf MODULE output/module/netcdf.cc)
target_include_directories(pontoon_netcdf PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${NETCDF_INCLUDE_DIR})
target_link_libraries(pontoon_netcdf PRIVATE ${NETCDF_LIBRARY})
target_link_options(pontoon_netcdf PRIVATE ${sanitizers})
set_target_properties(pontoon_netcdf PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(pontoon pontoon_netcdf)
install(TARGETS pontoon_netcdf DESTINATION ${CMAKE_INSTALL_LIBDIR})

set(targets pontoon_library pontoon pontoon_netcdf)
find_package(GDAL 3.6 QUIET)
if(GDAL_FOUND)
  add_library(pontoon_gdal MODULE ${gdal_sources})
  target_include_directories(pontoon_gdal PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(pontoon_gdal PRIVATE GDAL::GDAL)
  target_link_options(pontoon_gdal PRIVATE ${sanitizers})
  set_target_properties(pontoon_gdal PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  add_dependencies(pontoon pontoon_gdal)
  install(TARGETS pontoon_gdal DESTINATION ${CMAKE_INSTALL_LIBDIR})
  list(APPEND targets pontoon_gdal)
else()
  message(WARNING "Without GDAL 3.6 or later (on Debian: libgdal-dev) a bed cannot come from a survey.")
endif()

foreach(target ${targets})
  target_compile_definitions(${target} PRIVATE PONTOON_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wno-psabi $<$<BOOL:${PONTOON_WERROR}>:-Werror>
    # Square roots and choices then vectorize, and a * b + c becomes one instruction if there is one.
    -fno-math-errno -fno-trapping-math -ffp-contract=fast
    # Without this a shared library inlines none of its functions that are not declared inline.
    -fno-semantic-interposition)
  target_link_options(${target} PRIVATE LINKER:--as-needed)
endforeach()

include(cmake/load_order.cmake)
