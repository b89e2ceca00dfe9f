!> The queries of the table of quantities, and the order of the arguments that come from it.
module quantity_tests
  use checks, only: bits, check, fails, message, succeeds
  use turbforce, only: tbf_error_argument, tbf_field_epsilon, tbf_field_history, tbf_model, &
      tbf_quantity_components, tbf_quantity_count, tbf_quantity_help, tbf_quantity_name, &
      tbf_quantity_number, tbf_quantity_role, tbf_quantity_shape, tbf_quantity_transformation, &
      tbf_quantity_units, tbf_role_carried, tbf_shape_history, tbf_transformation_history
  implicit none
  private
  public :: test_quantities

contains

  subroutine test_quantities(model)
    type(tbf_model), intent(in) :: model
    character(200) :: text
    integer :: quantity, number, found(4)

    do quantity = 1, tbf_quantity_count()
      call succeeds(tbf_quantity_name(quantity, text, message))
      call succeeds(tbf_quantity_number(text, number, message))
      call check(number == quantity, "the number of " // trim(text))
    end do
    call succeeds(tbf_quantity_units(tbf_field_epsilon, text, message))
    call check(text == "m^2/s^3", "the units of epsilon")
    call succeeds(tbf_quantity_help(tbf_field_epsilon, text, message))
    call check(index(text, "Dissipation rate") == 1, "the meaning of epsilon")
    call succeeds(tbf_quantity_components(tbf_field_history, found(1), message))
    call succeeds(tbf_quantity_shape(tbf_field_history, found(2), message))
    call succeeds(tbf_quantity_role(tbf_field_history, found(3), message))
    call succeeds(tbf_quantity_transformation(tbf_field_history, found(4), message))
    call check(all(found == [7, tbf_shape_history, tbf_role_carried, tbf_transformation_history]), &
        "the row of history")

    call fails(tbf_quantity_number("colour", number, message), tbf_error_argument, "colour")
    call fails(tbf_quantity_role(0, number, message), tbf_error_argument, "must be from 1 to")
    call check(number == tbf_quantity_count(), "a refused query writes nothing")
    call test_positions(model)
  end subroutine test_quantities

  subroutine test_positions(model)
    type(tbf_model), intent(in) :: model
    real, parameter :: slip(3, 1) = 0.1
    real :: by_position(3, 1), by_keyword(3, 1)

    by_position = 0
    by_keyword = 0
    call succeeds(model%forces([7], by_position, 3, 1e-3, 2e-3, 998.0, 1e-6, k=[4e-3], &
        epsilon=[0.03], slip=slip, message=message))
    call succeeds(model%forces(id=[7], state=by_keyword, step=3, dt=1e-3, diameter=2e-3, &
        fluid_density=998.0, kinematic_viscosity=1e-6, k=[4e-3], epsilon=[0.03], slip=slip, &
        message=message))
    call check(all(bits(by_position) == bits(by_keyword)), "arguments by position")
  end subroutine test_positions

end module quantity_tests
