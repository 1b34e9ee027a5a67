//! The outline of an mp4: the nested boxes that it is made of, without their contents.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
    ops::Range,
};

use super::recordings::BadRecording;

/// The library reads the index into memory. That of a day of video is smaller than this.
const MAX_INDEX_BYTES: u64 = 128 * 1024 * 1024;
/// More than a day of one-second fragments has.
const MOST_BOXES: usize = 300_000;

/// The boxes that lie side by side at one level: the name of each, and where its content is.
pub(super) struct Boxes(Vec<([u8; 4], Range<u64>)>);

impl Boxes {
    /// The top level. It refuses a file that was cut short, whose index would still promise the whole.
    pub(super) fn of(file: &mut File) -> Result<Self, BadRecording> {
        let length = file.metadata()?.len();
        let boxes = Self::within(file, 0..length)?;
        if boxes.has(b"mdat") && boxes.has(b"moov") { Ok(boxes) } else { Err(BadRecording::Damaged) }
    }

    fn within(file: &mut File, Range { mut start, end }: Range<u64>) -> Result<Self, BadRecording> {
        let mut boxes = Vec::new();
        while boxes.len() < MOST_BOXES {
            let left = end.saturating_sub(start);
            let header = read_at(file, start, left.min(16))?;
            let Some((&[a, b, c, d, name @ ..], rest)) = header.split_first_chunk::<8>() else {
                return Ok(Self(boxes));
            };
            let (header_size, size) = match u32::from_be_bytes([a, b, c, d]) {
                0 => (8, left),
                1 => (16, rest.first_chunk().copied().map_or(0, u64::from_be_bytes)),
                size => (8, u64::from(size)),
            };
            let is_whole = (header_size..=left).contains(&size);
            match &name {
                b"moov" | b"moof" | b"mdat" if !is_whole => break,
                b"moov" | b"moof" | b"meta" if size > MAX_INDEX_BYTES => break,
                // Some cameras append notes of their own.
                _ if !is_whole => return Ok(Self(boxes)),
                _ => boxes.push((name, start + header_size..start + size)),
            }
            start += size;
        }
        Err(BadRecording::Damaged)
    }

    pub(super) fn has(&self, name: &[u8; 4]) -> bool {
        self.all(name).next().is_some()
    }

    fn all(&self, name: &[u8; 4]) -> impl Iterator<Item = Range<u64>> {
        self.0.iter().filter(move |(its_name, _)| its_name == name).map(|(_, content)| content.clone())
    }

    fn first(&self, name: &[u8; 4]) -> Result<Range<u64>, BadRecording> {
        self.all(name).next().ok_or(BadRecording::Damaged)
    }

    /// How many seconds the longest video track lasts, by its header alone.
    pub(super) fn video_seconds(&self, file: &mut File) -> Result<f64, BadRecording> {
        let mut longest = 0.0_f64;
        for track in Self::within(file, self.first(b"moov")?)?.all(b"trak") {
            let media = Self::within(file, track)?.first(b"mdia")?;
            let media = Self::within(file, media)?;
            if read_at(file, media.first(b"hdlr")?.start + 8, 4)? == b"vide" {
                let header = read_at(file, media.first(b"mdhd")?.start, 32)?;
                longest = longest.max(stated_seconds(&header).ok_or(BadRecording::Damaged)?);
            }
        }
        Ok(longest)
    }
}

/// A media header has ticks a second and then ticks, after two dates. Version 1 widens all but the first to 64 bits.
fn stated_seconds(header: &[u8]) -> Option<f64> {
    let number = |at: Range<usize>| Some(header.get(at)?.iter().fold(0.0, |sum, byte| sum * 256.0 + f64::from(*byte)));
    let (rate, ticks) = if header.first() == Some(&1) { (20..24, 24..32) } else { (12..16, 16..20) };
    Some(number(ticks)? / number(rate)?).filter(|seconds| seconds.is_finite())
}

/// Up to `count` bytes from `start`.
pub(super) fn read_at(file: &mut File, start: u64, count: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start))?;
    file.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}
