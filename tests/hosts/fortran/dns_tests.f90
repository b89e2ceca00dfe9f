!> A simulation takes arrays of default reals where they lie, and counts from 1.
module dns_tests
  use checks, only: check, fails, message, succeeds
  use turbforce, only: tbf_dns, tbf_error_argument, tbf_error_case, tbf_error_field, &
      tbf_error_file, tbf_particles_first
  implicit none
  private
  public :: test_dns

  integer, parameter :: nx = 8, ny = 6, nz = 4
  real, parameter :: tolerance = 1e-3

contains

  subroutine test_dns()
    type(tbf_dns) :: dns, twin
    character(:), allocatable :: resolved
    character(200) :: name, help
    integer :: cells(3), first(3), last(3)
    real :: value

    call test_spheres()
    call fails(dns%step(1, message), tbf_error_argument, "null")
    call check(dns%is_finished(), "a loop over a handle that was never made ends")
    call fails(dns%new("case = 1", message), tbf_error_case, "case")
    call fails(dns%load("missing  ", message=message), tbf_error_file, "missing:")
    call fails(dns%load("missing", 1.5, message), tbf_error_argument, "threads")
    call succeeds(dns%new([character(30) :: "case = 'taylor-green'", "", "[grid]", &
        "cells = [8, 6, 4]", "[time]", "steps = 2"], message))
    call succeeds(dns%case(resolved, message))
    call succeeds(twin%new(resolved, message))
    call succeeds(twin%cells(cells, message))
    call succeeds(twin%held_cells(first, last, message))
    call check(all(cells == [nx, ny, nz] .and. first == 1 .and. last == cells), "the grid")
    call twin%free()
    call twin%free()

    call check(.not. dns%is_finished(), "a new run is not finished")
    call succeeds(dns%step(2, message))
    call succeeds(dns%quantity("steps", value, message))
    call check(dns%is_finished() .and. nint(value) == 2, "two steps finish it")
    call succeeds(dns%quantity_name(dns%quantity_count(), name, message))
    call succeeds(dns%quantity_help(name, help, message))
    call check(len_trim(help) > len_trim(name), "the last quantity has a meaning")
    call fails(dns%quantity_name(0, name, message), tbf_error_argument, "from 1 to")

    call test_sections(dns)
    call test_samples(dns)
    call dns%free()
  end subroutine test_dns

  !> Leaves u = j + 10 k, v = i, w = 0 and p = 100 i + u.
  subroutine test_sections(dns)
    type(tbf_dns), intent(inout) :: dns
    real :: given(3, nx, ny, nz), p(nx, ny, nz), ghosted(0:nx + 1, 0:ny + 1, 0:nz + 1)
    real :: u(nx, ny, nz), v(nx, ny, nz), w(nx, ny, nz)
    integer :: i, j, k

    do concurrent (i=1:nx, j=1:ny, k=1:nz)
      given(:, i, j, k) = real([j + 10 * k, i, 0])
      p(i, j, k) = real(100 * i + j + 10 * k)
    end do
    call succeeds(dns%set_field("velocity", given(1, :, :, :), given(2, :, :, :), &
        given(3, :, :, :), message))
    call succeeds(dns%set_field("pressure", p, message=message))
    call succeeds(dns%get_field("velocity", u, v, w, message))
    call check(all(abs(u - given(1, :, :, :)) + abs(v - given(2, :, :, :)) + abs(w) < tolerance), &
        "a shear flow comes back")

    ghosted = 0
    call succeeds(dns%get_field("pressure", ghosted(nx:1:-1, 1:ny, 1:nz), message=message))
    call check(all(abs(ghosted(1:nx, 1:ny, 1:nz) - p(nx:1:-1, :, :)) < tolerance) .and. &
        count(ghosted > 0) == size(p), "a reversed section is written, and no ghost")
    call fails(dns%get_field("u", ghosted, message=message), tbf_error_field, "[10, 8, 6]")
    call fails(dns%get_field("u", u(:, :, :0), message=message), tbf_error_field, "[8, 6, 0]")
    call fails(dns%set_field("velocity", u, v, message=message), tbf_error_field, "3, not 2")
  end subroutine test_sections

  subroutine test_samples(dns)
    type(tbf_dns), intent(in) :: dns
    real :: x(nx + 1), y(ny + 1), z(nz + 2), points(3, 2), velocity(3, 2), flipped(2, 3), p(4)

    z = -1
    call succeeds(dns%faces(1, x, message))
    call succeeds(dns%faces(2, y, message))
    call succeeds(dns%faces(3, z, message))
    call check(abs(z(nz + 1) - 8 * atan(1.0)) < tolerance .and. z(nz + 2) < 0, "the last face")
    call fails(dns%faces(0, x, message), tbf_error_argument, "from 1 to 3")
    call fails(dns%faces(1, y, message), tbf_error_argument, "9 faces, but room for 7")

    ! The centres of the cells (2, 3, 1) and (5, 1, 4).
    points(:, 1) = [sum(x(2:3)), sum(y(3:4)), sum(z(1:2))] / 2
    points(:, 2) = [sum(x(5:6)), sum(y(1:2)), sum(z(4:5))] / 2
    call succeeds(dns%sample("velocity", points, velocity, message=message))
    call succeeds(dns%sample("velocity", transpose(points), flipped, tbf_particles_first, message))
    call succeeds(dns%sample("pressure", points, p(1:3:2), message=message))
    call check(all(abs(velocity - real(reshape([13, 2, 0, 41, 5, 0], [3, 2]))) < tolerance) .and. &
        all(abs(transpose(flipped) - velocity) < tolerance), "velocities in both layouts")
    call check(all(abs(p(1:3:2) - [213.0, 541.0]) < tolerance), "pressures in a section")
    call succeeds(dns%sample("pressure", points(:, :0), p(:0), message=message))
    call fails(dns%sample("pressure", flipped, p, message=message), tbf_error_field, "(3, n)")
    call fails(dns%sample("pressure", points, p, message=message), tbf_error_field, "values")
  end subroutine test_samples

  subroutine test_spheres()
    type(tbf_dns) :: dns
    real :: positions(3, 2), diameters(1, 2), first
    integer :: count

    call succeeds(dns%new([character(30) :: "case = 'sphere-suspension'", "sphere.count = 2", &
        "grid.cells_per_diameter = 5"], message))
    call succeeds(dns%sphere_count(count, message))
    call succeeds(dns%spheres("position", positions, message))
    call succeeds(dns%spheres("diameter", diameters, message))
    call succeeds(dns%quantity("sphere_position_y", first, message))
    call check(count == 2 .and. all(abs(diameters - 1) < tolerance), "two spheres of unit size")
    call check(abs(positions(2, 1) - first) < tolerance, "the first sphere's place")
    call check(norm2(positions(:, 1) - positions(:, 2)) >= 1, "the spheres do not overlap")
    call fails(dns%spheres("diameter", positions, message), tbf_error_argument, "shape")
    call fails(dns%spheres("force", diameters, message), tbf_error_argument, "room for 2")
    call dns%free()
  end subroutine test_spheres

end module dns_tests
