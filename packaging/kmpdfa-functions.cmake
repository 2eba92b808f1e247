# What the source tree's CMakeLists.txt and the installed package share.
cmake_policy(VERSION 3.16...3.25)

# Sets `result` to whether the target has no operating system. The Pico SDK calls its system PICO.
function(_kmpdfa_is_bare_metal result)
  set(${result} OFF PARENT_SCOPE)
  if(KMPDFA_BARE_METAL OR CMAKE_SYSTEM_NAME MATCHES "^Generic|^PICO$")
    set(${result} ON PARENT_SCOPE)
  endif()
endfunction()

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
          -DCMAKE_BUILD_TYPE=None -DKMPDFA_TOOLS=ON -DKMPDFA_VECTOR=OFF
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

# Appends `argument` to the list `command`, so that a custom command gets it as it is written. A
# list would split it at a semicolon, and join it to the next after a lone bracket or a backslash.
function(_kmpdfa_append_literally command argument)
  string(REPLACE "$" "$<1:$>" argument "${argument}")
  string(REPLACE ";" "$<SEMICOLON>" argument "${argument}")
  # Each bracket gets a partner, in an expression that gives nothing.
  string(REGEX REPLACE "[][]" "$<0:[>\\0" argument "${argument}")
  string(REPLACE "$<0:[>[" "[$<0:]>" argument "${argument}")
  set(${command} "${${command}};${argument}$<0:>" PARENT_SCOPE)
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
  set(previous "")
  set(pattern_options "")
  set(text_options "")
  math(EXPR last "${ARGC} - 1")
  foreach(index RANGE ${last})
    set(word "${ARGV${index}}")
    if(word MATCHES "^(TARGET|OUTPUT|NAME|PATTERNS|FILES|OPTIONS|DEPENDS)$")
      set(key ${word})
    elseif(key STREQUAL "")
      break()
    elseif(previous MATCHES "^--(separator|wildcard)$" AND NOT word MATCHES "^(--?[a-z]|$)")
      # Joined to its option, a | or ? means nothing to the shell.
      list(POP_BACK arg_OPTIONS)
      _kmpdfa_append_literally(text_options "${previous}=${word}")
    elseif(key STREQUAL "OPTIONS" AND word MATCHES "^--(separator|wildcard)=.")
      _kmpdfa_append_literally(text_options "${word}")
    elseif(NOT key STREQUAL "PATTERNS")
      list(APPEND arg_${key} "${word}")
    elseif(word MATCHES "^[^\r\n]+$")
      string(APPEND arg_PATTERNS "${word}\n")
      _kmpdfa_append_literally(pattern_options "--pattern=${word}")
    else()
      message(FATAL_ERROR "kmpdfa_generate(): a pattern is empty or holds a line break; "
        "write [[\\r\\n]], with OPTIONS --escapes")
    endif()
    set(previous "") # The option that the next word may be a value of.
    if(key STREQUAL "OPTIONS" AND NOT arg_OPTIONS MATCHES "(^|;)(-e|--pattern);[^;]*$")
      set(previous "${word}")
    endif()
  endforeach()
  if(NOT TARGET "${arg_TARGET}" OR arg_OUTPUT STREQUAL "")
    message(FATAL_ERROR "kmpdfa_generate() needs TARGET, a target of yours, and OUTPUT, a file")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/kmpdfa-generated/${arg_TARGET}")
  get_filename_component(output "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${folder}")
  get_filename_component(output_folder "${output}" DIRECTORY)
  file(MAKE_DIRECTORY "${output_folder}")
  if(arg_NAME STREQUAL "" AND NOT output MATCHES "\\.kdf[as]$")
    get_filename_component(stem "${output}" NAME_WE)
    string(MAKE_C_IDENTIFIER "${stem}" arg_NAME)
  endif()
  # A --name among the options wins, and kmpdfa-gen refuses a second. After -e it is a pattern.
  string(REGEX REPLACE ";(-e|--pattern);[^;]*" "" settings ";${arg_OPTIONS}")
  if(NOT arg_NAME STREQUAL "" AND NOT settings MATCHES ";--name[;=]")
    list(PREPEND arg_OPTIONS --name "${arg_NAME}")
  endif()
  if("${settings};-o" MATCHES ";(--separator|--wildcard)=?;+--?[a-z]")
    message(FATAL_ERROR "kmpdfa_generate(): ${CMAKE_MATCH_1} has no value. "
      "Write a semicolon in quotes, and not in a list: ${CMAKE_MATCH_1} \";\"")
  endif()
  if("${settings}${text_options}" MATCHES ";--(columns|separator|comments|header)(;|=|$)")
    # These describe the lines of FILES, and would skip or cut PATTERNS if those were a list too.
    string(APPEND text_options "${pattern_options}")
  elseif(NOT arg_PATTERNS STREQUAL "")
    # The copy keeps its date while the patterns stay the same.
    file(WRITE "${output}.new" "${arg_PATTERNS}")
    configure_file("${output}.new" "${output}.txt" COPYONLY)
    list(PREPEND arg_FILES "${output}.txt")
  endif()
  foreach(list IN LISTS arg_FILES)
    list(APPEND arg_OPTIONS -f "${list}")
  endforeach()
  if(text_options MATCHES "\\$<1:\\$>(\\([A-Za-z_]*\\))")
    message(FATAL_ERROR "kmpdfa_generate(): make would take $${CMAKE_MATCH_1} for a variable; "
      "put that pattern in one of FILES")
  endif()

  _kmpdfa_find_generator(program dependency)
  add_custom_command(OUTPUT "${output}"
    COMMAND "${program}" -o "${output}" ${text_options} ${arg_OPTIONS}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    DEPENDS "${dependency}" ${arg_FILES} ${arg_DEPENDS}
    VERBATIM)
  target_sources(${arg_TARGET} PRIVATE "${output}")
  target_include_directories(${arg_TARGET} PRIVATE "${folder}")
endfunction()
