//! Generates the C header and each language's table of quantities, and places the shared library.

use std::path::PathBuf;
use std::{env, fs};

#[allow(dead_code)]
#[path = "src/batch/description.rs"]
mod description;
#[path = "src/batch/table.rs"]
mod table;

use description::{Role, Shape};
use table::TABLE;

/// The sources that declare something of the C interface, in the header's order.
const HEADER_SOURCES: &[&str] = &[
    "src/capi/status.rs",
    "src/capi/text.rs",
    "src/capi/fields.rs",
    "src/capi/quantity.rs",
    "src/capi/model.rs",
    "src/capi/integrator.rs",
    "src/capi/prepared.rs",
    "src/capi/transform.rs",
    "src/capi/dns_array.rs",
    "src/capi/dns_handle.rs",
    "src/capi/dns.rs",
    "src/capi/dns_fields.rs",
    "src/capi/dns_mpi.rs",
    "src/integrator/handle.rs",
    "src/prepared.rs",
    "src/batch/description.rs",
    "src/model/flags.rs",
    "src/model/handle.rs",
    "src/model/single.rs",
];

/// The interface only grows, so this stays the same in every release.
const INTERFACE_VERSION: u32 = 1;

fn main() {
    generate_header();
    write("quantities.hpp", &cpp_table());
    write("quantities.fypp", &fortran_table());
    write("_keywords.pyi", &python_stub());
    name_shared_library();
    #[cfg(unix)]
    lay_out_wheel();
    println!("cargo::rustc-check-cfg=cfg(unoptimized)");
    if ["0", "1"].contains(&variable("OPT_LEVEL").as_str()) {
        println!("cargo::rustc-cfg=unoptimized");
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn output(name: &str) -> PathBuf {
    PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name)
}

fn write(name: &str, text: &str) -> PathBuf {
    let path = output(name);
    fs::write(&path, text).unwrap_or_else(|error| panic!("cannot write {name}: {error}"));
    path
}

/// The enum of the quantities as plain Rust, since cbindgen expands no macro.
fn plain_enum() -> String {
    let mut text = String::from(
        "/// What a field holds, then its role, its shape and its SI units. Any consistent units work.\n\
         #[repr(C)]\npub enum Quantity {\n",
    );
    for (quantity, row) in TABLE {
        let role = match row.role {
            Role::Input => "Input",
            Role::Output => "Output",
            Role::Carried => "Carried by the particle, read and written",
        };
        let shape = match row.shape {
            Shape::Scalar => "one real number".into(),
            Shape::Integer => "one integer".into(),
            shape => format!("{} real numbers", shape.components()),
        };
        let units = match row.units {
            "1" | "mixed" => String::new(),
            units => format!(" [{units}]"),
        };
        for line in wrapped(row.meaning, 92) {
            text += &format!("/// {line}\n");
        }
        text += &format!("/// {role}: {shape}{units}.\n{quantity:?} = {},\n", *quantity as i32);
    }
    text + "}\n"
}

fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < width => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The generated part of `turbforce.hpp`.
fn cpp_table() -> String {
    let most = TABLE.iter().map(|(_, row)| row.shape.components()).max().unwrap_or(1);
    let mut text = format!(
        "constexpr std::size_t quantity_count = {}, most_components = {most};\n\n\
         inline const Quantity *table() {{\n    static const Quantity rows[] = {{\n",
        TABLE.len()
    );
    for (_, row) in TABLE {
        let (components, written) = (row.shape.components(), row.role != Role::Input);
        text += &format!("        {{{:?}, {components}, {written}}},\n", row.name);
    }
    text + "    };\n    return rows;\n}\n"
}

/// `fortran/quantities.fypp`.
fn fortran_table() -> String {
    let mut text = String::from(
        "#! Generated from src/batch/table.rs; `make header` renews it.\n#:set QUANTITIES = [ &\n",
    );
    for (_, row) in TABLE {
        let (name, shape, role) = (row.name, row.shape, row.role);
        text += &format!(
            "    dict(name={name:?}, shape=\"{shape:?}\", components={}, role=\"{role:?}\"), &\n",
            shape.components()
        );
    }
    text + "    ]\n"
}

/// `python/turbforce/_keywords.pyi`.
fn python_stub() -> String {
    let (mut keywords, mut results) = (String::new(), String::new());
    for (_, row) in TABLE {
        let meaning = match row.units {
            "1" | "mixed" => row.meaning.into(),
            units => format!("[{units}] {}", row.meaning),
        };
        let help = format!("    \"\"\"{}\"\"\"\n", wrapped(&meaning, 96).join("\n    "));
        keywords += &format!("    {}: ArrayLike | None\n{help}", row.name);
        if row.role != Role::Input {
            let number = if row.shape == Shape::Integer { "integer" } else { "floating" };
            results += &format!("    {}: NDArray[np.{number}[Any]]\n{help}", row.name);
        }
    }
    format!(
        "# Generated from src/batch/table.rs; `make header` renews it.\n\n\
         from typing import Any, TypedDict\n\n\
         import numpy as np\nfrom numpy.typing import ArrayLike, NDArray\n\n\
         class Keywords(TypedDict, total=False):\n{keywords}\n\
         class Results:\n    def __init__(self, **arrays: Any) -> None: ...\n{results}"
    )
}

/// maturin packs a command or a library, but not both. So `pyproject.toml` takes the library from
/// this folder, through a link to where cargo is about to put it.
#[cfg(unix)]
fn lay_out_wheel() {
    let soname = format!("libturbforce.so.{INTERFACE_VERSION}");
    // It may be there already. Where links are impossible, only the wheel fails.
    let _ = std::os::unix::fs::symlink("../../../deps/libturbforce.so", output(&soname));
    // A wheel cannot hold links, so `-lturbforce` finds a linker script.
    write("libturbforce.so", &format!("INPUT({soname})\n"));
}

fn generate_header() {
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    let mut builder = cbindgen::Builder::new().with_config(config);
    for source in HEADER_SOURCES {
        println!("cargo::rerun-if-changed={source}");
        builder = builder.with_src(source);
    }
    builder = builder.with_src(write("quantity.rs", &plain_enum()));
    match builder.generate() {
        Ok(bindings) => drop(bindings.write_to_file(output("turbforce.h"))),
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
