cmake_minimum_required(VERSION 3.22)
project(Pontoon VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "Waves meeting a partially immersed body")

option(PONTOON_TESTS "Build the tests" ON)
option(PONTOON_WERROR "Treat compiler warnings in the source as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release or Debug" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

include(GNUInstallDirs)
find_package(deal.II 9.4 REQUIRED)
include(${DEAL_II_TARGET_CONFIG})
find_package(MPI REQUIRED COMPONENTS C)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# Installs a folder as share/pontoon/<place>, and links it to the same place in the build directory.
function(pontoon_share folder place)
  get_filename_component(parent ${PROJECT_BINARY_DIR}/share/pontoon/${place} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${folder}
    ${PROJECT_BINARY_DIR}/share/pontoon/${place} SYMBOLIC)
  install(DIRECTORY ${folder}/ DESTINATION share/pontoon/${place} PATTERN __pycache__ EXCLUDE)
endfunction()

pontoon_share(prm prm)
pontoon_share(source/report/pontoon_report python/pontoon_report)

add_subdirectory(source)
if(PONTOON_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
