//! Telling a user what a file is, when it is no table.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const SHEET: &str = "save the sheet as CSV";
const VTK: &str = "in ParaView, apply Plot Over Line and save the data as CSV";
const LINE: &str = "export a line across the flow as CSV";

/// The first bytes of each kind, what it is, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 7] = [
    (b"PK\x03\x04", "an .xlsx or .ods workbook, or another zip archive, and not text", SHEET),
    (b"\xd0\xcf\x11\xe0", "an .xls workbook, and not text", SHEET),
    (b"# vtk DataFile", "a VTK file", VTK),
    (b"#!TDV", "a binary Tecplot file", "write the data as ASCII"),
    (b"#!SZPLT", "a binary Tecplot file", "write the data as ASCII"),
    (b"\x89HDF", "an HDF5 file, such as a Fluent, CGNS or VTKHDF solution", LINE),
    (b"\x1f\x8b", "compressed", "unpack it with gunzip"),
];
/// The same for words that follow a banner or an XML declaration.
const KEYWORDS: [(&[u8], &str, &str); 2] = [
    (b"<VTKFile", "a VTK file", VTK),
    (
        b"\nFoamFile",
        "an OpenFOAM field or dictionary",
        "sample a line with the function object sets",
    ),
];

/// What the file is and what to do, if it is of a kind that cannot be read as a table.
pub fn unreadable(path: &Path) -> Option<String> {
    // A pipe can be read only once.
    path.metadata().ok().filter(|about| about.is_file())?;
    let mut start = Vec::new();
    File::open(path).ok()?.take(1024).read_to_end(&mut start).ok()?;
    let has = |word: &[u8]| start.windows(word.len()).any(|part| part == word);
    let signed = SIGNATURES.iter().find(|kind| start.starts_with(kind.0));
    let (_, kind, advice) = signed.or_else(|| KEYWORDS.iter().find(|kind| has(kind.0)))?;
    Some(format!("it is {kind}; {advice}"))
}
