!> The decaying vortex of dns.f90, shared among the ranks of an MPI program. Each holds a slab.
program shared_vortex
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use mpi_f08, only: mpi_abort, mpi_comm_rank, mpi_comm_world, mpi_finalize, mpi_init
  use turbforce, only: tbf_dns, tbf_ok
  implicit none
  integer, parameter :: nx = 32, ny = 32, nz = 4
  character(*), parameter :: lines(4) = [character(32) :: "case = 'taylor-green'", &
      "grid.cells = [32, 32, 4]", "flow.reynolds = 10", "time.dt = 0.02"]
  type(tbf_dns) :: dns
  real(real64), dimension(:, :, :), allocatable :: u, v, w
  real(real64) :: x(nx + 1), y(ny + 1), points(3, 1), sampled(3, 1), time, k, decay
  character(256) :: message
  integer :: rank, first(3), last(3), i, j, n

  call mpi_init()
  call mpi_comm_rank(mpi_comm_world, rank)
  call check(dns%new(lines, communicator=mpi_comm_world%mpi_val, message=message))
  call check(dns%held_cells(first, last, message))
  allocate (u(nx, first(2):last(2), nz), source=0.0_real64)
  allocate (v, w, source=u)

  call check(dns%faces(1, x, message))
  call check(dns%faces(2, y, message))
  do j = first(2), last(2)
    do i = 1, nx
      u(i, j, :) = sin(x(i)) * cos((y(j) + y(j + 1)) / 2)
      v(i, j, :) = -cos((x(i) + x(i + 1)) / 2) * sin(y(j))
    end do
  end do
  call check(dns%set_field("velocity", u, v, w, message=message))
  call check(dns%step(50, message))

  ! Every rank takes part, but only the first has a point. It need not hold that point.
  points(:, 1) = [1, 2, 3]
  n = merge(1, 0, rank == 0)
  call check(dns%sample("velocity", points(:, :n), sampled(:, :n), message=message))
  call check(dns%get_field("u", u, message=message))
  call check(dns%quantity("time", time, message))
  call check(dns%quantity("kinetic_energy", k, message))
  call dns%free()

  if (rank == 0) then
    decay = exp(-2 * time / 10)
    print "(t17, 2a10)", "DNS", "exact"
    print "(a, t17, 2f10.6)", "kinetic_energy", k, decay**2 / 4
    print "(a, t17, 2f10.6)", "u_on_a_face", u(nx / 4 + 1, 1, 1), decay * cos(y(2) / 2)
    print "(a, t17, 2f10.6)", "v_at_a_point", sampled(2, 1), &
        -decay * cos(points(1, 1)) * sin(points(2, 1))
  end if
  call mpi_finalize()

contains

  subroutine check(status)
    integer, intent(in) :: status

    if (status == tbf_ok) return
    write (error_unit, "(a)") trim(message)
    call mpi_abort(mpi_comm_world, 1)
  end subroutine check

end program shared_vortex
