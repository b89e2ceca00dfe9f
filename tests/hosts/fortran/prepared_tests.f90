!> The prepared call: the batch's bits, from `do concurrent`, from OpenMP and for arrays.
module prepared_tests
  use checks, only: bits, check, fails, message, succeeds
  use specimens, only: answer, check_answer, density, diameter, specimen, specimen_of, step, &
      viscosity
  use turbforce, only: tbf_error_argument, tbf_error_field, tbf_error_value, tbf_field_diameter, &
      tbf_field_dt, tbf_field_epsilon, tbf_field_flags, tbf_field_fluid_density, &
      tbf_field_fluid_velocity, tbf_field_force, tbf_field_id, tbf_field_k, tbf_field_k_gradient, &
      tbf_field_kinematic_viscosity, tbf_field_particle_density, tbf_field_position, &
      tbf_field_slip, tbf_field_state, tbf_field_step, tbf_field_velocity, tbf_integrator, &
      tbf_model, tbf_prepared
  implicit none
  private
  public :: test_prepared

  integer, parameter :: n = 50
  real, parameter :: dt = 1.0 / 1024
  integer, parameter :: constants(*) = [tbf_field_dt, tbf_field_diameter, tbf_field_fluid_density, &
      tbf_field_kinematic_viscosity]
  ! Under 8-byte default integers, these two lists have different kinds.
  integer, parameter :: field = kind(tbf_field_id)
  integer(field), parameter :: always(*) = [int(constants, field), tbf_field_id, tbf_field_step, &
      tbf_field_state, tbf_field_k, tbf_field_epsilon]

contains

  subroutine test_prepared(model)
    type(tbf_model), intent(in) :: model
    type(tbf_prepared) :: original, forces
    type(specimen) :: start, expected

    start = specimen_of(n)
    start%dts = dt
    expected = answer(model, start)
    call succeeds(original%new(model, [always, tbf_field_slip, tbf_field_force, tbf_field_flags], &
        shared=constants, message=message))
    call succeeds(original%copy(forces, message))
    call original%free()
    call fails(original%copy(forces, message), tbf_error_argument, "null")
    call test_loops(forces, start, expected)
    call test_arrays(forces, start, expected)
    call test_errors(forces, start)
    call forces%free()
    call forces%free()
    call fails(forces%new(model, always, message=message), tbf_error_field, "slip is missing")
    call fails(forces%new(model, [always, 0_field], message=message), tbf_error_field, &
        "tbf_field_")
    call test_integrator(model, start)
  end subroutine test_prepared

  subroutine test_loops(forces, start, expected)
    type(tbf_prepared), intent(in) :: forces
    type(specimen), intent(in) :: start, expected
    type(specimen) :: s
    integer :: i, status(n)

    s = start
    do concurrent (i = 1:n)
      call forces%run(status(i), id=s%id(i), step=step, dt=dt, diameter=diameter, &
          fluid_density=density, kinematic_viscosity=viscosity, k=s%k(i), epsilon=s%epsilon(i), &
          slip=s%slip(:, i), state=s%state(:, i), force=s%force(:, i), flags=s%flags(i))
    end do
    call succeeds(maxval(status))
    call check_answer(expected, s%state, s%force, "do concurrent")
    call check(all(s%flags == expected%flags), "do concurrent: the flags")

    s = start
    !$omp parallel do num_threads(4)
    do i = 1, n
      call forces%run(status(i), id=s%id(i), step=step, dt=dt, diameter=diameter, &
          fluid_density=density, kinematic_viscosity=viscosity, k=s%k(i), epsilon=s%epsilon(i), &
          slip=s%slip(:, i), state=s%state(:, i), force=s%force(:, i), flags=s%flags(i))
    end do
    call succeeds(maxval(status))
    call check_answer(expected, s%state, s%force, "a prepared call under OpenMP")
  end subroutine test_loops

  subroutine test_arrays(forces, start, expected)
    type(tbf_prepared), intent(in) :: forces
    type(specimen), intent(in) :: start, expected
    type(specimen) :: s
    integer :: i, status(2)

    s = start
    do concurrent (i = 1:2)
      call forces%run(status(i), id=s%id(i::2), step=step, dt=[dt], diameter=[diameter], &
          fluid_density=[density], kinematic_viscosity=[viscosity], k=s%k(i::2), &
          epsilon=s%epsilon(i::2), slip=s%slip(:, i::2), state=s%state(:, i::2), &
          force=s%force(:, i::2), flags=s%flags(i::2))
    end do
    call succeeds(maxval(status))
    call check_answer(expected, s%state, s%force, "a prepared call for arrays")
    call check(all(s%flags == expected%flags), "a prepared call for arrays: the flags")
  end subroutine test_arrays

  subroutine test_errors(forces, start)
    type(tbf_prepared), intent(in) :: forces
    type(specimen), intent(in) :: start
    type(tbf_prepared) :: never_made
    type(specimen) :: s
    integer :: status

    s = start
    call forces%run(status, 1, step, s%state(:, 1), message, dt=dt)
    call fails(status, tbf_error_field, "diameter is missing")
    call forces%run(status, 1, step, s%state(:, 1), message, omega=1.0)
    call fails(status, tbf_error_field, "omega is given, but")
    call forces%run(status, 1.5, step, s%state(:, 1), message)
    call fails(status, tbf_error_argument, "id must be an integer")
    call forces%run(status, s%id, step, s%state, message, k=s%k(2:))
    call fails(status, tbf_error_field, "k must hold 1 by 50 numbers")
    call forces%run(status, s%id, step, s%state(:2, :), message)
    call fails(status, tbf_error_field, "state must hold 3 by 50 numbers")
    call never_made%run(status, 1, step, s%state(:, 1), message)
    call fails(status, tbf_error_argument, "null")
    s%epsilon(7) = -1
    call forces%run(status, id=s%id, step=step, dt=[dt], diameter=[diameter], &
        fluid_density=[density], kinematic_viscosity=[viscosity], k=s%k, epsilon=s%epsilon, &
        slip=s%slip, state=s%state, force=s%force, flags=s%flags, message=message)
    call fails(status, tbf_error_value, "particle 7 (counting from 1")
    call check(all(bits(s%state) == bits(start%state)), "a refused prepared call writes nothing")
  end subroutine test_errors

  subroutine test_integrator(model, start)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(in) :: start
    real, parameter :: gradient(3, 1) = reshape([0.0, 0.01, 0.0], [3, 1])
    type :: parcel
      real :: position(3), velocity(3), state(3)
    end type parcel
    type(tbf_integrator) :: integrator
    type(tbf_prepared) :: advance
    type(parcel) :: p(n)
    real, dimension(3, n) :: position, velocity, state
    integer :: i, status(n)

    call succeeds(integrator%new(model, message))
    call succeeds(integrator%set("preset", "general", message))
    position = 0
    velocity = 0
    state = 0
    p = parcel(0, 0, 0)
    call succeeds(integrator%advance(id=start%id, step=step, dt=dt, diameter=diameter, &
        particle_density=2500.0, fluid_density=density, kinematic_viscosity=viscosity, k=start%k, &
        k_gradient=gradient, epsilon=start%epsilon, fluid_velocity=start%slip, position=position, &
        velocity=velocity, state=state, message=message))
    call succeeds(advance%new(integrator, [always, tbf_field_particle_density, &
        tbf_field_k_gradient, tbf_field_fluid_velocity, tbf_field_position, tbf_field_velocity], &
        message=message))
    call integrator%free()
    do concurrent (i = 1:n)
      call advance%run(status(i), id=start%id(i), step=step, dt=dt, diameter=diameter, &
          particle_density=2500.0, fluid_density=density, kinematic_viscosity=viscosity, &
          k=start%k(i), k_gradient=gradient(:, 1), epsilon=start%epsilon(i), &
          fluid_velocity=start%slip(:, i), position=p(i)%position, velocity=p(i)%velocity, &
          state=p(i)%state)
    end do
    call advance%free()
    call succeeds(maxval(status))
    call check(all([(bits(p(i)%position), i = 1, n)] == bits(position)), &
        "a prepared step's positions")
    call check(all([(bits(p(i)%state), i = 1, n)] == bits(state)), "a prepared step's states")
  end subroutine test_integrator

end module prepared_tests
