# cmake -B build -DKMPDFA_URL=URL && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(search C CXX)

include(FetchContent)
FetchContent_Declare(kmpdfa GIT_REPOSITORY ${KMPDFA_URL} GIT_TAG HEAD)
FetchContent_MakeAvailable(kmpdfa)

add_executable(search ../../consumer/search.cpp)
target_link_libraries(search PRIVATE kmpdfa::kmpdfa)

add_executable(search-c ../../consumer/search.c)
target_link_libraries(search-c PRIVATE kmpdfa::kmpdfa)

add_executable(scan ../../consumer/scan.c)
kmpdfa_generate(TARGET scan OUTPUT winston.h PATTERNS WINSTON)
