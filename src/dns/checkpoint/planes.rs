//! A checkpoint's planes.
//!
//! A record is u, v, w, the pressure and the three histories, each row by row without ghosts; then,
//! in an open box, each row's inflow, outflow and its history; then a CRC-32 that starts from the
//! header's plus the record's number.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use super::header::{Header, Seal, damaged};
use crate::dns::domain::{Domain, X, Y, Z};
use crate::dns::flow::{Ends, Flow};

const FIELDS: u64 = 7;
const NUMBERS_AT_ENDS: u64 = 9;
const CHECKSUM: usize = 4;

/// Where each record lies.
pub struct Layout {
    seal: Seal,
    planes: u64,
    flows: u64,
    record: u64,
}

impl Layout {
    pub fn new(header: &Header, seal: Seal) -> Self {
        let cells = header.cells.map(|cells| cells as u64);
        let per_row = FIELDS * cells[X] + if header.is_open { NUMBERS_AT_ENDS } else { 0 };
        Self {
            seal,
            planes: cells[Y],
            flows: header.flows as u64,
            record: 8 * per_row * cells[Z] + CHECKSUM as u64,
        }
    }

    /// Of the whole file.
    pub fn length(&self) -> u64 {
        self.seal.length + self.flows * self.planes * self.record
    }

    /// Moves to a record, and starts its checksum.
    fn seek(&self, mut file: &File, flow: usize, plane: usize) -> io::Result<crc32fast::Hasher> {
        let number = flow as u64 * self.planes + plane as u64;
        file.seek(SeekFrom::Start(self.seal.length + number * self.record))?;
        Ok(crc32fast::Hasher::new_with_initial(self.seal.checksum.wrapping_add(number as u32)))
    }

    pub fn write<'a>(
        &self,
        mut file: &File,
        Domain { grid, slab, .. }: &Domain,
        flows: impl Iterator<Item = &'a Flow>,
    ) -> io::Result<()> {
        let mut bytes = vec![0; self.record as usize];
        for (number, flow) in flows.enumerate() {
            for (index, plane) in slab.clone().enumerate() {
                let (numbers, stored) = bytes.as_chunks_mut();
                let mut numbers = numbers.iter_mut();
                let mut put = |values: &[f64]| {
                    values
                        .iter()
                        .zip(&mut numbers)
                        .for_each(|(value, to)| *to = value.to_le_bytes())
                };
                for field in flow.velocity[index + 1]
                    .iter()
                    .chain([&flow.pressure[index + 1]])
                    .chain(&flow.history[index])
                {
                    (0..grid.cells[Z]).for_each(|row| put(&field[grid.row(row)]));
                }
                for Ends { inflow, outflow, history } in &flow.ends[index] {
                    put([*inflow, *outflow, *history].as_flattened());
                }
                let (end, mut checksum) =
                    (self.record as usize - stored.len(), self.seek(file, number, plane)?);
                checksum.update(&bytes[..end]);
                bytes[end..].copy_from_slice(&checksum.finalize().to_le_bytes());
                file.write_all(&bytes)?;
            }
        }
        Ok(())
    }

    pub fn read(
        &self,
        mut file: &File,
        Domain { grid, slab, .. }: &Domain,
        flows: &mut [&mut Flow],
    ) -> io::Result<()> {
        let mut bytes = vec![0; self.record as usize];
        for (number, flow) in flows.iter_mut().enumerate() {
            for (index, plane) in slab.clone().enumerate() {
                let mut checksum = self.seek(file, number, plane)?;
                file.read_exact(&mut bytes)?;
                let (numbers, stored) = bytes.as_chunks();
                checksum.update(numbers.as_flattened());
                if checksum.finalize().to_le_bytes() != stored {
                    return Err(damaged(format!("plane {plane} fails its checksum")));
                }
                if !numbers.iter().all(|&number| f64::from_le_bytes(number).is_finite()) {
                    return Err(damaged(format!("plane {plane} has a value that is not finite")));
                }
                let mut numbers = numbers.iter();
                let mut get = |values: &mut [f64]| {
                    values
                        .iter_mut()
                        .zip(&mut numbers)
                        .for_each(|(value, from)| *value = f64::from_le_bytes(*from))
                };
                for field in flow.velocity[index + 1]
                    .iter_mut()
                    .chain([&mut flow.pressure[index + 1]])
                    .chain(&mut flow.history[index])
                {
                    (0..grid.cells[Z]).for_each(|row| get(&mut field[grid.row(row)]));
                }
                for Ends { inflow, outflow, history } in &mut flow.ends[index] {
                    [inflow, outflow, history].into_iter().for_each(|values| get(values));
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_in_the_largest_grid_do_not_overflow() {
        let (case, records) = Default::default();
        let header = Header { cells: [1 << 15; 3], flows: 2, is_open: false, case, records };
        let layout = Layout::new(&header, Seal { length: 100, checksum: 0 });
        assert_eq!(layout.length(), 100 + (112 << 45) + (4 << 16));
    }
}
