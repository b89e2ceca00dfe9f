//! The option `coefficient_file`.

use std::fs;

use tempfile::TempDir;
use turbforce::{Error, Integrator, Model, Result};

use crate::cloud::model;
use crate::formula::GRAIN;

const FILE: &str = include_str!("../data/coefficients.toml");
const FACTOR: &str = "coefficients.increment.factor";
const BY_NAME: &str = "coefficients.increment.factor=0.02 coefficients.increment.taylor_exponent=0.4 \
                       coefficients.increment.intensity_exponent=0.9";

/// The file is gone when this returns.
fn load(model: &mut Model, bytes: impl AsRef<[u8]>) -> Result<()> {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("my fit.toml");
    fs::write(&path, bytes).unwrap();
    model.set("coefficient_file", path.to_str().unwrap())
}

fn numbers(model: &Model) -> Vec<String> {
    let dotted = Model::options().filter(|option| option.name.contains('.'));
    dotted.map(|option| model.get(option.name).unwrap()).collect()
}

#[test]
fn a_file_gives_the_force_of_its_numbers_and_reads_back_as_its_path() {
    let force = |model: &Model| model.force(&GRAIN, &mut [0.0; 3]).unwrap().total;
    let mut loaded = model("");
    load(&mut loaded, FILE).unwrap();
    assert_eq!(force(&loaded), force(&model(BY_NAME)));
    assert_ne!(force(&loaded), force(&model("")));
    assert!(loaded.get("coefficient_file").unwrap().ends_with("/my fit.toml"));

    let mut integrator = Integrator::new(&loaded);
    integrator.set("seed", "3").unwrap();
    assert_eq!(integrator.get(FACTOR).unwrap(), "0.02");
    integrator.set("Coefficient-File", "NONE").unwrap();
    assert_eq!(integrator.get(FACTOR).unwrap(), "0.015");
    assert_eq!(integrator.get("coefficient_file").unwrap(), "none");
}

#[test]
fn an_option_overrules_the_file_in_either_order_and_a_second_file_replaces_the_first() {
    let (mut before, mut after) = (model("coefficients.increment.factor=0.015"), model(""));
    load(&mut before, FILE).unwrap();
    load(&mut after, FILE).unwrap();
    after.set(FACTOR, "0.015").unwrap();
    let expected = model(&BY_NAME.replace("0.02", "0.015"));
    assert!(numbers(&before) == numbers(&expected) && numbers(&after) == numbers(&expected));

    let other = "format = 1\n[coefficients.drag_rms]\n\
                 offset = 1.702\nfactor = 0.5\nintensity_exponent = -0.891\nsize_exponent = 0.111";
    load(&mut after, other).unwrap();
    assert_eq!(numbers(&after), numbers(&model("coefficients.drag_rms.factor=0.5")));
}

#[test]
fn a_file_reads_as_editors_save_it() {
    let wide = FILE.encode_utf16().flat_map(u16::to_le_bytes);
    let dotted = "FORMAT=1\ncoefficients.increment.factor\t= 2D-2 # mine\n[ coefficients ]\n\
                  increment.\"taylor-exponent\" = \"0.4\"\nincrement . intensity_exponent=+.9";
    let inline = "format = 1\ncoefficients = { increment = { factor = 2_0e-3, \"\\u0074aylor_exponent\" = 0.4 \
                  }, increment.intensity_exponent = 0.9 }";
    let typed = "format = '01'\n[Jo's notes, 2nd try]\n[coefficients.increment]\nfactor\u{2009}= 2.e−2\n\
                 [coefficients.'increment'] # \u{7}\n' taylor_exponent ' = ' 00.4 '\nINTENSITY_EXPONENT = .9";
    for bytes in [
        format!("\u{feff}{}", FILE.replace('\n', "\r\n")).into_bytes(),
        FILE.replace('\n', "\r").replace(' ', "\u{a0}").into_bytes(),
        [0xff, 0xfe].into_iter().chain(wide).collect(),
        [b"# M\xfcller's runs\n", FILE.trim_end().as_bytes()].concat(),
        dotted.into(),
        inline.into(),
        typed.into(),
    ] {
        let mut loaded = model("");
        load(&mut loaded, bytes).unwrap();
        assert_eq!(numbers(&loaded), numbers(&model(BY_NAME)));
    }
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_changes_nothing() {
    let bounds = ["reynolds", "intensity", "size_ratio", "taylor_reynolds"]
        .map(|group| format!("{group}_min = 5\n{group}_max = 2\n"));
    for (text, parts) in [
        (String::new(), &["line 1", "format = 1"][..]),
        ("format = 1\n".into(), &["cut short"]),
        (FILE.replace("format = 1", ""), &["line 4", "format = 1"]),
        (FILE.replace("format = 1", "format = 2"), &["line 1", "newer"]),
        (FILE.replace("0.4", "0,4"), &["line 6", "\"0,4\"", "decimal point"]),
        (FILE.replace("0.4", "0x4"), &["line 6", "\"0x4\""]),
        (FILE.replace("0.4", "0.4 5"), &["line 6", "\"0.4 5\""]),
        (FILE.replace("0.4", "[0.4]"), &["line 6", "\"[0.4]\""]),
        (FILE.replace("0.4", "{}"), &["line 6", "name = number"]),
        (FILE.replace("0.4", &"[".repeat(1500)), &["line 6", "cannot be"]),
        (FILE.replace("0.4", &"{a=".repeat(100_000)), &["line 6", "name = number"]),
        (format!("{FILE}[coefficients.drag_r"), &["line 7", "name = number"]),
        (FILE.replace("0.4", "nan"), &["line 6", "from -10.0 to 10.0"]),
        (FILE.replace("taylor_exponent", "taylor"), &["line 6", "increment.taylor_exponent"]),
        (FILE.replace("taylor_exponent =", "taylor_exponent"), &["line 6", "name = number"]),
        (FILE.replace("taylor_exponent = 0.4", ""), &["line 4", "taylor_exponent is missing"]),
        (format!("{FILE}factor = 0.03"), &["line 7", "already on line 4"]),
        ("format = 1\nthreads = 2".into(), &["line 2", "\"threads\""]),
        (format!("{FILE}[fitted_range]\n{}", bounds.concat()), &["line 8", "min is above"]),
        (format!("{FILE}{}", " ".repeat(1 << 20)), &["limit of 1 MiB"]),
        (format!("{FILE}\0"), &["not text"]),
    ] {
        let mut model = model("");
        let Err(Error::File(message)) = load(&mut model, &text) else { panic!("{parts:?}") };
        assert!(
            parts.iter().chain(&["my fit.toml"]).all(|part| message.contains(part)),
            "{message}"
        );
        assert_eq!(numbers(&model), numbers(&Model::new(0)));
        assert_eq!(model.get("coefficient_file").unwrap(), "none");
    }
    let refusal = |path: &str| model("").set("coefficient_file", path).unwrap_err().to_string();
    assert!(refusal("absent.toml").contains("absent.toml: No such file"));
    assert!(
        refusal(" ").contains("none, or a file's path")
            && refusal(&"a/".repeat(600)).contains("1024")
    );
}

#[test]
fn the_manual_shows_files_that_the_tests_read() {
    let manual = include_str!("../../docs/command.md");
    let table: Vec<_> = include_str!("../data/runs.csv").lines().take(3).collect();
    assert!(manual.contains(FILE) && manual.contains(&table.join("\n")));
}
