cmake_minimum_required(VERSION 3.22)
project(Pipeline LANGUAGES CXX)

find_package(Pontoon 1 REQUIRED)
pontoon_add_plugin(pipeline pipeline.cc)
