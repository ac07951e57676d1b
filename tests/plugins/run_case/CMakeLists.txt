cmake_minimum_required(VERSION 3.22)
project(RunCase LANGUAGES CXX)

find_package(Pontoon 1 REQUIRED)
add_executable(drafts drafts.cc)
target_link_libraries(drafts PRIVATE Pontoon::pontoon)
