# cmake -B build --toolchain cortex-m0.cmake && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(modem C)

find_program(KMPDFA_GEN kmpdfa-gen REQUIRED)
add_custom_command(OUTPUT reply.h
  COMMAND ${KMPDFA_GEN} --name reply --layout packed --line-start --longest
          --escapes --columns name,pattern -f ${CMAKE_CURRENT_SOURCE_DIR}/replies.txt -o reply.h
  DEPENDS replies.txt
  VERBATIM)
add_executable(modem.elf modem.c microbit.c reply.h)
target_include_directories(modem.elf PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

target_link_options(modem.elf PRIVATE -nostdlib -T ${CMAKE_CURRENT_SOURCE_DIR}/microbit.ld)
target_link_libraries(modem.elf PRIVATE gcc)
