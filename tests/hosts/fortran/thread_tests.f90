!> Calls from the host's OpenMP threads, and the library's own threads, with traps on.
module thread_tests
  use checks, only: check, message, succeeds
  use omp_lib, only: omp_get_num_threads
  use specimens, only: answer, check_answer, density, diameter, dt, specimen, specimen_of, step, &
      viscosity
  use turbforce, only: tbf_error_value, tbf_model, tbf_ok
  implicit none
  private
  public :: test_threads

  integer, parameter :: n = 60000, chunk = 20

contains

  subroutine test_threads(model)
    type(tbf_model), intent(in) :: model
    type(tbf_model) :: threaded
    type(specimen) :: s, expected
    character(200) :: own_message, words
    integer :: first, status, wrong, threads

    s = specimen_of(n)
    expected = answer(model, s)
    wrong = 0
    threads = 0
    !$omp parallel do num_threads(8) schedule(static, 1) private(status, own_message, words) &
    !$omp reduction(+: wrong) reduction(max: threads)
    do first = 1, n, chunk
      threads = omp_get_num_threads()
      status = forces(model, s, first, first + chunk - 1, -diameter, own_message)
      write (words, "(a, i0, a)") "id ", s%id(first), "): diameter"
      if (status /= tbf_error_value .or. index(own_message, trim(words)) == 0) wrong = wrong + 1
      status = forces(model, s, first, first + chunk - 1, diameter, own_message)
      if (status /= tbf_ok) wrong = wrong + 1
    end do
    call check(threads > 1 .and. wrong == 0, "each of several threads gets its own message")
    call check_answer(expected, s%state, s%force, "OpenMP")

    s = specimen_of(n)
    call succeeds(model%copy(threaded, message))
    call succeeds(threaded%set("threads", "2", message))
    call succeeds(forces(threaded, s, 1, n, diameter, message))
    call check_answer(expected, s%state, s%force, "the option threads")
    call threaded%free()
  end subroutine test_threads

  integer function forces(model, s, a, b, width, words)
    type(tbf_model), intent(in) :: model
    type(specimen), intent(inout) :: s
    integer, intent(in) :: a, b
    real, intent(in) :: width
    character(*), intent(inout) :: words

    forces = model%forces(id=s%id(a:b), step=step, dt=dt, diameter=width, fluid_density=density, &
        kinematic_viscosity=viscosity, k=s%k(a:b), epsilon=s%epsilon(a:b), slip=s%slip(:, a:b), &
        state=s%state(:, a:b), force=s%force(:, a:b), message=words)
  end function forces

end module thread_tests
