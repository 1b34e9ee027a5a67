//! The outline of an mp4: the nested boxes that it is made of, and the times that they state.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
    ops::Range,
};

use super::recordings::BadRecording;

/// The library reads the index into memory. That of a day of video is smaller than this.
const MAX_INDEX_BYTES: u64 = 128 * 1024 * 1024;
/// More than a day of one-second fragments has.
const MAX_BOXES: usize = 300_000;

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
        while boxes.len() < MAX_BOXES {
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

    /// The boxes within the first of this name.
    fn inside(&self, file: &mut File, name: &[u8; 4]) -> Result<Self, BadRecording> {
        Self::within(file, self.first(name)?)
    }

    /// How many seconds the longest video track lasts, by its header alone. In fragments, the first one is counted.
    pub(super) fn video_seconds(&self, file: &mut File) -> Result<f64, BadRecording> {
        let mut longest = 0.0_f64;
        for track in self.inside(file, b"moov")?.all(b"trak") {
            let track = Self::within(file, track)?;
            let media = track.inside(file, b"mdia")?;
            if read_at(file, media.first(b"hdlr")?.start + 8, 4)? == b"vide" {
                let header = read_at(file, media.first(b"mdhd")?.start, 32)?;
                if self.has(b"moof") {
                    let rate = after_dates(&header).filter(|rate| *rate > 0).ok_or(BadRecording::Damaged)?;
                    return Ok(self.count_ticks(file, &track)? / f64::from(rate));
                }
                longest = longest.max(stated_seconds(&header).ok_or(BadRecording::Damaged)?);
            }
        }
        Ok(longest)
    }

    /// How many of the tracks' `seconds` are played. A trim that copies keeps what comes before its start, from the
    /// last key frame on, and only the movie's header leaves that out. With fragments, that header is no total.
    pub(super) fn played(&self, file: &mut File, seconds: f64) -> Result<f64, BadRecording> {
        let start = self.inside(file, b"moov")?.first(b"mvhd")?.start;
        let header = read_at(file, start, 32)?;
        let stated = stated_seconds(&header).filter(|stated| *stated > 0.0 && !self.has(b"moof"));
        Ok(stated.map_or(seconds, |stated| stated.min(seconds)))
    }

    /// Adds up a track's samples: any that the index lists, and then those of each fragment.
    fn count_ticks(&self, file: &mut File, track: &Self) -> Result<f64, BadRecording> {
        let id = after_dates(&content(file, track.first(b"tkhd")?)?);
        let tables = track.inside(file, b"mdia")?.inside(file, b"minf")?.inside(file, b"stbl")?;
        let listed = content(file, tables.first(b"stts")?)?;
        let product = |pair: &[u8]| Some(f64::from(word(pair, 0)?) * f64::from(word(pair, 4)?));
        let mut ticks: f64 = listed.chunks(8).skip(1).filter_map(product).sum();
        let mut usual = None;
        for defaults in self.inside(file, b"moov")?.inside(file, b"mvex")?.all(b"trex") {
            let defaults = content(file, defaults)?;
            if word(&defaults, 4) == id {
                usual = word(&defaults, 12);
            }
        }
        for fragment in self.all(b"moof") {
            for part in Self::within(file, fragment)?.all(b"traf") {
                let part = Self::within(file, part)?;
                let header = content(file, part.first(b"tfhd")?)?;
                if word(&header, 4) == id {
                    for run in part.all(b"trun") {
                        let usual = sample_ticks(&header).or(usual);
                        ticks += run_ticks(&content(file, run)?, usual).ok_or(BadRecording::Damaged)?;
                    }
                }
            }
        }
        Ok(ticks)
    }
}

/// A movie or media header has ticks a second and then ticks, after two dates. Version 1 widens all but the first to
/// 64 bits.
fn stated_seconds(header: &[u8]) -> Option<f64> {
    let number = |at: Range<usize>| Some(header.get(at)?.iter().fold(0.0, |sum, byte| sum * 256.0 + f64::from(*byte)));
    let (rate, ticks) = if header.first() == Some(&1) { (20..24, 24..32) } else { (12..16, 16..20) };
    Some(number(ticks)? / number(rate)?).filter(|seconds| seconds.is_finite())
}

/// A track header's id, or a media header's ticks a second.
fn after_dates(header: &[u8]) -> Option<u32> {
    word(header, if header.first() == Some(&1) { 20 } else { 12 })
}

/// How long each sample lasts, if a fragment's header says. Its flags tell which fields follow the track's id.
fn sample_ticks(header: &[u8]) -> Option<u32> {
    let flags = word(header, 0).filter(|flags| flags & 0x8 != 0)?;
    word(header, 8 + 8 * usize::from(flags & 0x1 != 0) + 4 * usize::from(flags & 0x2 != 0))
}

/// A run has flags, a count and up to two more words, then up to four for each sample, of which its length is first.
fn run_ticks(run: &[u8], usual: Option<u32>) -> Option<f64> {
    let flags = word(run, 0)?;
    let count = word(run, 4)?;
    if flags & 0x100 == 0 {
        return Some(f64::from(count) * f64::from(usual?));
    }
    let bytes_of = |fields: u32| 4 * (flags & fields).count_ones() as usize;
    let samples = run.get(8 + bytes_of(0x5)..)?.chunks(bytes_of(0xF00)).take(count as usize);
    samples.map(|sample| word(sample, 0).map(f64::from)).sum()
}

fn word(bytes: &[u8], at: usize) -> Option<u32> {
    bytes.get(at..)?.first_chunk().copied().map(u32::from_be_bytes)
}

/// Only for what lies within an index, whose size is limited.
fn content(file: &mut File, Range { start, end }: Range<u64>) -> io::Result<Vec<u8>> {
    read_at(file, start, end.saturating_sub(start))
}

/// Up to `count` bytes from `start`.
pub(super) fn read_at(file: &mut File, start: u64, count: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start))?;
    file.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}
