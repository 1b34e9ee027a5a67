//! Pictures are redrawn from their pixels, so the place where one was taken, and anything else hidden in it, is left behind.

use std::io::{BufRead, Seek};

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, codecs::jpeg::JpegEncoder,
    codecs::png::PngEncoder, metadata::Orientation,
};
use parking_lot::Mutex;

/// A small file can claim any size, so the claim is checked before memory is set aside. A "50 megapixel" camera gives
/// a little more than 50 million.
const MAX_PIXELS: u64 = 50 << 20;
/// A pixel of a 16-bit picture takes up to eight.
const MAX_DECODED_BYTES: u64 = 200 * 1024 * 1024;
/// Decoding can take nine bytes a pixel, so larger pictures are decoded one at a time.
const LARGE_PIXELS: u64 = 8 << 20;
const JPEG_QUALITY: u8 = 85;

#[derive(Debug)]
pub struct Picture {
    pub bytes: Vec<u8>,
    pub content_type: &'static str,
    pub extension: &'static str,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadPicture {
    #[error("must be a JPEG, PNG or WebP picture")]
    Unknown,
    #[error("is a damaged or incomplete picture")]
    Damaged,
    #[error("must be a picture of at most 50 megapixels")]
    TooManyPixels,
}

impl From<ImageError> for BadPicture {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::Limits(_) => Self::TooManyPixels,
            _ => Self::Damaged,
        }
    }
}

/// Whether a file that begins with `head` claims to be a picture that [`redraw`] reads.
pub fn is_picture(head: &[u8]) -> bool {
    image::guess_format(head).is_ok_and(|format| format.reading_enabled())
}

/// The picture upright, with no side over `max_side`: a PNG if it was one or has transparency, else a JPEG.
pub fn redraw(source: impl BufRead + Seek, max_side: u32) -> Result<Picture, BadPicture> {
    let reader = ImageReader::new(source).with_guessed_format().map_err(|_| BadPicture::Damaged)?;
    let format = reader.format().filter(ImageFormat::reading_enabled).ok_or(BadPicture::Unknown)?;
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    if pixels > MAX_PIXELS || decoder.total_bytes() > MAX_DECODED_BYTES {
        return Err(BadPicture::TooManyPixels);
    }
    static DECODING_LARGE: Mutex<()> = Mutex::new(());
    let _turn = (pixels > LARGE_PIXELS).then(|| DECODING_LARGE.lock());
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder)?;
    if image.width().max(image.height()) > max_side {
        image = image.thumbnail(max_side, max_side);
    }
    image.apply_orientation(orientation);

    let mut bytes = Vec::new();
    if format == ImageFormat::Png || image.has_alpha() {
        image.write_with_encoder(PngEncoder::new(&mut bytes))?;
        Ok(Picture { bytes, content_type: "image/png", extension: "png" })
    } else {
        image.into_rgb8().write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY))?;
        Ok(Picture { bytes, content_type: "image/jpeg", extension: "jpg" })
    }
}

/// A square PNG of one colour, shaded from top to bottom, for sample data.
pub fn sample(colour: [u8; 3]) -> crate::platform::error::Result<Vec<u8>> {
    let shaded = image::RgbImage::from_fn(128, 128, |_, y| image::Rgb(colour.map(|c| c.saturating_sub(y as u8 / 2))));
    let mut bytes = Vec::new();
    shaded.write_with_encoder(PngEncoder::new(&mut bytes)).map_err(crate::platform::error::Error::internal)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use image::{GenericImageView, ImageEncoder, RgbImage, RgbaImage};

    use super::*;

    const PLACE: &[u8] = b"51.5007N 0.1246W";

    /// As a phone held upright takes it: wide pixels, a note to turn them, and where it was.
    fn snapshot() -> Vec<u8> {
        let turn_right = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
        let mut jpeg = Vec::new();
        let mut encoder = JpegEncoder::new(&mut jpeg);
        encoder.set_exif_metadata([turn_right, PLACE].concat()).unwrap();
        RgbImage::new(80, 40).write_with_encoder(encoder).unwrap();
        jpeg
    }

    fn holds_place(bytes: &[u8]) -> bool {
        bytes.windows(PLACE.len()).any(|window| window == PLACE)
    }

    #[test]
    fn a_snapshot_comes_out_upright_smaller_and_with_no_place() {
        assert!(holds_place(&snapshot()));
        let picture = redraw(Cursor::new(snapshot()), 20).unwrap();
        assert_eq!(image::load_from_memory(&picture.bytes).unwrap().dimensions(), (10, 20));
        assert!(!holds_place(&picture.bytes));
    }

    #[test]
    fn a_small_logo_keeps_its_size_and_transparency() {
        let mut png = Vec::new();
        RgbaImage::new(8, 4).write_with_encoder(PngEncoder::new(&mut png)).unwrap();
        let logo = image::load_from_memory(&redraw(Cursor::new(png), 20).unwrap().bytes).unwrap();
        assert_eq!((logo.dimensions(), logo.has_alpha()), ((8, 4), true));
    }

    #[test]
    fn what_is_no_whole_picture_is_refused() {
        let refusal = |bytes: &[u8]| redraw(Cursor::new(bytes), 20).unwrap_err();
        assert_eq!(refusal(b"<svg xmlns='http://www.w3.org/2000/svg'/>"), BadPicture::Unknown);
        assert_eq!(refusal(b"GIF89a\x01\0\x01\0"), BadPicture::Unknown);
        assert_eq!(refusal(b""), BadPicture::Unknown);
        assert_eq!(refusal(&snapshot()[..100]), BadPicture::Damaged);
    }

    #[test]
    fn a_grey_picture_has_no_more_pixels_than_any_other() {
        let mut jpeg = Vec::new();
        image::GrayImage::new(8, 8).write_with_encoder(JpegEncoder::new(&mut jpeg)).unwrap();
        let frame = jpeg.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
        jpeg[frame + 5..frame + 9].copy_from_slice(&[0x38, 0, 0x38, 0]);
        assert_eq!(redraw(Cursor::new(jpeg), 20).unwrap_err(), BadPicture::TooManyPixels);
    }

    #[test]
    fn a_claim_of_too_many_pixels_is_refused_before_decoding() {
        let mut jpeg = snapshot();
        let frame = jpeg.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
        jpeg[frame + 5..frame + 9].copy_from_slice(&[0x3F, 0, 0x3F, 0]);
        assert_eq!(redraw(Cursor::new(jpeg), 20).unwrap_err(), BadPicture::TooManyPixels);
    }
}
