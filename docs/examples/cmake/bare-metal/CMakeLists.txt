# cmake -B build --toolchain ../../firmware/cortex-m0.cmake && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(modem C)
set(firmware ${CMAKE_CURRENT_SOURCE_DIR}/../../firmware)

if(KMPDFA_CHECKOUT)
  add_subdirectory(${KMPDFA_CHECKOUT} kmpdfa)
else()
  find_package(kmpdfa 1.0 REQUIRED)
endif()

add_executable(modem.elf ${firmware}/modem.c ${firmware}/microbit.c)
kmpdfa_generate(TARGET modem.elf OUTPUT reply.h FILES ${firmware}/replies.txt
  OPTIONS --layout packed --line-start --longest --escapes --columns name,pattern)
target_link_options(modem.elf PRIVATE -nostdlib -T ${firmware}/microbit.ld)
target_link_libraries(modem.elf PRIVATE gcc)

add_library(watch STATIC ${firmware}/watch.c)
target_link_libraries(watch PRIVATE kmpdfa::rt)
