//! Generates the C header, and gives the shared library its name.

use std::env;
use std::path::PathBuf;

/// The sources that declare something of the C interface, in the header's order.
const HEADER_SOURCES: &[&str] = &[
    "src/capi/status.rs",
    "src/capi/text.rs",
    "src/capi/fields.rs",
    "src/capi/model.rs",
    "src/capi/integrator.rs",
    "src/capi/dns_array.rs",
    "src/capi/dns_handle.rs",
    "src/capi/dns.rs",
    "src/capi/dns_fields.rs",
    "src/capi/dns_mpi.rs",
    "src/integrator/handle.rs",
    "src/batch/quantity.rs",
    "src/model/flags.rs",
    "src/model/handle.rs",
    "src/model/single.rs",
];

/// The interface only grows, so this stays the same in every release.
const INTERFACE_VERSION: u32 = 1;

fn main() {
    generate_header();
    name_shared_library();
    println!("cargo::rustc-check-cfg=cfg(unoptimized)");
    if variable("OPT_LEVEL") == "0" {
        println!("cargo::rustc-cfg=unoptimized");
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn generate_header() {
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    let mut builder = cbindgen::Builder::new().with_config(config);
    for source in HEADER_SOURCES {
        println!("cargo::rerun-if-changed={source}");
        builder = builder.with_src(source);
    }
    let header =
        PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join("turbforce.h");
    match builder.generate() {
        Ok(bindings) => drop(bindings.write_to_file(header)),
        // The compiler is about to explain it better.
        Err(cbindgen::Error::ParseSyntaxError { .. }) => {}
        Err(error) => panic!("cannot generate turbforce.h: {error}"),
    }
}

fn name_shared_library() {
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        println!(
            "cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libturbforce.{INTERFACE_VERSION}.dylib"
        );
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libturbforce.so.{INTERFACE_VERSION}");
        // A handle's threads may outlive the host's `dlclose`, so the code must too.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
