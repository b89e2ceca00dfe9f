!> The plug-in of guest.h, through the Fortran module.
module guest
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  use omp_lib, only: omp_get_thread_num
  use turbforce, only: tbf_dns, tbf_error_field, tbf_integrator, tbf_model, tbf_ok
  implicit none
  private
  public :: guest_open, guest_work, guest_close

  integer, parameter :: threads = 8, n = 40, wp = c_double
  character(32), parameter :: vortex(2) = [character(32) :: &
      "case = 'taylor-green'", "grid.cells = 6"]
  type(tbf_model) :: model
  type(tbf_integrator) :: integrator
  type(tbf_dns) :: shared

contains

  subroutine guest_open(own_threads) bind(c)
    integer(c_int), value, intent(in) :: own_threads
    character :: digit

    digit = achar(iachar("0") + own_threads)
    call check(model%new(seed=7))
    call check(model%set("threads", digit))
    call check(integrator%new(model))
    call check(shared%new([character(32) :: vortex, "threads = "//digit]))
    call check(shared%step(2))
  end subroutine guest_open

  real(wp) function move_particles(thread)
    integer, intent(in) :: thread
    real(wp), dimension(3, n) :: state, force, position, velocity, stream
    integer :: id(n), index
    character(200) :: message

    id = [(n * thread + index, index=0, n - 1)]
    state = 0
    position = 0
    velocity = 0
    stream = 0.1_wp
    if (model%forces(id=id, state=state, message=message) /= tbf_error_field) error stop 2
    call check(model%forces(id=id, step=1, dt=1e-3_wp, diameter=1e-3_wp, fluid_density=998.0_wp, &
        kinematic_viscosity=1e-6_wp, k=[4e-3_wp], epsilon=[0.03_wp], slip=stream, state=state, &
        force=force))
    call check(integrator%advance(id=id, step=2, dt=1e-3_wp, diameter=1e-3_wp, &
        fluid_density=998.0_wp, kinematic_viscosity=1e-6_wp, k=[4e-3_wp], epsilon=[0.03_wp], &
        particle_density=2650.0_wp, fluid_velocity=stream, position=position, velocity=velocity, &
        state=state))
    move_particles = sum(velocity(1, :))
  end function move_particles

  real(wp) function simulate(thread)
    integer, intent(in) :: thread
    type(tbf_dns) :: own
    real(wp) :: points(3, 1), u(1), k

    points(:, 1) = [thread, 1, 2]
    call check(shared%sample("u", points, u))
    call check(own%new(vortex))
    call check(own%step(1))
    call check(own%quantity("kinetic_energy", k))
    call own%free()
    simulate = u(1) + k
  end function simulate

  subroutine guest_work(sums) bind(c)
    real(wp), intent(out) :: sums(threads)
    integer :: thread

    !$omp parallel num_threads(threads) private(thread)
    thread = omp_get_thread_num()
    sums(thread + 1) = move_particles(thread) + simulate(thread)
    !$omp end parallel
  end subroutine guest_work

  subroutine guest_close() bind(c)
    call model%free()
    call integrator%free()
    call shared%free()
  end subroutine guest_close

  subroutine check(status)
    integer, intent(in) :: status

    if (status /= tbf_ok) error stop 1
  end subroutine check

end module guest
