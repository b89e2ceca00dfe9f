!> A DNS of a two-dimensional Taylor-Green vortex, which decays as exp(-2 nu t) and keeps its shape.
!> It writes vortex.checkpoint and vortex.vtr.
program vortex
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use turbforce, only: tbf_dns, tbf_ok
  implicit none
  integer, parameter :: nx = 32, ny = 32, nz = 4
  type(tbf_dns) :: dns
  ! The host's own arrays, with a layer of ghosts.
  real(real64), dimension(0:nx + 1, 0:ny + 1, 0:nz + 1), save :: u = 0, v = 0, w = 0
  real(real64) :: x(nx + 1), y(ny + 1), points(3, 1), sampled(3, 1), time, k, decay
  character(256) :: message
  integer :: i, j

  call check(dns%new([character(32) :: "case = 'taylor-green'", "grid.cells = [32, 32, 4]", &
      "flow.reynolds = 10", "time.dt = 0.02"], message))

  ! Each component lies on its cell's lower face.
  call check(dns%faces(1, x, message))
  call check(dns%faces(2, y, message))
  do j = 1, ny
    do i = 1, nx
      u(i, j, :) = sin(x(i)) * cos((y(j) + y(j + 1)) / 2)
      v(i, j, :) = -cos((x(i) + x(i + 1)) / 2) * sin(y(j))
    end do
  end do
  call check(dns%set_field("velocity", u(1:nx, 1:ny, 1:nz), v(1:nx, 1:ny, 1:nz), &
      w(1:nx, 1:ny, 1:nz), message=message))
  call check(dns%step(25, message))

  ! A later job goes on, here with two threads.
  call check(dns%save("vortex.checkpoint", message))
  call dns%free()
  call check(dns%load("vortex.checkpoint", threads=2, message=message))
  call check(dns%step(25, message))

  points(:, 1) = [1, 2, 3]
  call check(dns%sample("velocity", points, sampled, message=message))
  call check(dns%get_field("u", u(1:nx, 1:ny, 1:nz), message=message))
  call check(dns%quantity("time", time, message))
  call check(dns%quantity("kinetic_energy", k, message))
  call check(dns%write_vtk("vortex.vtr", message))
  call dns%free()

  decay = exp(-2 * time / 10)
  print "(t17, 2a10)", "DNS", "exact"
  print "(a, t17, 2f10.6)", "kinetic_energy", k, decay**2 / 4
  print "(a, t17, 2f10.6)", "u_on_a_face", u(nx / 4 + 1, 1, 1), decay * cos(y(2) / 2)
  print "(a, t17, 2f10.6)", "v_at_a_point", sampled(2, 1), &
      -decay * cos(points(1, 1)) * sin(points(2, 1))

contains

  subroutine check(status)
    integer, intent(in) :: status

    if (status == tbf_ok) return
    write (error_unit, "(a)") trim(message)
    error stop 1
  end subroutine check

end program vortex
