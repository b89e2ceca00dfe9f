//! The Rust handle, which the command drives too.

use std::fs;

use turbforce::{Dns, Error};

use crate::support::{Results, assert_near};

#[test]
fn the_handle_and_the_command_write_and_read_the_same_checkpoint() {
    let results = Results::of("isotropic", "grid.cells=12 time.steps=25");
    let mut dns = Dns::new(&results.text("resolved.toml")).unwrap();
    dns.step(11).unwrap();
    dns.save(results.path("mine")).unwrap();
    let mut dns = Dns::load(results.path("mine")).unwrap();
    while !dns.is_finished() {
        dns.step(1).unwrap();
    }
    dns.save(results.path("mine")).unwrap();
    assert!(
        fs::read(results.path("mine")).unwrap()
            == fs::read(results.path("checkpoint.tbf")).unwrap()
    );
    assert_eq!(dns.case(), results.text("resolved.toml"));
    dns.step(2).unwrap();
    assert!(dns.is_finished() && dns.quantity("steps") == Ok(27.0));
}

#[test]
fn a_channels_quantities_are_in_the_walls_frame_and_leave_out_its_mean_flow() {
    let case = "\u{feff}case = 'channel-dns'\r\ninitial.k = 0\r\n\
                grid = { cells = [4, 32, 4], moving_frame = 0.5 }\r\n\
                flow = { friction_reynolds = 3, drive = 'flow-rate', bulk_velocity = 4 }\r\n";
    let mut dns = Dns::new(case).unwrap();
    dns.step(300).unwrap();
    let is_of_sphere = |name: &str| name.starts_with("sphere_") || name.starts_with("precursor_");
    assert!(Dns::quantities().all(|(name, _)| dns.quantity(name).is_ok() != is_of_sphere(name)));
    let value = |name| dns.quantity(name).unwrap();
    for (name, poiseuille) in [
        ("u_mean", 4.0),
        ("frame_velocity", 2.0),
        ("pressure_gradient", 4.0),
        ("Friction-Reynolds", 6.0),
    ] {
        assert_near(value(name), poiseuille, 5e-3);
    }
    assert!(value("kinetic_energy") < 1e-12 && value("dissipation") < 1e-12);
}

#[test]
fn each_fault_has_its_kind() {
    let fault = |case: &str| Dns::new(case).err().unwrap();
    assert!(
        matches!(fault("isotropik"), Error::Case(text) if text.contains("nearest is isotropic"))
    );
    assert!(matches!(fault("channel"), Error::Case(text) if text.contains("channel-dns")));
    assert!(
        matches!(fault("case = 'isotropic'\n[grid\n"), Error::Case(text) if text.contains("line 2"))
    );
    let tabulated = "case = 'isotropic'\ninitial = { spectrum = 'table', table = 'absent' }";
    assert!(matches!(fault(tabulated), Error::File(_)));
    assert!(matches!(Dns::load("absent"), Err(Error::File(_))));

    let mut dns = Dns::new("case = 'taylor-green'\ngrid.cells = 16\ntime.dt = 1").unwrap();
    let near = dns.quantity("kinetic energy").unwrap_err().to_string();
    assert!(near.contains("nearest is kinetic_energy"));
    assert!(matches!(dns.quantity("friction_reynolds"), Err(Error::Argument(_))));
    assert!(matches!(dns.step(1000), Err(Error::Diverged(_))));
}
