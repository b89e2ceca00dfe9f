//! A checkpoint's header. Integers are 64 bits and numbers IEEE doubles, both little-endian.
//!
//! It is the magic, the format, the body's length, the body, and a CRC-32 of all those. The body is
//! the three cell counts, the number of flows, whether the box is open, the case, and the records.
//! A text or a list starts with its length.

use std::collections::BTreeMap;
use std::io::{self, Read};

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
    pub fn bytes(&self) -> (Vec<u8>, Seal) {
        let count = |count: usize| (count as u64).to_le_bytes();
        let text = |text: &str| [&count(text.len()), text.as_bytes()].concat();
        let mut bytes = [MAGIC, &FORMAT.to_le_bytes()[..], &count(0)].concat();
        bytes.extend(self.cells.map(count).concat());
        bytes.extend([self.flows, self.is_open.into()].map(count).concat());
        bytes.extend(text(&self.case));
        bytes.extend(count(self.records.len()));
        bytes.reserve_exact(size_of_records(&self.records) as usize + size_of::<u32>());
        for (name, values) in &self.records {
            bytes.extend(text(name));
            bytes.extend(count(values.len()));
            bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
        }
        let (prefix, body) = bytes.split_at_mut(PREFIX as usize);
        prefix[MAGIC.len() + 8..].copy_from_slice(&count(body.len()));
        let checksum = crc32fast::hash(&bytes);
        bytes.extend(checksum.to_le_bytes());
        let length = bytes.len() as u64;
        (bytes, Seal { length, checksum })
    }

    pub fn read(file: &mut impl Read, file_length: u64) -> io::Result<(Self, Seal)> {
        let mut bytes = Vec::new();
        file.take(PREFIX).read_to_end(&mut bytes)?;
        if !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
            return Err(io::Error::other(
                "it is not a turbforce checkpoint, or its start is damaged",
            ));
        }
        let mut prefix = Cursor(&bytes);
        let (_, format, length) = (prefix.take(MAGIC.len())?, prefix.integer()?, prefix.integer()?);
        if !(1..=FORMAT).contains(&format) {
            return Err(io::Error::other(format!(
                "its format is {format}, so it needs a newer turbforce or is damaged"
            )));
        }
        if length > file_length.min(LONGEST_BODY) {
            return Err(damaged("its header is too long"));
        }
        // The bytes and their numbers, or the numbers and the caller's copy.
        memory::require(2 * length, "its header").map_err(io::Error::other)?;
        bytes.reserve_exact(length as usize);
        file.take(length).read_to_end(&mut bytes)?;
        let (mut stored, checksum) = ([0; 4], crc32fast::hash(&bytes));
        file.read_exact(&mut stored)?;
        if u32::from_le_bytes(stored) != checksum {
            return Err(damaged("its header fails its checksum"));
        }
        let header = Self::parse(Cursor(&bytes[PREFIX as usize..]))?;
        Ok((header, Seal { length: PREFIX + length + 4, checksum }))
    }

    fn parse(mut body: Cursor<'_>) -> io::Result<Self> {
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
        for _ in 0..count {
            let (name, values) = (body.text()?, body.list(8)?.as_chunks().0);
            records.insert(name, values.iter().copied().map(f64::from_le_bytes).collect());
        }
        Ok(Self { cells, flows, is_open, case, records })
    }
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take(&mut self, length: usize) -> io::Result<&'a [u8]> {
        self.0.split_off(..length).ok_or(io::ErrorKind::UnexpectedEof.into())
    }

    fn integer(&mut self) -> io::Result<u64> {
        Ok(u64::from_le_bytes(self.take(8)?.as_chunks().0[0]))
    }

    fn list(&mut self, item_size: u64) -> io::Result<&'a [u8]> {
        let length = self.integer()?.saturating_mul(item_size);
        self.take(usize::try_from(length).unwrap_or(usize::MAX))
    }

    fn text(&mut self) -> io::Result<String> {
        str::from_utf8(self.list(1)?)
            .map(String::from)
            .map_err(|_| damaged("it has a text that is none"))
    }
}
