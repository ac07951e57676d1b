cmake_minimum_required(VERSION 3.22)
project(KineticEnergy LANGUAGES CXX)

find_package(Pontoon 1 REQUIRED)
pontoon_add_plugin(kinetic_energy kinetic_energy.cc)
