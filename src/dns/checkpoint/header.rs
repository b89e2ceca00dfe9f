//! A checkpoint's header. Integers are 64 bits and numbers IEEE doubles, both little-endian.
//!
//! It is the magic, the format, the body's length, the body, and a CRC-32 of all those. The body is
//! the three cell counts, the number of flows, whether the box is open, the case, and the records.
//! A text or a list starts with its length.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use super::points::Share;
use crate::dns::domain::MOST_CELLS_ALONG_AXIS;
use crate::memory::{self, MEBIBYTE};

/// The version of the file's layout. Every earlier one still opens.
const FORMAT: u64 = 1;

/// The line end shows a transfer in text mode.
const MAGIC: &[u8; 16] = b"turbforce dns\r\n\0";
const PREFIX: u64 = MAGIC.len() as u64 + 16;
/// Twice what the most point particles take.
const LONGEST_BODY: u64 = 2048 * MEBIBYTE;
const MOST_RECORDS: u64 = 1000;
/// The record that stays in the file, from which each rank reads its share.
const POINTS: &str = "engine.points";

/// Named lists of numbers, such as a run's statistics.
pub type Records = BTreeMap<String, Vec<f64>>;

/// The bytes that they take in a header.
pub fn size_of_records(records: &Records) -> u64 {
    records.iter().map(|(name, values)| (16 + name.len() + 8 * values.len()) as u64).sum()
}

pub struct Header {
    pub cells: [usize; 3],
    pub flows: usize,
    pub is_open: bool,
    pub case: String,
    pub records: Records,
}

/// A header that is ready to be written.
pub struct SealedHeader<'a> {
    /// Up to the point particles' numbers.
    start: Vec<u8>,
    points: Option<Share<'a>>,
    pub seal: Seal,
}

impl SealedHeader<'_> {
    /// Each rank writes its own particles, and the first one the rest.
    pub fn write(&self, mut file: &File, is_first: bool) -> io::Result<()> {
        if is_first {
            file.write_all(&self.start)?;
            file.seek(SeekFrom::Start(self.seal.length - 4))?;
            file.write_all(&self.seal.checksum.to_le_bytes())?;
        }
        self.points.iter().try_for_each(|points| points.write(file, self.start.len() as u64))
    }
}

/// What ties the planes to their header.
#[derive(Clone, Copy)]
pub struct Seal {
    pub length: u64,
    pub checksum: u32,
}

pub fn damaged(cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("it is damaged: {cause}"))
}

impl Header {
    pub fn sealed<'a>(&self, points: Option<Share<'a>>) -> SealedHeader<'a> {
        let count = |count: usize| (count as u64).to_le_bytes();
        let text = |text: &str| [&count(text.len()), text.as_bytes()].concat();
        let mut bytes = [MAGIC, &FORMAT.to_le_bytes()[..], &count(0)].concat();
        bytes.extend(self.cells.map(count).concat());
        bytes.extend([self.flows, self.is_open.into()].map(count).concat());
        bytes.extend(text(&self.case));
        bytes.extend(count(self.records.len() + usize::from(points.is_some())));
        let last =
            points.as_ref().map(|it| [&text(POINTS)[..], &count(it.length as usize / 8)].concat());
        let last = last.unwrap_or_default();
        bytes.reserve_exact(size_of_records(&self.records) as usize + last.len());
        for (name, values) in &self.records {
            bytes.extend(text(name));
            bytes.extend(count(values.len()));
            bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
        }
        bytes.extend(last);
        let end = bytes.len() as u64 + points.as_ref().map_or(0, |points| points.length);
        bytes[MAGIC.len() + 8..PREFIX as usize].copy_from_slice(&(end - PREFIX).to_le_bytes());
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(&bytes);
        points.iter().for_each(|points| checksum.combine(&points.checksum));
        let seal = Seal { length: end + 4, checksum: checksum.finalize() };
        SealedHeader { start: bytes, points, seal }
    }

    /// With the place of the point particles' numbers in the file, if it has any.
    pub fn read(file: &File, file_length: u64) -> io::Result<(Self, Seal, Option<Range<u64>>)> {
        let mut file = BufReader::new(file);
        let mut bytes = Vec::new();
        file.by_ref().take(PREFIX).read_to_end(&mut bytes)?;
        if !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
            return Err(io::Error::other(
                "it is not a turbforce checkpoint, or its start is damaged",
            ));
        }
        let &[_, _, format, length] = bytes.as_chunks().0 else {
            return Err(io::ErrorKind::UnexpectedEof.into());
        };
        let [format, length] = [format, length].map(u64::from_le_bytes);
        if !(1..=FORMAT).contains(&format) {
            return Err(io::Error::other(format!(
                "its format is {format}, so it needs a newer turbforce or is damaged"
            )));
        }
        if length > file_length.min(LONGEST_BODY) {
            return Err(damaged("its header is too long"));
        }
        let (mut stored, checksum) = ([0; 4], checksum(&bytes, file.by_ref().take(length))?);
        file.read_exact(&mut stored)?;
        if u32::from_le_bytes(stored) != checksum {
            return Err(damaged("its header fails its checksum"));
        }
        file.seek(SeekFrom::Start(PREFIX))?;
        let (header, points) = Self::parse(Cursor { file, left: PREFIX..PREFIX + length })?;
        Ok((header, Seal { length: PREFIX + length + 4, checksum }, points))
    }

    fn parse(mut body: Cursor<'_>) -> io::Result<(Self, Option<Range<u64>>)> {
        let mut up_to = |most: usize| match body.integer()? {
            count if count <= most as u64 => Ok(count as usize),
            _ => Err(damaged("its grid is impossible")),
        };
        let most = MOST_CELLS_ALONG_AXIS;
        let (cells, flows, is_open) =
            ([up_to(most)?, up_to(most)?, up_to(most)?], up_to(2)?, up_to(1)? == 1);
        let (case, mut records) = (body.text()?, Records::new());
        let count = body.integer()?;
        if count > MOST_RECORDS {
            return Err(damaged("it has too many records"));
        }
        let mut points = None;
        for _ in 0..count {
            let name = body.text()?;
            if name == POINTS {
                points = Some(body.skip_list(8)?);
            } else {
                let bytes = body.list(8)?;
                let values = bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes);
                records.insert(name, values.collect());
            }
        }
        // The caller's copy.
        require(size_of_records(&records))?;
        Ok((Self { cells, flows, is_open, case, records }, points))
    }
}

fn require(bytes: u64) -> io::Result<()> {
    memory::require(bytes, "its header").map_err(io::Error::other)
}

fn checksum(prefix: &[u8], mut body: impl BufRead) -> io::Result<u32> {
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(prefix);
    while let bytes @ [_, ..] = body.fill_buf()? {
        checksum.update(bytes);
        let length = bytes.len();
        body.consume(length);
    }
    Ok(checksum.finalize())
}

struct Cursor<'a> {
    file: BufReader<&'a File>,
    /// The part of the body that it has not passed.
    left: Range<u64>,
}

impl Cursor<'_> {
    /// The place of the next bytes, which the caller then reads or skips.
    fn claim(&mut self, length: u64) -> io::Result<Range<u64>> {
        let Range { start, end } = self.left;
        if length > end - start {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        self.left.start += length;
        Ok(start..start + length)
    }

    fn integer(&mut self) -> io::Result<u64> {
        let mut bytes = [0; 8];
        self.claim(8)?;
        self.file.read_exact(&mut bytes)?;
        Ok(u64::from_le_bytes(bytes))
    }

    fn claim_list(&mut self, item_size: u64) -> io::Result<Range<u64>> {
        let length = self.integer()?.saturating_mul(item_size);
        self.claim(length)
    }

    fn skip_list(&mut self, item_size: u64) -> io::Result<Range<u64>> {
        let place = self.claim_list(item_size)?;
        self.file.seek(SeekFrom::Start(place.end))?;
        Ok(place)
    }

    fn list(&mut self, item_size: u64) -> io::Result<Vec<u8>> {
        let Range { start, end } = self.claim_list(item_size)?;
        // The bytes, and their numbers.
        require(2 * (end - start))?;
        let mut bytes = vec![0; (end - start) as usize];
        self.file.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn text(&mut self) -> io::Result<String> {
        String::from_utf8(self.list(1)?).map_err(|_| damaged("it has a text that is none"))
    }
}
