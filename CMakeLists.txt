# Builds turbforce with cargo, for FetchContent and add_subdirectory, or on its own.
# packaging/turbforce-targets.cmake lists the targets.

cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(turbforce VERSION ${version} LANGUAGES C)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(alone ON)
  set(cargo_flags "")
else()
  set(alone OFF)
  set(cargo_flags "--lib")
endif()
option(TURBFORCE_INSTALL "Install turbforce with the project" ${alone})
option(TURBFORCE_MPI "Let the ranks of a communicator share a DNS" OFF)
set(TURBFORCE_CARGO_FLAGS "${cargo_flags}" CACHE STRING "More flags for cargo build")
set(TURBFORCE_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")

find_program(TURBFORCE_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT TURBFORCE_CARGO)
  message(FATAL_ERROR "turbforce is built with cargo, which was not found. Install Rust, or "
                      "use find_package(turbforce) on a library that is already built.")
endif()

set(product "${PROJECT_BINARY_DIR}/product")
separate_arguments(cargo_flags UNIX_COMMAND "${TURBFORCE_CARGO_FLAGS}")
set(mpi_compiler "")
set(mpi_libraries "")
if(TURBFORCE_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
  list(APPEND cargo_flags --features mpi)
  set(mpi_compiler "MPICC=${MPI_C_COMPILER}")
  set(mpi_libraries ${MPI_C_LIBRARIES})
endif()
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* cases/* scripts/*)
add_custom_command(
  OUTPUT "${product}/libturbforce.so.1" "${product}/libturbforce.a"
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS ${mpi_compiler}
          "CARGO=${TURBFORCE_CARGO}" "CARGO_TARGET_DIR=${TURBFORCE_CARGO_TARGET_DIR}"
          bash "${PROJECT_SOURCE_DIR}/scripts/build.sh" "${product}" ${cargo_flags}
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs
  COMMENT "Building turbforce with cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(turbforce_cargo ALL
  DEPENDS "${product}/libturbforce.so.1" "${product}/libturbforce.a")

include(packaging/turbforce-targets.cmake)
turbforce_add_targets(
  "${product}/libturbforce.so.1" "${product}/libturbforce.a" "${PROJECT_SOURCE_DIR}/include"
  ${mpi_libraries})
add_dependencies(turbforce::turbforce turbforce_cargo)
add_dependencies(turbforce::static turbforce_cargo)

if(TURBFORCE_INSTALL)
  include(GNUInstallDirs)
  install(CODE "
    get_filename_component(prefix \"\${CMAKE_INSTALL_PREFIX}\" ABSOLUTE)
    set(ENV{TURBFORCE_PREFIX} \"\${prefix}\")
    set(ENV{TURBFORCE_DESTDIR} \"\$ENV{DESTDIR}\")
    execute_process(
      COMMAND bash \"${PROJECT_SOURCE_DIR}/scripts/install.sh\"
              install \"${product}\" \"${CMAKE_INSTALL_LIBDIR}\"
      RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"turbforce could not be installed\")
    endif()")
endif()
