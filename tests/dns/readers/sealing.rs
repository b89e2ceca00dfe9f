//! Gives a changed checkpoint the lengths and checksums that let it reach the rest of the reader.

/// The magic and the format come first, and then the body's length.
const START: usize = 24;
pub const PREFIX: usize = START + 8;
/// In bytes.
const MOST_PLANES: u64 = 400_000;

/// All that follows the prefix becomes the header's body. Its last seven numbers fill the planes.
pub fn sealed(bytes: &[u8]) -> Option<Vec<u8>> {
    let body = bytes.get(PREFIX..)?;
    let counts = body.as_chunks().0.first_chunk()?.map(u64::from_le_bytes);
    let [along_x, planes, rows, flows, is_open] = counts.map(|count| count % (1 << 12));
    let record = 8 * (7 * along_x + 9 * is_open) * rows;
    if flows * planes * (record + 4) > MOST_PLANES {
        return None;
    }

    let mut file = [&bytes[..START], &(body.len() as u64).to_le_bytes(), body].concat();
    let seal = crc32fast::hash(&file);
    file.extend(seal.to_le_bytes());
    let mut pattern = body.last_chunk::<56>()?.iter().cycle();
    for number in 0..flows * planes {
        let start = file.len();
        file.extend(pattern.by_ref().take(record as usize));
        let mut checksum = crc32fast::Hasher::new_with_initial(seal.wrapping_add(number as u32));
        checksum.update(&file[start..]);
        file.extend(checksum.finalize().to_le_bytes());
    }
    Some(file)
}
