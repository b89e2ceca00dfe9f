!> Fully developed channel flow from the low-Reynolds-number k-omega model of Wilcox (2006,
!> Turbulence Modeling for CFD), without its stress limiter. In wall units, so the viscosity, the
!> density and the wall stress are one.
module channel_flow
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  private
  public :: solve, sample

  integer, parameter :: nodes = 161
  !> The friction Reynolds number.
  real(real64), parameter, public :: half_height = 180

  !> From the wall to the centre.
  type, public :: profile
    real(real64), dimension(nodes) :: y, velocity, k, epsilon
  end type profile

  !> The mean flow at a point.
  type, public :: point
    real(real64) :: velocity, k, epsilon, k_slope
  end type point

  real(real64), parameter :: beta = 0.0708_real64, sigma_k = 0.6_real64, sigma_omega = 0.5_real64
  real(real64), parameter :: stretching = 3

contains

  function solve() result(flow)
    type(profile) :: flow
    real(real64), dimension(nodes) :: y, u, k, omega, before, reynolds, damping, eddy_viscosity, &
        alpha, beta_star, shear, cross_diffusion, wall_omega, zero
    integer :: i, sweep

    y = half_height * [(1 - tanh(stretching * (nodes - i) / (nodes - 1)) / tanh(stretching), &
        i = 1, nodes)]
    ! Omega is singular at a wall, so it takes its asymptote below y+ 1.
    wall_omega = 6 / (beta * max(y, y(2))**2)
    zero = 0
    u = 0
    k = min(1.0_real64, y**2 / 100)
    omega = wall_omega + 0.1_real64

    do sweep = 1, 20000
      before = k
      reynolds = k / omega
      damping = (beta / 3 + reynolds / 6) / (1 + reynolds / 6)
      alpha = 0.52_real64 * (0.29_real64 + reynolds) / ((2.61_real64 + reynolds) * damping)
      beta_star = 0.09_real64 * (100 * beta / 27 + (reynolds / 8)**4) / (1 + (reynolds / 8)**4)
      eddy_viscosity = damping * k / omega

      u = balance(y, 1 + eddy_viscosity, zero + 1 / half_height, zero, zero(:1))
      shear = slope(y, u)
      cross_diffusion = max(slope(y, k) * slope(y, omega), zero) / (8 * omega)
      k = (k + balance(y, 1 + sigma_k * eddy_viscosity, eddy_viscosity * shear**2, &
          beta_star * omega, zero(:1))) / 2
      omega = (omega + balance(y, 1 + sigma_omega * eddy_viscosity, &
          alpha * damping * shear**2 + cross_diffusion, beta * omega, &
          wall_omega(:count(y < 1)))) / 2
      if (maxval(abs(k - before)) < 1e-10_real64) exit
    end do
    if (sweep > 20000) error stop "the k-omega equations did not converge"

    flow = profile(y, u, k, beta_star * k * omega)
    ! At the wall, dissipation balances the viscous diffusion of k, which grows as y**2.
    flow%epsilon(1) = 2 * k(2) / y(2)**2
  end function solve

  pure function slope(y, f)
    real(real64), intent(in) :: y(nodes), f(nodes)
    real(real64) :: slope(nodes)

    slope(1) = (f(2) - f(1)) / y(2)
    slope(2:nodes - 1) = (f(3:) - f(:nodes - 2)) / (y(3:) - y(:nodes - 2))
    slope(nodes) = 0
  end function slope

  !> Solves (diffusivity f')' + source - sink f = 0 by finite volumes, with f given at the nodes
  !> next to the wall and symmetric about the centre.
  pure function balance(y, diffusivity, source, sink, given) result(f)
    real(real64), intent(in) :: y(nodes), diffusivity(nodes), source(nodes), sink(nodes), given(:)
    real(real64) :: f(nodes), conductance(nodes), upper(nodes), volume, pivot
    integer :: i

    conductance(:nodes - 1) = (diffusivity(2:) + diffusivity(:nodes - 1)) &
        / (2 * (y(2:) - y(:nodes - 1)))
    conductance(nodes) = 0
    f(:size(given)) = given
    upper = 0
    do i = max(2, size(given) + 1), nodes
      volume = (y(min(i + 1, nodes)) - y(i - 1)) / 2
      pivot = conductance(i) + conductance(i - 1) * (1 - upper(i - 1)) + sink(i) * volume
      upper(i) = conductance(i) / pivot
      f(i) = (source(i) * volume + conductance(i - 1) * f(i - 1)) / pivot
    end do
    do i = nodes - 1, 1, -1
      f(i) = f(i) + upper(i) * f(i + 1)
    end do
  end function balance

  !> The flow at a height between the two walls.
  elemental type(point) function sample(flow, height)
    type(profile), intent(in) :: flow
    real(real64), intent(in) :: height
    real(real64) :: y, share
    integer :: i

    y = half_height - abs(half_height - height)
    i = nodes - ceiling((nodes - 1) * atanh((1 - y / half_height) * tanh(stretching)) / stretching)
    i = max(1, min(i, nodes - 1))
    share = (y - flow%y(i)) / (flow%y(i + 1) - flow%y(i))
    sample = point(between(flow%velocity), between(flow%k), between(flow%epsilon), &
        (flow%k(i + 1) - flow%k(i)) / sign(flow%y(i + 1) - flow%y(i), half_height - height))
  contains
    pure real(real64) function between(values)
      real(real64), intent(in) :: values(nodes)

      between = values(i) + share * (values(i + 1) - values(i))
    end function between
  end function sample

end module channel_flow
