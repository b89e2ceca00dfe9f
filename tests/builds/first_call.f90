! c_examples/first_call.c in Fortran, which must print the same forces.
program first_call
  use, intrinsic :: iso_fortran_env, only: real64
  use turbforce, only: tbf_model, tbf_ok
  implicit none
  type(tbf_model) :: model
  real(real64) :: state(3, 1) = 0, force(3, 1), k_gradient(3, 1) = 0
  integer :: step

  if (model%new(seed=2024) /= tbf_ok) error stop
  if (model%set("preset", "general") /= tbf_ok) error stop
  do step = 0, 4
    if (model%forces(id=[1], step=step, dt=0.05d0, diameter=1d-3, particle_density=2650d0, &
        fluid_density=998d0, kinematic_viscosity=1d-6, k=[4d-3], k_gradient=k_gradient, &
        epsilon=[0.03d0], slip=reshape([0d0, 0d0, 0.15d0], [3, 1]), &
        acceleration=reshape([0d0, 0d0, -6.1d0], [3, 1]), state=state, force=force) /= tbf_ok) &
        error stop
    print '(sp, 3(es13.6, 1x), "N")', force
  end do
  call model%free()
end program first_call
