# The library and the tools, for projects that use CMake. Meson is kmpdfa's own build: the versions
# are read from its files, and test/install checks that both compile the same sources.
cmake_minimum_required(VERSION 3.16...3.25)

file(STRINGS meson.build version REGEX "^  version: ")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(kmpdfa VERSION ${version} DESCRIPTION "Precompiled DFA string matching" LANGUAGES NONE)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
include(packaging/kmpdfa-functions.cmake)
_kmpdfa_is_bare_metal(bare_metal)
set(hosted ON)
if(bare_metal)
  set(hosted OFF)
endif()
option(KMPDFA_LIBRARY "Build libkmpdfa. kmpdfa::rt needs none" ${hosted})
option(KMPDFA_INSTALL "Install kmpdfa" ${top_level})
set(KMPDFA_VECTOR AUTO CACHE STRING "Build the vector filters (needs Highway): AUTO, ON or OFF")
set(KMPDFA_TOOLS AUTO CACHE STRING "Build the tools (needs CLI11): AUTO, ON or OFF")

set_property(GLOBAL PROPERTY KMPDFA_SOURCE_DIR "${PROJECT_SOURCE_DIR}")

add_library(kmpdfa-rt INTERFACE)
add_library(kmpdfa::rt ALIAS kmpdfa-rt)
_kmpdfa_give_headers(kmpdfa-rt "${PROJECT_SOURCE_DIR}/include")
if(NOT KMPDFA_LIBRARY)
  return()
endif()

if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
enable_language(CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

# Each target's sources are joined into one file, so that the headers are compiled once.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(searching_options "")
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # meson.build says why.
  add_compile_options(-Wno-subobject-linkage)
  set(searching_options --param=inline-unit-growth=100)
endif()

# `light_options` is for the code that searches nothing. meson.build says why.
set(light_options "$<$<OR:$<CONFIG:Release>,$<CONFIG:RelWithDebInfo>>:-O1>")
if(MSVC)
  add_compile_options(/utf-8 /bigobj)
  set(light_options "")
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "-O")
  # CMake's default is not to optimise, and a search is then many times slower.
  add_compile_options(-O3)
  set(light_options -O1)
endif()

include(packaging/cmake/packages.cmake)
include(packaging/cmake/library.cmake)
include(packaging/cmake/tools.cmake)
if(KMPDFA_INSTALL)
  include(packaging/cmake/install.cmake)
endif()
