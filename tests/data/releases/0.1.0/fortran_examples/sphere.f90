!> The resolved force on a fixed sphere in turbulence, beside the model's. The grid is very coarse.
!> The model's force is random: compare the two columns' means and swings, not their rows.
program sphere_in_turbulence
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use turbforce, only: tbf_dns, tbf_force, tbf_model, tbf_ok, tbf_particle
  implicit none
  type(tbf_dns) :: dns
  type(tbf_model) :: model
  type(tbf_particle) :: sphere
  type(tbf_force) :: force
  real(real64) :: state(3), row(5)
  character(256) :: message
  integer :: step

  ! The diameter, the stream's speed and the density are 1.
  call check(dns%new([character(64) :: "case = 'sphere-turbulent'", &
      "grid = { cells_per_diameter = 6, size = [12, 6, 6] }", &
      "flow = { reynolds = 40, intensity = 0.2 }", "sphere.insertion_time = 10", &
      "time.dt = 0.04"], message))
  call check(model%new(seed=1, message=message))
  ! The turbulence spins up, the sphere enters, and its wake forms.
  call check(dns%step(400, message))

  sphere%id = 1
  sphere%dt = 25 * quantity("dt")
  sphere%diameter = 1
  sphere%fluid_density = 1
  sphere%slip = [1, 0, 0]
  sphere%kinematic_viscosity = quantity("kinematic_viscosity")
  state = 0
  print "(5a10)", "time", "DNS_x", "model_x", "DNS_y", "model_y"
  do step = 0, 23
    call check(dns%step(25, message))
    ! The model knows only the turbulence that there would be without the sphere.
    sphere%step = step
    sphere%k = quantity("precursor_kinetic_energy")
    sphere%epsilon = quantity("precursor_dissipation")
    call check(model%force(sphere, state, force, message))
    row = [quantity("time"), quantity("sphere_force_x"), force%total(1), &
        quantity("sphere_force_y"), force%total(2)]
    print "(5f10.4)", row
  end do
  call model%free()
  call dns%free()

contains

  real(real64) function quantity(name)
    character(*), intent(in) :: name

    call check(dns%quantity(name, quantity, message))
  end function quantity

  subroutine check(status)
    integer, intent(in) :: status

    if (status == tbf_ok) return
    write (error_unit, "(a)") trim(message)
    error stop 1
  end subroutine check

end program sphere_in_turbulence
