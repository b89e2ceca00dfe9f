!> Uses the rows that run.sh adds, as keywords.
program new_quantities
  use turbforce, only: tbf_error_field, tbf_mirror, tbf_model, tbf_ok
  implicit none
  type(tbf_model) :: model
  real :: state(3, 2), strain(9, 2), gradient(9, 2)
  integer :: counts(2), status
  character(2048) :: message

  state = 1
  strain = 1
  gradient = 0
  counts = 5
  status = tbf_mirror(reshape([1.0, 0.0, 0.0], [3, 1]), state, test_strain=strain, &
      test_count=counts)
  if (status /= tbf_ok .or. any(counts /= 5)) error stop 1
  if (any(nint(strain(:, 2)) /= [1, -1, -1, -1, 1, 1, -1, 1, 1])) error stop 2
  status = tbf_mirror([1.0, 0.0, 0.0], state(:, 2), test_strain=strain(:, 2), test_count=counts(2))
  if (status /= tbf_ok .or. any(nint(strain(:, 2)) /= 1)) error stop 3

  ! No kernel reads the gradient, so the library names it in its refusal.
  if (model%new(1) /= tbf_ok) error stop 4
  status = model%forces(id=[1, 2], state=state, test_gradient=gradient, message=message)
  if (status /= tbf_error_field .or. index(message, "no field test_gradient") == 0) error stop 5
  status = model%closures(slip=state, spare100=[0.5], message=message)
  if (status /= tbf_error_field .or. index(message, "no field spare100") == 0) error stop 6
  call model%free()
end program new_quantities
