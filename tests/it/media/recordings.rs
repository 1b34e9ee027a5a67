//! Reading recordings that ffmpeg made. `tests/fixtures/media/make.sh` makes them again.

use heritage::domain::kernel::files::recordings::{BadRecording, Container, probe};
use proptest::prelude::*;

use super::fixture;

fn read(content: &[u8]) -> Result<(Container, i32), BadRecording> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    probe(file.path()).map(|recording| (recording.container, recording.seconds))
}

#[test]
fn each_kind_is_known_with_its_length() {
    assert_eq!(read(&fixture("tone.mp3")), Ok((Container::Mp3, 3)));
    assert_eq!(read(&fixture("tone.m4a")), Ok((Container::M4a, 3)));
    assert_eq!(read(&fixture("clip.mp4")), Ok((Container::Mp4, 3)));
    assert_eq!(read(&fixture("hevc.mp4")), Ok((Container::Mp4, 3)));
}

#[test]
fn a_length_that_the_file_does_not_state_is_counted() {
    assert_eq!(read(&fixture("variable-rate.mp3")), Ok((Container::Mp3, 6)));
    assert_eq!(read(&fixture("fragmented.mp4")), Ok((Container::Mp4, 3)));
    assert_eq!(read(&fixture("fragmented-hevc.mp4")), Ok((Container::Mp4, 3)));
    assert_eq!(read(&fixture("tone.mp3").repeat(2)), Ok((Container::Mp3, 6)));
}

#[test]
fn a_trimmed_mp4_is_as_long_as_it_plays() {
    assert_eq!(read(&fixture("trimmed.mp4")), Ok((Container::Mp4, 1)));
}

#[test]
fn an_mp3_with_a_large_malformed_tag_is_read() {
    let tagged = [b"ID3\x03\0\0\0\x40\0\0".as_slice(), &vec![0xFF; 1 << 20], &fixture("variable-rate.mp3")].concat();
    assert_eq!(read(&tagged), Ok((Container::Mp3, 6)));
}

#[test]
fn an_mp3_that_begins_within_a_frame_is_read() {
    assert_eq!(read(&fixture("tone.mp3")[250..]), Ok((Container::Mp3, 3)));
}

#[test]
fn a_tag_does_not_make_an_mp3_of_what_follows() {
    let layer_two = [b"\xFF\xFD\x80\0".as_slice(), &[0; 413]].concat().repeat(100);
    let tagged = [b"ID3\x03\0\0\0\0\0\0".as_slice(), &layer_two].concat();
    assert_eq!(read(&tagged), Err(BadRecording::Unknown));
}

#[test]
fn what_would_not_play_is_refused_with_the_reason() {
    assert_eq!(read(b""), Err(BadRecording::Unknown));
    assert_eq!(read(b"ID3 is how this note begins"), Err(BadRecording::Unknown));
    assert_eq!(read(&[b"<html>".as_slice(), &fixture("tone.mp3")].concat()), Err(BadRecording::Unknown));
    assert_eq!(read(&fixture("clip.mov")), Err(BadRecording::QuickTime));
    for name in ["clip.mp4", "tone.m4a"] {
        let whole = fixture(name);
        assert_eq!(read(&whole[..whole.len() - 500]), Err(BadRecording::Damaged), "{name}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn a_cut_mp3_is_never_longer_than_the_whole(length in 0_usize..3337) {
        if let Ok((_, seconds)) = read(&fixture("tone.mp3")[..length]) {
            prop_assert!((1..=3).contains(&seconds));
        }
    }
}
