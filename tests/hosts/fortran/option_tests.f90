!> Handles, their options, and other text.
module option_tests
  use, intrinsic :: iso_fortran_env, only: int32, int64
  use checks, only: check, fails, message, succeeds
  use turbforce, only: tbf_error_argument, tbf_error_option, tbf_flag_names, tbf_flag_negative_k, &
      tbf_flag_reynolds_low, tbf_model, tbf_text_capacity, tbf_version
  implicit none
  private
  public :: test_options

contains

  subroutine test_options()
    character(tbf_text_capacity) :: name, text
    character(4) :: short
    type(tbf_model) :: model, copy
    integer :: i, seen

    call succeeds(model%new(5000000000_int64, message))
    call succeeds(model%get("seed", text, message))
    call check(text == "5000000000", "an 8-byte seed")
    call model%free()
    call model%free()
    call fails(model%get("seed", text, message), tbf_error_argument, "model")

    call succeeds(model%new(7_int32, message))
    call succeeds(model%copy(copy, message))
    name = "preset"
    call succeeds(model%set(name, "  wall-corrected ", message))
    call fails(model%set(name, "wall", message), tbf_error_option, "wall-corrected")
    call fails(model%set("colour", "red", message), tbf_error_option, "colour")
    call succeeds(model%get(name, text, message))
    call check(text == "wall-corrected", "padded texts are taken, and a failed set changes nothing")
    call succeeds(copy%get(name, text, message))
    call check(text == "paper", "a copy has its own options")
    short = "kept"
    call fails(model%get(name, short, message), tbf_error_argument, "14 characters")
    call check(short == "kept", "a value is never cut short")

    name = "tests/data/coefficients.toml"
    call succeeds(model%set("coefficient_file", name, message))
    call succeeds(model%get("coefficients.increment.factor", text, message))
    call check(text == "0.02", "a coefficient file, by a padded path")

    seen = 0
    do i = 1, model%option_count()
      call succeeds(model%option_name(i, name, message))
      call succeeds(model%option_help(name, text, message))
      call check(len_trim(text) > 10, "help on " // trim(name))
      call succeeds(model%get(name, text, message))
      call succeeds(copy%set(name, text, message))
      if (name == "preset" .or. name == "threads") seen = seen + 1
    end do
    call check(seen == 2, "preset and threads are listed")
    call fails(model%option_name(0, name, message), tbf_error_argument, "must be from 1 to")
    call fails(model%option_name(i, name, message), tbf_error_argument, "must be from 1 to")
    call model%free()
    call copy%free()

    call succeeds(tbf_flag_names(tbf_flag_reynolds_low + tbf_flag_negative_k, text, message))
    call check(text == "reynolds_low, negative_k", "flag names, but: " // trim(text))
    text = tbf_version()
    call check(verify(text(:5), "0123456789.") == 0, "a version, but: " // trim(text))
  end subroutine test_options

end module option_tests
