//! What a recording is and how long it plays, read from its content.

use std::{
    fs::File,
    io::{self, Seek, SeekFrom},
    path::Path,
};

use symphonia::{
    core::{
        errors::Error as ReadError,
        formats::{
            FormatOptions, FormatReader, Track, TrackType,
            probe::{Hint, Probe, ProbeOptions},
        },
        io::{MediaSource, MediaSourceStream, MediaSourceStreamOptions, ReadOnlySource},
        meta::MetadataOptions,
        units::Duration,
    },
    default::formats::{IsoMp4Reader, MpaReader},
};

use super::mp4::{Boxes, read_at};

/// How much of a file's beginning [`may_be_recording`] wants.
pub const HEAD_BYTES: usize = 4096;
const MAX_FRAME_BYTES: usize = 1441;
/// How much padding may lie before an mp3's first frame.
const MAX_PADDING_BYTES: u32 = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Mp3,
    M4a,
    Mp4,
}

impl Container {
    pub fn content_type(self) -> &'static str {
        match self {
            Self::Mp3 => "audio/mpeg",
            Self::M4a => "audio/mp4",
            Self::Mp4 => "video/mp4",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Mp3 => "mp3",
            Self::M4a => "m4a",
            Self::Mp4 => "mp4",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recording {
    pub container: Container,
    /// To the nearest second, and at least one.
    pub seconds: i32,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadRecording {
    #[error("must be an mp3, m4a or mp4 recording")]
    Unknown,
    #[error("is a QuickTime movie; export it as mp4")]
    QuickTime,
    #[error("is a damaged or incomplete recording")]
    Damaged,
}

impl From<io::Error> for BadRecording {
    fn from(_: io::Error) -> Self {
        Self::Damaged
    }
}

impl From<ReadError> for BadRecording {
    fn from(_: ReadError) -> Self {
        Self::Damaged
    }
}

/// Whether a file that begins with `head` could be a recording. It lets an upload be refused early.
pub fn may_be_recording(head: &[u8]) -> bool {
    is_mp4(head)
        || matches!(head, [b'I', b'D', b'3', ..] | [0xFF, 0xE0..=0xFB, ..] | [0, 0, 0, 0, ..])
        || begins_mid_frame(head)
}

/// What was captured from a stream, or cut at any byte, has the end of an mp3 frame and then whole ones.
fn begins_mid_frame(head: &[u8]) -> bool {
    let first = first_frame(head, MAX_FRAME_BYTES);
    // What stands before a tag is no part of a frame.
    first.and_then(|at| head.get(..at)).is_some_and(|lead| !lead.windows(3).any(|bytes| bytes == b"ID3"))
}

/// Where three mp3 frames first follow one another, if they begin `within` so many bytes.
fn first_frame(bytes: &[u8], within: usize) -> Option<usize> {
    let next = |at: usize| Some(at + frame_bytes(bytes.get(at..)?)?);
    (0..within).find(|at| next(*at).and_then(next).and_then(next).is_some())
}

/// The length of the mp3 frame that `bytes` begin with, if they do.
fn frame_bytes(bytes: &[u8]) -> Option<usize> {
    const MPEG_1_KILOBITS: [usize; 14] = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
    const MPEG_2_KILOBITS: [usize; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
    const HERTZ: [usize; 3] = [44_100, 48_000, 32_000];
    let &[0xFF, version, rates, ..] = bytes else { return None };
    // MPEG-2 halves both the hertz and a frame's samples, and MPEG-2.5 halves the hertz again.
    let (kilobits, scale) = match version & 0xFE {
        0xFA => (MPEG_1_KILOBITS, 144_000),
        0xF2 => (MPEG_2_KILOBITS, 144_000),
        0xE2 => (MPEG_2_KILOBITS, 288_000),
        _ => return None,
    };
    let rates = usize::from(rates);
    let kilobits = *kilobits.get((rates >> 4).checked_sub(1)?)?;
    let hertz = *HERTZ.get((rates >> 2) & 3)?;
    Some(scale * kilobits / hertz + ((rates >> 1) & 1))
}

fn is_mp4(head: &[u8]) -> bool {
    head.get(4..8) == Some(b"ftyp")
}

pub fn probe(path: &Path) -> Result<Recording, BadRecording> {
    let mut file = File::open(path)?;
    let head = read_at(&mut file, 0, HEAD_BYTES as u64)?;
    let (container, seconds) = match head.get(8..12) {
        Some(b"qt  ") if is_mp4(&head) => return Err(BadRecording::QuickTime),
        _ if is_mp4(&head) => probe_mp4(file)?,
        _ if may_be_recording(&head) => (Container::Mp3, probe_mp3(file)?),
        _ => return Err(BadRecording::Unknown),
    };
    if seconds <= 0.0 {
        return Err(BadRecording::Damaged);
    }
    Ok(Recording { container, seconds: (seconds.round() as i32).max(1) })
}

/// Every frame is counted: a header's total is absent from some files and wrong in those that were cut or joined.
fn probe_mp3(mut file: File) -> Result<f64, BadRecording> {
    let start = after_tags(&mut file)?;
    let padding = MAX_PADDING_BYTES as usize;
    // The library takes two headers of any MPEG layer for audio, and many programs hold such bytes by chance.
    let opening = read_at(&mut file, start, (padding + 3 * MAX_FRAME_BYTES) as u64)?;
    first_frame(&opening, padding).ok_or(BadRecording::Unknown)?;
    file.seek(SeekFrom::Start(start))?;
    let mut probe = Probe::new_with_options(&ProbeOptions { max_probe_depth: MAX_PADDING_BYTES, ..Default::default() });
    probe.register_format::<MpaReader<'_>>();
    let mut reader = open(&probe, ReadOnlySource::new(file)).map_err(|_| BadRecording::Unknown)?;
    let track = reader.first_track(TrackType::Audio).cloned().ok_or(BadRecording::Unknown)?;
    count_seconds(reader.as_mut(), &track)
}

/// ID3 tags may hold megabytes of artwork, and are often malformed in files that play well.
fn after_tags(file: &mut File) -> io::Result<u64> {
    let mut start = 0;
    while let [b'I', b'D', b'3', _, _, _, a, b, c, d] = *read_at(file, start, 10)? {
        start += 10 + [a, b, c, d].into_iter().fold(0, |size, byte| size << 7 | u64::from(byte & 0x7F));
    }
    Ok(start)
}

fn probe_mp4(mut file: File) -> Result<(Container, f64), BadRecording> {
    let boxes = Boxes::of(&mut file)?;
    file.rewind()?;
    let mut probe = Probe::new();
    probe.register_format::<IsoMp4Reader<'_>>();
    let Ok(mut reader) = open(&probe, file.try_clone()?) else {
        // The library reads every codec's settings, and refuses some sound ones, such as those that x265 writes.
        let seconds = boxes.video_seconds(&mut file)?;
        return Ok((Container::Mp4, boxes.played(&mut file, seconds)?));
    };
    let video = reader.first_track(TrackType::Video);
    let audio = reader.first_track(TrackType::Audio);
    let container = if video.is_some() { Container::Mp4 } else { Container::M4a };
    let stated = video.into_iter().chain(audio).filter_map(|track| seconds(track, track.duration?)).fold(0.0, f64::max);
    let track = audio.or(video).cloned().ok_or(BadRecording::Unknown)?;
    // What streaming software writes as it goes has no total.
    let seconds = if boxes.has(b"moof") { count_seconds(reader.as_mut(), &track)? } else { stated };
    Ok((container, boxes.played(&mut file, seconds)?))
}

fn open(probe: &Probe, source: impl MediaSource + 'static) -> Result<Box<dyn FormatReader>, ReadError> {
    let stream = MediaSourceStream::new(Box::new(source), MediaSourceStreamOptions::default());
    probe.probe(&Hint::new(), stream, FormatOptions::default(), MetadataOptions::default())
}

fn count_seconds(reader: &mut dyn FormatReader, track: &Track) -> Result<f64, BadRecording> {
    let mut end = 0;
    while let Some(packet) = reader.next_packet()? {
        if packet.track_id == track.id {
            end = packet.pts.get().saturating_add_unsigned(packet.dur.get());
        }
    }
    seconds(track, Duration::new(end.try_into().unwrap_or(0))).ok_or(BadRecording::Damaged)
}

fn seconds(track: &Track, ticks: Duration) -> Option<f64> {
    Some(track.time_base?.calc_duration(ticks)?.as_secs_f64())
}
