!> Solves a k-omega channel flow, carries particles in it, and prints their profiles.
program rans_channel
  use, intrinsic :: iso_fortran_env, only: real64
  use channel_flow, only: half_height, point, profile, sample, solve
  use channel_particles, only: advance, new_model, particle, released
  use turbforce, only: tbf_model
  implicit none
  integer, parameter :: n = 4000, steps = 3000, first_sampled = 2001, bins = 10
  real(real64), parameter :: edges(0:bins) = [0, 2, 5, 10, 20, 30, 45, 70, 100, 140, 180]
  type(profile) :: flow
  type(tbf_model) :: model
  type(particle), allocatable :: particles(:)
  real(real64) :: visits(bins), sums(3, bins), squares(3, bins)
  integer :: step

  flow = solve()
  model = new_model()
  allocate (particles, source=released(flow, n))
  visits = 0
  sums = 0
  squares = 0
  do step = 1, steps
    call advance(model, flow, step, particles)
    if (step >= first_sampled .and. mod(step, 10) == 0) call gather_statistics()
  end do
  call print_profiles()
  call model%free()
  deallocate (particles)

contains

  subroutine gather_statistics()
    integer :: i, bin

    do i = 1, n
      bin = count(edges(:bins - 1) <= half_height - abs(half_height - particles(i)%position(2)))
      visits(bin) = visits(bin) + 1
      sums(:, bin) = sums(:, bin) + particles(i)%velocity
      squares(:, bin) = squares(:, bin) + particles(i)%velocity**2
    end do
  end subroutine gather_statistics

  subroutine print_profiles()
    real(real64) :: y, mean(3), rms(3), concentration
    type(point) :: fluid
    integer :: bin

    print "(8a14)", "y_plus", "U_fluid", "rms_fluid", "concentration", "u_mean", "u_rms", "v_rms", &
        "w_rms"
    do bin = 1, bins
      y = (edges(bin - 1) + edges(bin)) / 2
      fluid = sample(flow, y)
      concentration = visits(bin) / sum(visits) * half_height / (edges(bin) - edges(bin - 1))
      mean = sums(:, bin) / max(visits(bin), 1.0_real64)
      rms = sqrt(max(squares(:, bin) / max(visits(bin), 1.0_real64) - mean**2, 0.0_real64))
      print "(8f14.3)", y, fluid%velocity, sqrt(2 * fluid%k / 3), concentration, mean(1), rms
    end do
  end subroutine print_profiles

end program rans_channel
