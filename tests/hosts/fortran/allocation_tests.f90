!> A call allocates nothing, so it copies no array. Link with --wrap=malloc, which sends the
!> allocations of compiled Fortran here.
module allocation_tests
  use, intrinsic :: iso_c_binding, only: c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: compiler_version
  use checks, only: check, message, succeeds
  use specimens, only: density, diameter, dt, specimen, specimen_of, step, viscosity
  use turbforce, only: tbf_force, tbf_mirror, tbf_model, tbf_particle, tbf_rotate, tbf_vectors
  implicit none
  private
  public :: test_allocation, counted_malloc

  !> flang's `transfer` takes its result from the heap. No copy of an array here is so small.
  integer, parameter :: least_bytes = merge(65, 0, index(compiler_version(), "flang") > 0)
  integer, volatile :: allocations = 0
  !$omp threadprivate(allocations)

  interface
    type(c_ptr) function malloc(bytes) bind(c, name="__real_malloc")
      import :: c_ptr, c_size_t
      implicit none
      integer(c_size_t), value :: bytes
    end function malloc
  end interface

contains

  type(c_ptr) function counted_malloc(bytes) bind(c, name="__wrap_malloc")
    integer(c_size_t), value :: bytes

    if (bytes >= least_bytes) allocations = allocations + 1
    counted_malloc = malloc(bytes)
  end function counted_malloc

  subroutine test_allocation(model)
    type(tbf_model), intent(in) :: model
    real, parameter :: swap(3, 3) = reshape([real :: 0, 1, 0, 1, 0, 0, 0, 0, 1], [3, 3])
    type(specimen), target :: s
    type(tbf_force) :: force
    integer :: statuses(4), n, made

    allocations = 0
    s = specimen_of(1000)
    call check(allocations > 0, "allocations are counted")
    n = size(s%id) / 2

    allocations = 0
    statuses(1) = model%forces(id=s%id(::2), step=step, dt=dt, diameters=s%diameters(n:1:-1), &
        fluid_density=density, kinematic_viscosity=viscosity, k=s%k(::2), epsilon=s%epsilon(::2), &
        slip=s%slip(:, ::2), state=tbf_vectors(s%state(:, 1), s%state(:, 2 * n - 1), n), &
        force=s%force(3:1:-1, 2::2), flags=s%flags(::2), message=message)
    statuses(2) = model%force(tbf_particle(1, step, dt, diameter, density, viscosity, 0, 0, 0), &
        s%state(:, 2), force, message)
    statuses(3) = tbf_mirror(s%slip(:, 1), s%state(3:1:-1, 2), message=message)
    statuses(4) = tbf_rotate(swap, s%state(:, ::2), message=message)
    made = allocations
    call succeeds(maxval(statuses))
    call check(made == 0, "no allocation for sections, the single call or a transformation")
  end subroutine test_allocation

end module allocation_tests
