//! The committed files are the generated ones. `make test-fortran-source` checks the module itself.

macro_rules! generated {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

#[test]
fn the_header_is_current() {
    assert!(
        generated!("turbforce.h") == include_str!("../../include/turbforce.h"),
        "include/turbforce.h is stale: run `make header`"
    );
}

#[test]
fn the_table_of_the_cpp_wrapper_is_current() {
    let part = format!("renews it.\n{}// End of the generated part", generated!("quantities.hpp"));
    assert!(
        include_str!("../../include/turbforce.hpp").contains(&part),
        "include/turbforce.hpp is stale: run `make header`"
    );
}

#[test]
fn the_table_of_the_fortran_module_is_current() {
    assert!(
        generated!("quantities.fypp") == include_str!("../../fortran/quantities.fypp"),
        "fortran/quantities.fypp is stale: run `make header`"
    );
}

#[test]
fn the_stub_of_the_python_package_is_current() {
    assert!(
        generated!("_keywords.pyi") == include_str!("../../python/turbforce/_keywords.pyi"),
        "python/turbforce/_keywords.pyi is stale: run `make header`"
    );
}
