# The targets that both find_package and FetchContent give:
#
#   turbforce::turbforce   C and C++, shared
#   turbforce::static      C and C++, static
#   turbforce::fortran, turbforce::fortran_static
#                          the same with the module, which the project's own compiler builds

# Any further arguments are the libraries of the MPI that it was built with.
function(turbforce_add_targets shared archive include_dir)
  if(NOT TARGET turbforce::turbforce)
    get_filename_component(soname "${shared}" NAME)
    add_library(turbforce::turbforce SHARED IMPORTED GLOBAL)
    set_target_properties(turbforce::turbforce PROPERTIES
      IMPORTED_LOCATION "${shared}"
      IMPORTED_SONAME "${soname}"
      INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")

    set(needed ${ARGN} pthread dl m)
    add_library(turbforce::static STATIC IMPORTED GLOBAL)
    set_target_properties(turbforce::static PROPERTIES
      IMPORTED_LOCATION "${archive}"
      INTERFACE_INCLUDE_DIRECTORIES "${include_dir}"
      INTERFACE_LINK_LIBRARIES "${needed}")
  endif()

  if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET turbforce::fortran)
    turbforce_add_module(fortran turbforce::turbforce "${include_dir}")
    turbforce_add_module(fortran_static turbforce::static "${include_dir}")
  endif()
endfunction()

function(turbforce_add_module name library include_dir)
  set(module_dir "${CMAKE_CURRENT_BINARY_DIR}/turbforce_${name}_modules")
  file(MAKE_DIRECTORY "${module_dir}")
  add_library(turbforce_${name} STATIC EXCLUDE_FROM_ALL "${include_dir}/turbforce.f90")
  set_target_properties(turbforce_${name} PROPERTIES
    Fortran_FORMAT FREE
    Fortran_MODULE_DIRECTORY "${module_dir}"
    POSITION_INDEPENDENT_CODE ON)
  target_include_directories(turbforce_${name} INTERFACE "${module_dir}")
  target_link_libraries(turbforce_${name} PUBLIC ${library})
  add_library(turbforce::${name} ALIAS turbforce_${name})
endfunction()
