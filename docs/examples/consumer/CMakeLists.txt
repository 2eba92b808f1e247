# cmake -B build -DSOURCE=search.c -DLANGUAGE=C gives the same program in C.
cmake_minimum_required(VERSION 3.16)
set(SOURCE search.cpp CACHE STRING "The program's source")
set(LANGUAGE CXX CACHE STRING "Its language")
project(search ${LANGUAGE})
add_executable(search ${SOURCE})

find_package(kmpdfa 1.0 REQUIRED)
target_link_libraries(search PRIVATE kmpdfa::kmpdfa)
