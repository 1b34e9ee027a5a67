//! The podcast's picture where no series has artwork, since Apple's app shows no podcast without one.

use std::sync::LazyLock;

use image::{
    Rgb, RgbImage,
    codecs::png::{CompressionType, FilterType, PngEncoder},
};

use crate::platform::error::{Error, Result};

/// The smallest that Apple takes.
const SIDE: u32 = 1400;
const GROUND: Rgb<u8> = Rgb([31, 58, 95]);
const FIGURE: Rgb<u8> = Rgb([246, 241, 228]);

/// A plain cross, as a PNG.
pub(crate) async fn picture() -> Result<&'static [u8]> {
    static DRAWN: LazyLock<Result<Vec<u8>>> = LazyLock::new(draw);
    tokio::task::spawn_blocking(|| DRAWN.as_deref().map_err(Error::clone)).await?
}

fn draw() -> Result<Vec<u8>> {
    let picture = RgbImage::from_fn(SIDE, SIDE, |x, y| match (x, y) {
        (640..760, 300..1100) | (440..960, 520..640) => FIGURE,
        _ => GROUND,
    });
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, CompressionType::Fast, FilterType::Up);
    picture.write_with_encoder(encoder).map_err(Error::internal)?;
    Ok(bytes)
}
