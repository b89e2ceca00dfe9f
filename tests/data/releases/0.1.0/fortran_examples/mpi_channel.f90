!> Usage: mpi_channel STEPS SAVE_FILE [RESTART_FILE]
!> Each rank owns a slab of the channel. A particle takes its state along to the next rank and into
!> the saved file, so the result does not depend on the number of ranks or on a restart.
program mpi_channel
  use channel_flow, only: profile, solve
  use channel_particles, only: advance, length, new_model, particle, released
  use mpi_f08, only: mpi_alltoall, mpi_alltoallv, mpi_byte, mpi_comm_rank, mpi_comm_size, &
      mpi_comm_world, mpi_finalize, mpi_init, mpi_integer, mpi_reduce, mpi_sum
  use turbforce, only: tbf_model
  implicit none
  integer, parameter :: n = 1000
  type(profile) :: flow
  type(tbf_model) :: model
  type(particle), allocatable :: particles(:)
  character(4096) :: count_text, save_file, restart_file
  integer :: rank, ranks, steps, step, done, unreadable, migrations, all_migrations

  call get_command_argument(1, count_text)
  call get_command_argument(2, save_file)
  call get_command_argument(3, restart_file)
  read (count_text, *, iostat=unreadable) steps
  if (unreadable /= 0 .or. save_file == "") error stop "usage: mpi_channel STEPS SAVE [RESTART]"

  call mpi_init()
  call mpi_comm_rank(mpi_comm_world, rank)
  call mpi_comm_size(mpi_comm_world, ranks)
  flow = solve()
  ! Every rank has the same seed: the noise follows a particle's id, not its rank.
  model = new_model()

  done = 0
  allocate (particles, source=released(flow, n))
  if (restart_file /= "") call restore()
  particles = pack(particles, owner(particles) == rank)

  migrations = 0
  do step = done + 1, done + steps
    call advance(model, flow, step, particles)
    migrations = migrations + count(owner(particles) /= rank)
    call send_to(owner(particles))
  end do

  call send_to(spread(0, 1, size(particles)))
  call mpi_reduce(migrations, all_migrations, 1, mpi_integer, mpi_sum, 0, mpi_comm_world)
  if (rank == 0) then
    call save(done + steps)
    print "(3(a, i0))", "particles ", size(particles), " ranks ", ranks, " migrations ", &
        all_migrations
  end if
  call model%free()
  call mpi_finalize()

contains

  elemental integer function owner(p)
    type(particle), intent(in) :: p

    owner = min(int(p%position(1) / length * ranks), ranks - 1)
  end function owner

  !> Sends each particle, whole, to its destination.
  subroutine send_to(destinations)
    integer, intent(in) :: destinations(:)
    type(particle), allocatable :: leaving(:)
    integer :: sent(ranks), received(ranks), bytes, r

    bytes = storage_size(particles) / 8
    allocate (leaving, source=[(pack(particles, destinations == r), r = 0, ranks - 1)])
    sent = bytes * [(count(destinations == r), r = 0, ranks - 1)]
    call mpi_alltoall(sent, 1, mpi_integer, received, 1, mpi_integer, mpi_comm_world)
    deallocate (particles)
    allocate (particles(sum(received) / bytes))
    call mpi_alltoallv(leaving, sent, [(sum(sent(:r)), r = 0, ranks - 1)], mpi_byte, particles, &
        received, [(sum(received(:r)), r = 0, ranks - 1)], mpi_byte, mpi_comm_world)
  end subroutine send_to

  !> The step is saved too, since with the seed and the id it chooses the noise.
  subroutine save(last_step)
    integer, intent(in) :: last_step
    type(particle), allocatable :: by_id(:)
    integer :: file

    allocate (by_id(n))
    by_id(particles%id) = particles
    open (newunit=file, file=save_file, access="stream", action="write", status="replace")
    write (file) last_step, by_id
    close (file)
  end subroutine save

  subroutine restore()
    integer :: file

    open (newunit=file, file=restart_file, access="stream", action="read", status="old")
    read (file) done, particles
    close (file)
  end subroutine restore

end program mpi_channel
