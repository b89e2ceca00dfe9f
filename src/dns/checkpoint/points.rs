//! The point particles' record. It is the header's last, and no rank ever holds all of it.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use crc32fast::Hasher;

use crate::dns::domain::Ranks;
use crate::dns::points::Point;

const POINT: u64 = size_of::<Point>() as u64;

/// One rank's particles, and their place among those of all ranks.
pub struct Share<'a> {
    own: &'a [Point],
    /// The bytes of the ranks before it.
    before: u64,
    /// The bytes of the whole record's numbers.
    pub length: u64,
    pub checksum: Hasher,
}

fn bytes(points: &[Point]) -> impl Iterator<Item = [u8; 8]> {
    cast_slice::<_, f64>(points).iter().map(|number| number.to_le_bytes())
}

impl<'a> Share<'a> {
    /// Every rank calls it.
    pub fn new(ranks: &Ranks, own: &'a [Point]) -> Self {
        let mut own_checksum = Hasher::new();
        own.chunks(64).for_each(|it| own_checksum.update(&bytes(it).flatten().collect::<Vec<_>>()));
        let mut parts = vec![[0.0; 2]; ranks.count()];
        parts[ranks.rank()] = [size_of_val(own) as f64, own_checksum.finalize().into()];
        ranks.sum(parts.as_flattened_mut());
        let mut checksum = Hasher::new();
        for &[length, part] in &parts {
            checksum.combine(&Hasher::new_with_initial_len(part as u32, length as u64));
        }
        let before = |rank: usize| parts[..rank].iter().map(|part| part[0] as u64).sum();
        Self { own, before: before(ranks.rank()), length: before(ranks.count()), checksum }
    }

    /// The record's numbers begin at `start`.
    pub fn write(&self, file: &File, start: u64) -> io::Result<()> {
        let mut file = BufWriter::new(file);
        file.seek(SeekFrom::Start(start + self.before))?;
        bytes(self.own).try_for_each(|number| file.write_all(&number))?;
        file.flush()
    }
}

/// Shows `take` each particle in these bytes of the file. False if it refuses one.
pub fn read(
    file: &File,
    place: &Range<u64>,
    mut take: impl FnMut(Point) -> bool,
) -> io::Result<bool> {
    let (mut file, length) = (BufReader::new(file), place.end - place.start);
    file.seek(SeekFrom::Start(place.start))?;
    for _ in 0..length / POINT {
        let (mut bytes, mut point) = ([0; POINT as usize], [Point::zeroed()]);
        file.read_exact(&mut bytes)?;
        let numbers = cast_slice_mut::<_, f64>(&mut point).iter_mut().zip(bytes.as_chunks().0);
        numbers.for_each(|(number, &bytes)| *number = f64::from_le_bytes(bytes));
        if !take(point[0]) {
            return Ok(false);
        }
    }
    Ok(true)
}
