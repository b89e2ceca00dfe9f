!> The tests use default reals and integers, and are built once for each size of each.
program run_tests
  use allocation_tests, only: test_allocation
  use checks, only: finish, message, succeeds
  use dns_tests, only: test_dns
  use error_tests, only: test_errors
  use integrator_tests, only: test_integrator
  use keyword_tests, only: test_keywords
  use layout_tests, only: test_layouts
  use option_tests, only: test_options
  use prepared_tests, only: test_prepared
  use quantity_tests, only: test_quantities
  use thread_tests, only: test_threads
  use transform_tests, only: test_transforms
  use turbforce, only: tbf_model
  use value_tests, only: test_values
  implicit none
  type(tbf_model) :: model

  call succeeds(model%new(2024, message))
  call test_layouts(model)
  call test_values(model)
  call test_errors(model)
  call test_keywords(model)
  call test_quantities(model)
  call test_options()
  call test_integrator(model)
  call test_prepared(model)
  call test_transforms()
  call test_threads(model)
  call test_allocation(model)
  call model%free()
  call test_dns()
  call finish()
end program run_tests
