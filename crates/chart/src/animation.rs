//! Pictures of one size as an animated GIF, which repeats for ever.

use std::cmp::Reverse;
use std::collections::HashMap;

use gif::{DisposalMethod, Encoder, Frame, Repeat};

/// The palette's entry for a pixel that stays as it was.
const UNCHANGED: u8 = u8::MAX;

type Colour = [u8; 3];

/// A GIF that is being written.
pub struct Animation {
    encoder: Encoder<Vec<u8>>,
    size: (u16, u16),
    last: Vec<Colour>,
}

impl Animation {
    /// An animation of this width and height, with no picture yet.
    pub fn new(size: (u16, u16)) -> Option<Self> {
        let mut encoder = Encoder::new(Vec::new(), size.0, size.1, &[]).ok()?;
        encoder.set_repeat(Repeat::Infinite).ok()?;
        Some(Self { encoder, size, last: Vec::new() })
    }

    /// Adds a picture, at four bytes to the pixel, that stays for some hundredths of a second. It fails on another size.
    pub fn add(&mut self, rgba: &[u8], hundredths: u16) -> Option<()> {
        let pixels: Vec<Colour> = rgba.chunks_exact(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
        let changed = || {
            pixels.iter().enumerate().map(|(at, &pixel)| (self.last.get(at) != Some(&pixel)).then_some(pixel))
        };
        let (palette, entries) = palette(changed().flatten());
        let mut run = (None, UNCHANGED);
        let entry = |pixel: Option<Colour>| {
            if pixel != run.0 {
                run = (pixel, pixel.map_or(UNCHANGED, |pixel| entries[&pixel]));
            }
            run.1
        };
        let frame = Frame {
            width: self.size.0,
            height: self.size.1,
            delay: hundredths,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            palette: Some(palette),
            buffer: changed().map(entry).collect(),
            ..Frame::default()
        };
        self.last = pixels;
        self.encoder.write_frame(&frame).ok()
    }

    /// The file.
    pub fn finish(self) -> Option<Vec<u8>> {
        self.encoder.into_inner().ok()
    }
}

/// The commonest colours, and each colour's entry among them. A quantizer for photographs would shift the flat colours of a
/// chart, and differently in each picture.
fn palette(pixels: impl Iterator<Item = Colour>) -> (Vec<u8>, HashMap<Colour, u8>) {
    let mut counts = HashMap::<Colour, usize>::new();
    for run in pixels.collect::<Vec<_>>().chunk_by(PartialEq::eq) {
        *counts.entry(run[0]).or_default() += run.len();
    }
    let mut all: Vec<Colour> = counts.keys().copied().collect();
    all.sort_by_key(|colour| (Reverse(counts[colour]), *colour));
    let distance = |one: Colour, other: Colour| {
        (0..3).map(|part| u32::from(one[part].abs_diff(other[part])).pow(2)).sum::<u32>()
    };
    // Shades that the eye cannot tell apart would otherwise crowd out the colours of thin lines.
    let mut kept: Vec<Colour> = Vec::new();
    for least_distance in [100, 1] {
        for &colour in &all {
            let is_flat = counts[&colour] > 2000;
            let is_new =
                kept.iter().all(|&other| distance(colour, other) >= if is_flat { 1 } else { least_distance });
            kept.extend((kept.len() < UNCHANGED.into() && is_new).then_some(colour));
        }
    }
    let nearest = |colour| {
        (0..=u8::MAX)
            .zip(&kept)
            .min_by_key(|(_, other)| distance(colour, **other))
            .map_or(0, |(entry, _)| entry)
    };
    let entries = all.into_iter().map(|colour| (colour, nearest(colour))).collect();
    kept.resize(usize::from(UNCHANGED) + 1, [0; 3]);
    (kept.concat(), entries)
}
