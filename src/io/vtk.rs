//! VTK's XML format for a rectilinear grid, with its arrays appended raw.
//!
//! Each array is its length in bytes and then its numbers, x fastest and z slowest. Their places
//! follow from the grid, so each rank writes its own planes.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};

/// Bytes in a number, and in an array's length.
const WORD: u64 = 8;
/// The arrays are the faces across each axis, and then these, each with its components.
const FIELDS: [(&str, usize); 2] = [("velocity", 3), ("pressure", 1)];
const TAIL: &str = "\n</AppendedData>\n</VTKFile>\n";

/// Where everything lies in a file of the velocity and the pressure in each cell.
pub struct VtkLayout {
    cells: [u64; 3],
    head: String,
    /// From the end of the head to each array's length, and to the tail.
    offsets: [u64; 4 + FIELDS.len()],
}

impl VtkLayout {
    pub fn new(cells: [usize; 3], time: f64) -> Self {
        let cells = cells.map(|cells| cells as u64);
        let in_fields = FIELDS.map(|field| field.1 as u64 * cells.iter().product::<u64>());
        let mut offsets = [0; _];
        for (array, numbers) in cells.map(|cells| cells + 1).iter().chain(&in_fields).enumerate() {
            offsets[array + 1] = offsets[array] + WORD * (1 + numbers);
        }
        let array = |name: &str, components: usize, offset: u64| {
            format!(
                "<DataArray type=\"Float64\" Name=\"{name}\" NumberOfComponents=\"{components}\" \
                 format=\"appended\" offset=\"{offset}\"/>\n"
            )
        };
        let axes = ["x", "y", "z"].iter().zip(offsets).map(|(name, at)| array(name, 1, at));
        let fields = FIELDS.iter().zip(&offsets[3..]);
        let fields = fields.map(|(&(name, components), &at)| array(name, components, at));
        let (axes, fields): (String, String) = (axes.collect(), fields.collect());
        let extent = cells.map(|cells| format!("0 {cells}")).join(" ");
        let head = format!(
            r#"<?xml version="1.0"?>
<VTKFile type="RectilinearGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<RectilinearGrid WholeExtent="{extent}">
<FieldData>
<DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">{time:e}</DataArray>
</FieldData>
<Piece Extent="{extent}">
<Coordinates>
{axes}</Coordinates>
<CellData Vectors="velocity" Scalars="pressure">
{fields}</CellData>
</Piece>
</RectilinearGrid>
<AppendedData encoding="raw">
_"#
        );
        Self { cells, head, offsets }
    }

    /// Everything but the fields' values. `faces` are the coordinates along each axis.
    pub fn write_frame(&self, file: &mut File, faces: &[Vec<f64>; 3]) -> io::Result<()> {
        let start = self.head.len() as u64;
        write_at(file, 0, self.head.as_bytes())?;
        for (array, ends) in self.offsets.windows(2).enumerate() {
            let mut bytes = (ends[1] - ends[0] - WORD).to_le_bytes().to_vec();
            if array < 3 {
                bytes.extend(faces[array].iter().copied().flat_map(f64::to_le_bytes));
            }
            write_at(file, start + ends[0], &bytes)?;
        }
        write_at(file, start + self.offsets[self.offsets.len() - 1], TAIL.as_bytes())
    }

    /// Where the first cell at one y and z lies.
    fn place(&self, field: usize, plane: usize, row: usize) -> u64 {
        let cell = (row as u64 * self.cells[1] + plane as u64) * self.cells[0];
        let numbers = cell * FIELDS[field].1 as u64;
        self.head.len() as u64 + self.offsets[3 + field] + WORD * (1 + numbers)
    }

    /// A field's values at one z, from this y upwards: whole lines along x, cell by cell.
    pub fn write_lines(
        &self,
        file: &mut File,
        field: usize,
        [plane, row]: [usize; 2],
        numbers: &[[u8; WORD as usize]],
    ) -> io::Result<()> {
        write_at(file, self.place(field, plane, row), numbers.as_flattened())
    }
}

fn write_at(file: &mut File, place: u64, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::Start(place))?;
    file.write_all(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_in_a_huge_grid_do_not_overflow() {
        let side = 1 << 16;
        let layout = VtkLayout::new([side; 3], 0.0);
        let (side, cells) = (side as u64, (side as u64).pow(3));
        let pressure = 3 * 8 * (side + 2) + 8 + 24 * cells;
        assert!(layout.head.contains(&format!("offset=\"{pressure}\"")));
        let last_line = layout.place(1, side as usize - 1, side as usize - 1);
        assert_eq!(last_line + 8 * side, layout.head.len() as u64 + pressure + 8 + 8 * cells);
    }
}
