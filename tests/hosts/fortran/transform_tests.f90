!> tbf_mirror and tbf_rotate, for one particle and for a batch. The numbers are whole, so exact.
module transform_tests
  use checks, only: check, fails, message, succeeds
  use turbforce, only: tbf_error_argument, tbf_error_field, tbf_error_value, tbf_mirror, &
      tbf_particles_first, tbf_rotate
  implicit none
  private
  public :: test_transforms

  !> Takes x to y, and y to -x.
  real, parameter :: quarter_turn(3, 3) = reshape([real :: 0, 1, 0, -1, 0, 0, 0, 0, 1], [3, 3])

contains

  subroutine test_transforms()
    call one_particle()
    call some_of_a_batch()
  end subroutine test_transforms

  subroutine one_particle()
    real :: carried(3, 3), history(7), eddy_time

    ! Rows, so that no vector is contiguous.
    carried = reshape([real :: 1, 4, 7, 2, 5, 8, 3, 6, 9], [3, 3])
    history = 1
    eddy_time = 2
    call succeeds(tbf_mirror(wall_normal=[0.0, -3.0, 0.0], state=carried(1, :), &
        velocity=carried(2, :), position=carried(3, :), fixed_point=[5.0, 10.0, 5.0], &
        history=history, eddy_time=eddy_time, message=message))
    call check(all(nint(carried) == reshape([1, 4, 7, -2, -5, 12, 3, 6, 9], [3, 3])), "an image")
    call check(sum(nint(history)) == 3 .and. nint(eddy_time) == 2, "the image of a history")

    call succeeds(tbf_rotate(quarter_turn, state=carried(1, :), history=history, message=message))
    call check(all(nint(carried(1, :)) == [2, 1, 3]), "a rotation is matmul(matrix, v)")
    call check(all(nint(history) == 0), "without the velocity, the history is reset")

    call fails(tbf_mirror([0.0, 1.0], carried(1, :), message=message), tbf_error_field, &
        "wall_normal holds 2 numbers, but must hold 3")
    call fails(tbf_rotate(quarter_turn(:2, :), carried(1, :), message=message), &
        tbf_error_argument, "(3, 3)")
    call fails(tbf_rotate(2 * quarter_turn, carried(1, :), message=message), tbf_error_argument, &
        "not orthogonal")
  end subroutine one_particle

  subroutine some_of_a_batch()
    real :: state(5, 3), normals(5, 3)

    state = spread([real :: 1, 2, 3], 1, 5)
    normals = 0
    normals(2, 1) = 1
    normals(4, 3) = 1
    call fails(tbf_mirror(normals, state, mask=[0, 1, 1, 1, 0], layout=tbf_particles_first, &
        message=message), tbf_error_value, "particle 3 (counting from 1): wall_normal")
    call succeeds(tbf_mirror(normals, state, mask=[0, 1, 0, 1, 0], layout=tbf_particles_first, &
        message=message))
    call check(all(nint(state) == reshape([1, -1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, -3, 3], &
        [5, 3])), "each particle meets its own wall")
    call succeeds(tbf_rotate(quarter_turn, state, layout=tbf_particles_first, message=message))
    call check(all(nint(state(5, :)) == [-2, 1, 3]), "a rotation of a batch")
  end subroutine some_of_a_batch

end module transform_tests
