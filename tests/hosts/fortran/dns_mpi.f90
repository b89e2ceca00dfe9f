!> What the module adds to the C calls of a shared simulation. It runs on three ranks.
program dns_mpi
  use, intrinsic :: iso_fortran_env, only: int64
  use checks, only: check, fails, finish, message, succeeds
  use mpi_f08, only: mpi_comm_rank, mpi_comm_world, mpi_finalize, mpi_init
  use turbforce, only: tbf_dns, tbf_error_argument, tbf_error_field
  implicit none
  character(*), parameter :: text = "case = 'taylor-green'" // new_line("a") // "grid.cells = 9"
  type(tbf_dns) :: dns
  real :: points(3, 5), values(5), steps
  integer :: rank, world, first(3), last(3)

  call mpi_init()
  call mpi_comm_rank(mpi_comm_world, rank)
  world = mpi_comm_world%mpi_val
  call fails(dns%new(text, message, mpi_comm_world), tbf_error_argument, "must be an integer")
  call succeeds(dns%new(text, message, world))
  call succeeds(dns%step(4, message))

  points = 1
  call fails(dns%sample("u", points(:merge(2, 3, rank == 1), :), values, message=message), &
      tbf_error_field, "points")

  call succeeds(dns%save("fortran.checkpoint", message))
  call dns%free()
  call succeeds(dns%load("fortran.checkpoint", communicator=int(world, int64), message=message))
  call succeeds(dns%held_cells(first, last, message))
  call check(all(first == [1, 3 * rank + 1, 1] .and. last == [9, 3 * rank + 3, 9]), "a third each")
  call succeeds(dns%quantity("steps", steps, message))
  call check(nint(steps) == 4, "the saved step")
  call dns%free()
  call mpi_finalize()
  call finish()
end program dns_mpi
