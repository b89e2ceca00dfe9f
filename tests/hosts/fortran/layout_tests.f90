!> Every way of laying particles out gives the bits of the single call.
module layout_tests
  use, intrinsic :: iso_fortran_env, only: int32, int64
  use checks, only: bits, check, message, succeeds
  use specimens, only: answer, check_answer, density, diameter, dt, specimen, specimen_of, step, &
      viscosity
  use turbforce, only: tbf_components_first, tbf_layout, tbf_model, tbf_particles_first, tbf_vectors
  implicit none
  private
  public :: test_layouts

contains

  subroutine test_layouts(model)
    type(tbf_model), intent(in) :: model
    integer, parameter :: sizes(*) = [0, 1, 2, 3, 6, 7, 131]
    type(specimen) :: given, expected
    integer :: i

    do i = 1, size(sizes)
      given = specimen_of(sizes(i))
      expected = answer(model, given)
      call whole_arrays(model, given, expected)
      call sections(model, given, expected)
      if (sizes(i) > 0) call derived_types(model, given, expected)
      call arrays_for_scalars(model, given)
      if (sizes(i) > 0) call one_value_for_all(model, given)
    end do
  end subroutine test_layouts

  integer function forces(model, id, k, epsilon, slip, state, force, layout)
    type(tbf_model), intent(in) :: model
    integer, intent(in) :: id(:)
    real, intent(in) :: k(:), epsilon(:), slip(:, :)
    real, intent(inout) :: state(:, :), force(:, :)
    type(tbf_layout), intent(in), optional :: layout

    forces = model%forces(id=id, step=step, dt=dt, diameter=diameter, fluid_density=density, &
        kinematic_viscosity=viscosity, k=k, epsilon=epsilon, slip=slip, state=state, force=force, &
        layout=layout, message=message)
  end function forces

  subroutine whole_arrays(model, given, expected)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(in) :: given, expected
    real, dimension(size(given%id), 3) :: slip, state, force
    integer(int32), parameter :: narrow_step = step
    type(specimen) :: s

    s = given
    call succeeds(model%forces(id=s%id, step=narrow_step, dt=dble(dt), diameter=diameter, &
        fluid_density=density, kinematic_viscosity=viscosity, k=s%k, epsilon=s%epsilon, &
        slip=s%slip, state=s%state, force=s%force, fluctuating_force=s%fluctuating, &
        drag_per_slip=s%drag_per_slip, flags=s%flags, layout=tbf_components_first, message=message))
    call check_answer(expected, s%state, s%force, "(3, n)")
    call check(all(bits(s%fluctuating) == bits(expected%fluctuating)), "fluctuating_force")
    call check(all(bits(s%drag_per_slip) == bits(expected%drag_per_slip)), "drag_per_slip")
    call check(all(s%flags == expected%flags), "flags")

    slip = transpose(given%slip)
    state = transpose(given%state)
    call succeeds(forces(model, s%id, s%k, s%epsilon, slip, state, force, tbf_particles_first))
    call check_answer(expected, transpose(state), transpose(force), "(n, 3)")

    s = given
    call succeeds(forces(model, s%id, s%k, s%epsilon, transpose(slip), s%state, s%force))
    call check_answer(expected, s%state, s%force, "a transposed input")
  end subroutine whole_arrays

  subroutine sections(model, given, expected)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(in) :: given, expected
    real :: table(0:15, -1:2 * size(given%id)), before(0:15, -1:2 * size(given%id))
    type(specimen) :: s
    integer :: n

    s = given
    n = size(s%id)
    call succeeds(forces(model, s%id(n:1:-1), s%k(n:1:-1), s%epsilon(n:1:-1), s%slip(:, n:1:-1), &
        s%state(:, n:1:-1), s%force(:, n:1:-1)))
    call check_answer(expected, s%state, s%force, "reversed particles")

    table = 42
    table(0, 1::2) = given%k
    table(1, 1::2) = given%epsilon
    table(2:6:2, 1::2) = given%slip
    table(10:8:-1, 1::2) = given%state
    before = table
    call succeeds(forces(model, s%id, table(0, 1::2), table(1, 1::2), table(2:6:2, 1::2), &
        table(10:8:-1, 1::2), table(12:14, 2 * n:2:-2)))
    call check_answer(expected, table(10:8:-1, 1::2), table(12:14, 2 * n:2:-2), "strided sections")
    before(8:10, 1::2) = table(8:10, 1::2)
    before(12:14, 2::2) = table(12:14, 2::2)
    call check(all(bits(table) == bits(before)), "nothing between the sections is written")
  end subroutine sections

  subroutine derived_types(model, given, expected)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(in) :: given, expected
    type :: parcel
      character(5) :: label
      real :: k, slip(3), epsilon, state(3)
      integer :: id
      real :: force(3), drag
    end type parcel
    type(parcel), target :: p(size(given%id))
    real, pointer :: epsilon(:)
    integer :: i, n

    n = size(p)
    p = [(parcel("drop", given%k(i), given%slip(:, i), given%epsilon(i), given%state(:, i), &
        given%id(i), 0, 0), i = 1, n)]
    epsilon => p%epsilon
    call succeeds(model%forces(id=p%id, step=int(step, int64), dt=dt, diameter=diameter, &
        fluid_density=density, kinematic_viscosity=viscosity, k=p%k, epsilon=epsilon, &
        slip=tbf_vectors(p(1)%slip, p(n)%slip, n), state=tbf_vectors(p(1)%state, p(n)%state, n), &
        force=tbf_vectors(p(1)%force, p(n)%force, n), drag_per_slip=p%drag, message=message))
    call check_answer(expected, reshape([(p(i)%state, i = 1, n)], [3, n]), &
        reshape([(p(i)%force, i = 1, n)], [3, n]), "a derived type")
    call check(all(bits(p%drag) == bits(expected%drag_per_slip)), "a scalar component as output")
    call check(all(p%label == "drop" .and. p%id == given%id), "other components are left alone")
  end subroutine derived_types

  subroutine arrays_for_scalars(model, given)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(in) :: given
    type(specimen) :: s, expected
    real :: dts(size(given%id))
    integer :: i

    s = given
    s%steps = [(3 * i, i = 1, size(dts))]
    dts = 1e-4 * real(s%steps - 3)
    s%dts = dts
    s%diameters = diameter + dts
    s%densities = density + real(s%steps)
    s%viscosities = viscosity * (1 + dts)
    expected = answer(model, s)
    call succeeds(model%forces(id=s%id, steps=s%steps, dts=dts, diameters=s%diameters, &
        fluid_densities=s%densities, kinematic_viscosities=s%viscosities, k=s%k, &
        epsilon=s%epsilon, slip=s%slip, state=s%state, force=s%force, message=message))
    call check_answer(expected, s%state, s%force, "plural keywords")
  end subroutine arrays_for_scalars

  subroutine one_value_for_all(model, given)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(in) :: given
    real, parameter :: slip(3) = [0.1, -0.2, 0.05]
    type(specimen) :: s, expected
    integer :: rows

    s = given
    s%k = 4e-3
    s%epsilon = 0.03
    s%slip = spread(slip, 2, size(s%id))
    expected = answer(model, s)
    do rows = 1, 3, 2
      s%state = given%state
      call succeeds(forces(model, s%id, [4e-3], [0.03], reshape(slip, [rows, 3 / rows]), s%state, &
          s%force))
      call check_answer(expected, s%state, s%force, "one value for all")
    end do
  end subroutine one_value_for_all

end module layout_tests
