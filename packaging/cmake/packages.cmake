find_package(PkgConfig QUIET)

# Sets `result` to the folders of a package's headers, or to nothing. The package may be part
# of this build already, or be known to CMake or to pkg-config. `packages` lists the names that
# CMake may know it by, and its target is PACKAGE::`name` in each.
function(_kmpdfa_find_headers result name packages pkg_config_name version)
  set(target ${name})
  foreach(package IN LISTS packages)
    if(NOT TARGET ${target})
      set(target ${package}::${name})
    endif()
  endforeach()
  foreach(package IN LISTS packages)
    if(NOT TARGET ${target})
      find_package(${package} ${version} CONFIG QUIET)
      set(target ${package}::${name})
    endif()
  endforeach()
  # pkg-config answers for the machine that builds, unless it is told otherwise.
  if(NOT TARGET ${target} AND PKG_CONFIG_FOUND AND
     (NOT CMAKE_CROSSCOMPILING OR DEFINED ENV{PKG_CONFIG_LIBDIR}))
    pkg_check_modules(KMPDFA_${name} QUIET IMPORTED_TARGET "${pkg_config_name}>=${version}")
    set(target PkgConfig::KMPDFA_${name})
  endif()
  if(TARGET ${target})
    set(${result} "$<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>" PARENT_SCOPE)
  else()
    set(${result} "" PARENT_SCOPE)
  endif()
endfunction()

# Says what a build lacks, and stops it if `option` insists.
function(_kmpdfa_go_without option what cause)
  string(TOUPPER "${${option}}" choice)
  if(NOT choice)
    message(STATUS "kmpdfa: ${what}: ${option} is off")
  elseif(choice STREQUAL "AUTO")
    message(STATUS "kmpdfa: ${what}: ${cause}")
  else()
    message(FATAL_ERROR "${option} is on, but ${cause}")
  endif()
endfunction()
