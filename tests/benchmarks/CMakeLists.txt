# The plugins that benchmark.py needs, built against an installed Pontoon.
cmake_minimum_required(VERSION 3.22)
project(PontoonBenchmarks LANGUAGES CXX)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Pontoon 1 REQUIRED)
pontoon_add_plugin(exact_error exact_error.cc)
pontoon_add_plugin(library_stage library_stage.cc)
add_subdirectory(../plugins/pot_fd pot_fd)
