!> Heavy particles in the channel flow: the host moves them, and turbforce gives the force.
module channel_particles
  use, intrinsic :: iso_fortran_env, only: error_unit, int64, real64
  use channel_flow, only: half_height, point, profile, sample
  use turbforce, only: tbf_mirror, tbf_model, tbf_ok, tbf_vectors
  implicit none
  private
  public :: new_model, released, advance

  !> The period along the flow.
  real(real64), parameter, public :: length = 2000

  real(real64), parameter :: stokes = 25, density_ratio = 770, dt = 2, pi = acos(-1.0_real64)
  real(real64), parameter :: diameter = sqrt(18 * stokes / density_ratio)
  real(real64), parameter :: mass = density_ratio * pi * diameter**3 / 6

  type, public :: particle
    integer(int64) :: id
    real(real64) :: position(3), velocity(3)
    !> The model's three numbers: zeros at first. They go wherever the particle goes.
    real(real64) :: state(3)
  end type particle

contains

  type(tbf_model) function new_model() result(model)
    character(256) :: message
    integer :: status

    status = model%new(seed=2024, message=message)
    if (status == tbf_ok) status = model%set("preset", "general", message)
    call stop_on_error(status, message)
  end function new_model

  !> n particles, spread evenly, at the velocity of the mean flow.
  function released(flow, n) result(particles)
    type(profile), intent(in) :: flow
    integer, intent(in) :: n
    type(particle) :: particles(n)
    real(real64), parameter :: golden_ratio = (1 + sqrt(5.0_real64)) / 2
    real(real64) :: x, y
    type(point) :: fluid
    integer :: i

    do i = 1, n
      x = length * modulo(i * golden_ratio, 1.0_real64)
      y = diameter / 2 + (2 * half_height - diameter) * (i - 0.5_real64) / n
      fluid = sample(flow, y)
      particles(i) = particle(id=i, position=[real(real64) :: x, y, 0], &
          velocity=[real(real64) :: fluid%velocity, 0, 0], state=0)
    end do
  end function released

  subroutine advance(model, flow, step, p)
    type(tbf_model), intent(in) :: model
    type(profile), intent(in) :: flow
    integer, intent(in) :: step
    type(particle), intent(inout), target :: p(:)
    real(real64), allocatable :: velocity(:, :), slip(:, :), k_gradient(:, :), wall_normal(:, :)
    real(real64), allocatable :: wall_distance(:), force(:, :), drag_per_slip(:), added_mass(:)
    type(point), allocatable :: fluid(:)
    character(256) :: message
    integer :: i, n, status

    n = size(p)
    if (n == 0) return
    allocate (fluid(n), velocity(3, n), slip(3, n), k_gradient(3, n), wall_normal(3, n))
    allocate (wall_distance(n), force(3, n), drag_per_slip(n), added_mass(n))
    do i = 1, n
      fluid(i) = sample(flow, p(i)%position(2))
      velocity(:, i) = [real(real64) :: fluid(i)%velocity, 0, 0]
      slip(:, i) = velocity(:, i) - p(i)%velocity
      k_gradient(:, i) = [real(real64) :: 0, fluid(i)%k_slope, 0]
      ! With these, the library supplies the wall layer's stresses, which k-omega lacks.
      wall_distance(i) = half_height - abs(half_height - p(i)%position(2))
      wall_normal(:, i) = [real(real64) :: 0, sign(1.0_real64, half_height - p(i)%position(2)), 0]
    end do

    status = model%forces(id=p%id, step=step, dt=dt, diameter=diameter, &
        particle_density=density_ratio, fluid_density=1.0, kinematic_viscosity=1.0, &
        fluid_velocity=velocity, slip=slip, k=fluid%k, k_gradient=k_gradient, &
        epsilon=fluid%epsilon, wall_distance=wall_distance, wall_normal=wall_normal, &
        state=tbf_vectors(p(1)%state, p(n)%state, n), &
        force=force, drag_per_slip=drag_per_slip, added_mass=added_mass, message=message)
    call stop_on_error(status, message)

    do i = 1, n
      call move(p(i), force(:, i), drag_per_slip(i), added_mass(i))
    end do
  end subroutine advance

  !> The exact motion under linear drag and a steady force, so any step is stable.
  subroutine move(p, force, drag_per_slip, added_mass)
    type(particle), intent(inout) :: p
    real(real64), intent(in) :: force(3), drag_per_slip, added_mass
    real(real64) :: response_time, change(3), overshoot
    character(256) :: message
    integer :: status

    response_time = (mass + added_mass) / drag_per_slip
    change = force / drag_per_slip * (1 - exp(-dt / response_time))
    p%position = p%position + (p%velocity + force / drag_per_slip) * dt - change * response_time
    p%velocity = p%velocity + change

    p%position(1) = modulo(p%position(1), length)
    overshoot = abs(p%position(2) - half_height) - (half_height - diameter / 2)
    if (overshoot > 0) then
      p%position(2) = p%position(2) - sign(2 * overshoot, p%position(2) - half_height)
      ! The state is mirrored with the velocity, or it would press the particle to the wall.
      status = tbf_mirror(wall_normal=[real(real64) :: 0, 1, 0], state=p%state, &
          velocity=p%velocity, message=message)
      call stop_on_error(status, message)
    end if
  end subroutine move

  subroutine stop_on_error(status, message)
    integer, intent(in) :: status
    character(*), intent(in) :: message

    if (status == tbf_ok) return
    write (error_unit, "(2a)") "turbforce: ", trim(message)
    error stop 1
  end subroutine stop_on_error

end module channel_particles
