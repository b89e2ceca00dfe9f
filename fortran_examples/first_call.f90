!> The forces on two 1 mm sand grains in water: one in turbulence, and one in laminar flow.
program first_call
  use, intrinsic :: iso_fortran_env, only: real64
  use turbforce, only: tbf_model, tbf_ok
  implicit none
  type(tbf_model) :: model
  real(real64) :: k(2), epsilon(2), slip(3, 2), state(3, 2), force(3, 2)
  real(real64) :: k_gradient(3, 1), gravity_less_buoyancy(3, 1)
  character(256) :: message
  integer :: status

  k = [4e-3_real64, 0.0_real64]
  epsilon = 0.03_real64
  k_gradient = 0
  gravity_less_buoyancy(:, 1) = [-6.1_real64, 0.0_real64, 0.0_real64]
  slip = 0
  slip(1, :) = 0.1_real64
  state = 0

  status = model%new(seed=7, message=message)
  if (status == tbf_ok) status = model%set("preset", "general", message)
  if (status == tbf_ok) status = model%forces(id=[1, 2], step=1, dt=1e-3_real64, &
      diameter=1e-3_real64, particle_density=2650.0_real64, fluid_density=998.0_real64, &
      kinematic_viscosity=1e-6_real64, k=k, k_gradient=k_gradient, epsilon=epsilon, &
      slip=slip, acceleration=gravity_less_buoyancy, state=state, force=force, message=message)
  if (status /= tbf_ok) then
    print "(a)", trim(message)
    error stop 1
  end if
  print "(3es24.15)", force
  call model%free()
end program first_call
