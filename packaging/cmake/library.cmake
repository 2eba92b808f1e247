file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" src/*.cpp)
list(FILTER sources EXCLUDE REGEX "^src/python/")

# What writes pictures, pages and C headers is compiled apart from the rest.
set(writers ${sources})
list(FILTER writers INCLUDE REGEX "^src/export/(dot|page|c_header)/")
list(REMOVE_ITEM sources ${writers})

# The page's files become string literals.
file(GLOB assets CONFIGURE_DEPENDS src/export/page/assets/*)
foreach(asset IN LISTS assets)
  get_filename_component(name "${asset}" NAME)
  string(MAKE_C_IDENTIFIER "${name}" name)
  file(READ "${asset}" ${name})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
configure_file(src/export/page/assets.cpp.in assets.cpp @ONLY)
list(APPEND writers "${PROJECT_BINARY_DIR}/assets.cpp")

# CMake joins no source that has options of its own, so these are joined here.
if(CMAKE_UNITY_BUILD)
  list(TRANSFORM writers REPLACE "^src/" "")
  list(TRANSFORM writers REPLACE "(.+)" "#include \"\\1\"\n")
  list(JOIN writers "" joined)
  set(writers "${PROJECT_BINARY_DIR}/writers.cpp")
  file(GENERATE OUTPUT "${writers}" CONTENT "${joined}")
endif()
set_source_files_properties(${writers} PROPERTIES COMPILE_OPTIONS "${light_options}")

file(STRINGS src/meson.build abi_version REGEX "^abi_version = ")
string(REGEX MATCH "[0-9]+" abi_version "${abi_version}")

add_library(kmpdfa ${sources} ${writers})
add_library(kmpdfa::kmpdfa ALIAS kmpdfa)
target_include_directories(kmpdfa PUBLIC include PRIVATE src)
target_compile_definitions(kmpdfa PRIVATE "KMPDFA_VERSION=\"${PROJECT_VERSION}\"")
target_compile_options(kmpdfa PRIVATE ${searching_options})
_kmpdfa_ask_for_cxx20(kmpdfa)
set_target_properties(kmpdfa PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  SOVERSION ${abi_version}
  VERSION ${abi_version}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})

# What a C compiler must be told in order to link the static library.
set(cpp_runtime "")
if(NOT MSVC)
  set(cpp_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER cpp_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
  list(TRANSFORM cpp_runtime PREPEND -l)
endif()

if(NOT BUILD_SHARED_LIBS)
  target_link_libraries(kmpdfa INTERFACE ${cpp_runtime})
elseif(WIN32)
  target_compile_definitions(kmpdfa PRIVATE KMPDFA_BUILDING_DLL)
elseif(NOT APPLE)
  target_link_options(kmpdfa PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/exports.map")
endif()

set(highway "")
if(KMPDFA_VECTOR)
  # Conan calls the package highway. It comes first, so that it wins over a copy in the system.
  _kmpdfa_find_headers(highway hwy "highway;hwy" libhwy 1.0.3)
endif()
if(highway)
  message(STATUS "kmpdfa: vector code on x86 and AArch64, with Highway")
  target_include_directories(kmpdfa SYSTEM PRIVATE "${highway}")
  target_compile_definitions(kmpdfa PRIVATE KMPDFA_HAVE_HIGHWAY)
  set_source_files_properties(src/scan/vector/targets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  # src/scan/vector/meson.build says why.
  if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(kmpdfa PRIVATE -Wa,-muse-unaligned-vector-move)
  endif()
else()
  _kmpdfa_go_without(KMPDFA_VECTOR "NO vector code, lanes only, which is several times slower"
    "Highway 1.0.3 or later was not found (Debian: libhwy-dev; see docs/installing.md)")
endif()
