!> Prints the k-omega channel flow as CSV, in wall units, from the wall to the centre.
program write_profile
  use channel_flow, only: profile, solve
  implicit none
  type(profile) :: flow
  integer :: i

  flow = solve()
  print "(a)", "y_plus,U,k,epsilon"
  do i = 1, size(flow%y)
    print "(*(es15.9e2, :, ','))", flow%y(i), flow%velocity(i), flow%k(i), flow%epsilon(i)
  end do
end program write_profile
