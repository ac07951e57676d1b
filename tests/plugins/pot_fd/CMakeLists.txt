cmake_minimum_required(VERSION 3.22)
project(PotFiniteDifferences LANGUAGES C CXX)

find_package(Pontoon 1 REQUIRED)
pontoon_add_plugin(pot_fd grid.cc laplace.cc model.cc view.cc)
