# What the source tree's CMakeLists.txt and the installed package share.
cmake_policy(VERSION 3.16...3.25)

# Makes the INTERFACE library `target` give the headers under `include`.
function(_kmpdfa_give_headers target include)
  # A cross compiler that is shown /usr/include would take the wrong C library's headers from it.
  if(CMAKE_CROSSCOMPILING AND EXISTS "${include}/stdint.h")
    file(COPY "${include}/kmpdfa" DESTINATION "${CMAKE_CURRENT_BINARY_DIR}/kmpdfa-include")
    set(include "${CMAKE_CURRENT_BINARY_DIR}/kmpdfa-include")
  endif()
  set_property(TARGET ${target} PROPERTY INTERFACE_INCLUDE_DIRECTORIES "${include}")
endfunction()

# A project in C alone has no C++ standard to raise.
function(_kmpdfa_ask_for_cxx20 target)
  set_property(TARGET ${target} APPEND PROPERTY
    INTERFACE_COMPILE_FEATURES "$<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>")
endfunction()

# Sets `program` to a kmpdfa-gen that runs on this machine, and `dependency` to what makes it.
function(_kmpdfa_find_generator program dependency)
  get_property(source GLOBAL PROPERTY KMPDFA_SOURCE_DIR)
  if(NOT KMPDFA_GEN AND TARGET kmpdfa::gen)
    set(${program} "$<TARGET_FILE:kmpdfa::gen>" PARENT_SCOPE)
    set(${dependency} "$<TARGET_FILE:kmpdfa::gen>" PARENT_SCOPE)
    return()
  endif()

  find_program(KMPDFA_GEN kmpdfa-gen NO_CMAKE_FIND_ROOT_PATH DOC "kmpdfa-gen, for this machine")
  if(KMPDFA_GEN)
    set(${program} "${KMPDFA_GEN}" PARENT_SCOPE)
    set(${dependency} "${KMPDFA_GEN}" PARENT_SCOPE)
  elseif(source AND CMAKE_CROSSCOMPILING)
    set(build "${CMAKE_BINARY_DIR}/kmpdfa-host")
    if(NOT TARGET kmpdfa-host)
      include(ExternalProject)
      ExternalProject_Add(kmpdfa-host SOURCE_DIR "${source}" BINARY_DIR "${build}"
        CONFIGURE_COMMAND "${CMAKE_COMMAND}" -E env --unset=CC --unset=CXX --unset=CXXFLAGS
          --unset=LDFLAGS --unset=CMAKE_TOOLCHAIN_FILE
          "${CMAKE_COMMAND}" -S "${source}" -B "${build}" -G "${CMAKE_GENERATOR}"
          -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON -DKMPDFA_TOOLS=ON -DKMPDFA_VECTOR=OFF
          "-DCMAKE_RUNTIME_OUTPUT_DIRECTORY=$<1:${build}>"
        BUILD_COMMAND "${CMAKE_COMMAND}" --build "${build}" --target kmpdfa-gen
        INSTALL_COMMAND "")
    endif()
    set(${program} "${build}/kmpdfa-gen" PARENT_SCOPE)
    set(${dependency} kmpdfa-host PARENT_SCOPE)
  else()
    message(FATAL_ERROR "kmpdfa_generate() needs kmpdfa-gen, which is built where CLI11 is found "
      "(Debian: libcli11-dev). Or put it on PATH, or name it in KMPDFA_GEN.")
  endif()
endfunction()

# kmpdfa_generate(TARGET target OUTPUT file [NAME name] [PATTERNS pattern...] [FILES list...]
#                 [OPTIONS option...] [DEPENDS file...])
#
# Has kmpdfa-gen write `file` at build time, where the sources of `target` can include it.
function(kmpdfa_generate)
  foreach(key TARGET OUTPUT NAME PATTERNS FILES OPTIONS DEPENDS)
    set(arg_${key} "")
  endforeach()
  # A pattern may hold the ; [ and \ that a CMake list cannot, so patterns go one to a line.
  set(key "")
  math(EXPR last "${ARGC} - 1")
  foreach(index RANGE ${last})
    set(word "${ARGV${index}}")
    if(word MATCHES "^(TARGET|OUTPUT|NAME|PATTERNS|FILES|OPTIONS|DEPENDS)$")
      set(key ${word})
    elseif(key STREQUAL "")
      break()
    elseif(NOT key STREQUAL "PATTERNS")
      list(APPEND arg_${key} "${word}")
    elseif(word MATCHES "^[^\r\n]+$")
      string(APPEND arg_PATTERNS "${word}\n")
    else()
      message(FATAL_ERROR "kmpdfa_generate(): a pattern is empty or holds a line break; "
        "write [[\\r\\n]], with OPTIONS --escapes")
    endif()
  endforeach()
  if(NOT TARGET "${arg_TARGET}" OR arg_OUTPUT STREQUAL "")
    message(FATAL_ERROR "kmpdfa_generate() needs TARGET, a target of yours, and OUTPUT, a file")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/kmpdfa-generated/${arg_TARGET}")
  get_filename_component(output "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${folder}")
  get_filename_component(output_folder "${output}" DIRECTORY)
  file(MAKE_DIRECTORY "${output_folder}")
  if(arg_NAME STREQUAL "" AND NOT output MATCHES "\\.kdfa$")
    get_filename_component(stem "${output}" NAME_WE)
    string(MAKE_C_IDENTIFIER "${stem}" arg_NAME)
  endif()
  # A --name among the options wins, and kmpdfa-gen refuses a second. After -e it is a pattern.
  string(REGEX REPLACE ";(-e|--pattern);[^;]*" "" settings ";${arg_OPTIONS}")
  if(NOT arg_NAME STREQUAL "" AND NOT settings MATCHES ";--name[;=]")
    list(PREPEND arg_OPTIONS --name "${arg_NAME}")
  endif()
  if(NOT arg_PATTERNS STREQUAL "")
    # The copy keeps its date while the patterns stay the same.
    file(WRITE "${output}.new" "${arg_PATTERNS}")
    configure_file("${output}.new" "${output}.txt" COPYONLY)
    list(PREPEND arg_FILES "${output}.txt")
  endif()
  foreach(list IN LISTS arg_FILES)
    list(APPEND arg_OPTIONS -f "${list}")
  endforeach()

  _kmpdfa_find_generator(program dependency)
  add_custom_command(OUTPUT "${output}"
    COMMAND "${program}" -o "${output}" ${arg_OPTIONS}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    DEPENDS "${dependency}" ${arg_FILES} ${arg_DEPENDS}
    VERBATIM)
  target_sources(${arg_TARGET} PRIVATE "${output}")
  target_include_directories(${arg_TARGET} PRIVATE "${folder}")
endfunction()
