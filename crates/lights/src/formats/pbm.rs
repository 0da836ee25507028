//! Portable bitmaps: P1, in digits, and P4, packed. A black pixel is a light that is on.

use std::io::{self, Write};

use gridproof_algebra::bits;
use gridproof_base::words::plural;
use gridproof_base::{Error, limits};
use gridproof_core::Values;
use gridproof_read::{Input, Text};
use rayon::prelude::*;

/// The rows and columns, and the pixels.
type Bitmap = ([usize; 2], Values);

pub(super) fn is_marked(input: &Input) -> bool {
    // Without its zero bytes and any byte-order mark, UTF-16 starts as ASCII does.
    let opening = input.bytes().iter().take(32).copied().filter(|&byte| byte != 0 && byte < 0x80);
    let opening: Vec<u8> = opening.skip_while(u8::is_ascii_whitespace).take(3).collect();
    let is_apart = |next: u8| next.is_ascii_whitespace() || next == b'#';
    matches!(opening[..], [b'P', b'1', next] if is_apart(next))
        || matches!(input.bytes(), &[b'P', b'4', next, ..] if is_apart(next))
}

/// The offset of the next byte that is neither white space nor part of a comment.
fn skip_gap(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes.get(at) {
            Some(b'#') => {
                at += bytes[at..]
                    .iter()
                    .position(|byte| b"\r\n".contains(byte))
                    .unwrap_or(bytes.len() - at)
            }
            Some(byte) if byte.is_ascii_whitespace() => at += 1,
            _ => return at,
        }
    }
}

/// The rows and columns that follow the magic number, and the offset after them.
fn header(bytes: &[u8], mut at: usize) -> Result<([usize; 2], usize), (usize, String)> {
    let mut sides = [0usize; 2];
    for (side, name) in sides.iter_mut().rev().zip(["width", "height"]) {
        at = skip_gap(bytes, at);
        let digits = bytes[at..].iter().take_while(|byte| byte.is_ascii_digit());
        *side = digits.clone().fold(0, |side: usize, digit| {
            side.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
        });
        if *side == 0 {
            return Err((at, format!("expected the bitmap's {name}, a number from 1")));
        }
        at += digits.count();
    }
    match sides[0].saturating_mul(sides[1]) <= limits::CELLS {
        true => Ok((sides, at)),
        false => Err((
            at,
            format!("the bitmap is too large: a board may have {}", plural(limits::CELLS, "cell")),
        )),
    }
}

/// Each image of a file.
pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<Vec<Bitmap>, Error> {
    let mut images = Vec::new();
    if input.bytes().starts_with(b"P4") {
        let (name, mut start) = (input.source().unwrap_or("the bitmap"), 0);
        while start < input.bytes().len() {
            let fault =
                |(at, cause)| Error::bad_input(format!("{name}, byte {}: {cause}", start + at));
            let (image, length) = read_packed(&input.bytes()[start..]).map_err(fault)?;
            images.push(image);
            start += length;
        }
        return Ok(images);
    }
    let text = Text::verbatim(input)?;
    let bytes = text.as_str().as_bytes();
    let fault = |(at, cause): (usize, String)| {
        text.error_at(at, cause).with_hint("if this is a grid and no bitmap, add `--format grid`")
    };
    let mut at = skip_gap(bytes, 0);
    while bytes[at..].starts_with(b"P1") {
        let image;
        (image, at) = read_digits(bytes, at + 2).map_err(fault)?;
        images.push(image);
    }
    if images.is_empty() {
        return Err(fault((at, "a bitmap starts with P1 or P4".into())));
    }
    warnings.extend(
        (at < bytes.len()).then(|| text.warning_at(at, "the text after the bitmap is skipped")),
    );
    Ok(images)
}

/// The image of a file that may hold only one.
pub(super) fn only(input: &Input, warnings: &mut Vec<String>) -> Result<Bitmap, Error> {
    let mut images = read(input, warnings)?;
    let name = input.source().unwrap_or("the file");
    images
        .pop()
        .filter(|_| images.is_empty())
        .ok_or_else(|| Error::bad_input(format!("{name} holds several bitmaps, and one is wanted")))
}

/// The image after a magic number, and the offset of whatever follows it.
fn read_digits(bytes: &[u8], start: usize) -> Result<(Bitmap, usize), (usize, String)> {
    let ([rows, columns], mut at) = header(bytes, start)?;
    let wrong_count = |at: usize, found: &str| {
        (
            at,
            format!("the header says {columns} wide and {rows} high, but there are {found} pixels"),
        )
    };
    if rows * columns > bytes.len() - at {
        return Err(wrong_count(at, "fewer"));
    }
    let mut words = vec![0; (rows * columns).div_ceil(64)];
    for cell in 0..rows * columns {
        at = skip_gap(bytes, at) + 1;
        match bytes.get(at - 1) {
            Some(digit @ (b'0' | b'1')) => {
                words[cell / 64] |= u64::from(digit - b'0') << (cell % 64)
            }
            Some(_) => return Err((at - 1, "a pixel is 0 or 1".into())),
            None => return Err(wrong_count(at - 1, "fewer")),
        }
    }
    match skip_gap(bytes, at) {
        end if bytes.get(end).is_some_and(u8::is_ascii_digit) || end == at && end < bytes.len() => {
            Err(wrong_count(end, "more"))
        }
        end => Ok((([rows, columns], Values::from_bits(rows * columns, words)), end)),
    }
}

/// A file has the first pixel in the highest bit of a byte, and a word has it in the lowest.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn mirror_bytes(words: &mut [u64]) {
    for word in words {
        for (mask, shift) in
            [(0x5555_5555_5555_5555, 1), (0x3333_3333_3333_3333, 2), (0x0f0f_0f0f_0f0f_0f0f, 4)]
        {
            *word = (*word & mask) << shift | (*word >> shift & mask);
        }
    }
}

/// The first image, and its length in bytes.
fn read_packed(bytes: &[u8]) -> Result<(Bitmap, usize), (usize, String)> {
    let ([rows, columns], at) = header(bytes, 2)?;
    let (stride, raster) = (columns.div_ceil(8), bytes.get(at + 1..).unwrap_or(&[]));
    // One line end after the pixels is common; a two-byte one before them would shift every row.
    let extra = raster.get(rows * stride..);
    let rest = extra.map(|extra| {
        extra
            .strip_prefix(b"\n")
            .filter(|_| bytes[at.min(bytes.len() - 1)] != b'\r')
            .unwrap_or(extra)
    });
    let rest = rest.filter(|rest| rest.is_empty() || rest.starts_with(b"P4"));
    let Some(rest) = rest.filter(|_| bytes.get(at).is_some_and(u8::is_ascii_whitespace)) else {
        let (wanted, found) = (plural(rows * stride, "byte"), raster.len());
        return Err((
            at,
            format!(
                "the header says {columns} wide and {rows} high, which takes {wanted}, but {found} follow"
            ),
        ));
    };
    // 64 rows fill whole words, so such bands are unpacked apart.
    let mut words = vec![0; (rows * columns).div_ceil(64)];
    let bands = words.par_chunks_mut(columns).zip(raster[..rows * stride].par_chunks(64 * stride));
    bands.with_min_len(16).for_each(|(words, band)| read_band(band, columns, words));
    Ok((([rows, columns], Values::from_bits(rows * columns, words)), bytes.len() - rest.len()))
}

fn read_band(band: &[u8], columns: usize, words: &mut [u64]) {
    // Fresh memory that is read before it is written faults twice.
    words.fill(0);
    let mut row = vec![0; columns.div_ceil(64)];
    for (index, line) in band.chunks_exact(columns.div_ceil(8)).enumerate() {
        let (whole, rest) = line.as_chunks();
        row.iter_mut().zip(whole).for_each(|(word, &eight)| *word = u64::from_le_bytes(eight));
        if let Some(last) = row.get_mut(whole.len()) {
            *last = rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        }
        mirror_bytes(&mut row);
        bits::trim(&mut row, columns);
        bits::xor_at(words, index * columns, &row);
    }
}

/// Writes packed pixels as P4.
pub(crate) fn write(
    words: &[u64],
    rows: usize,
    columns: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "P4\n{columns} {rows}\n")?;
    let mut row = vec![0; columns.div_ceil(64)];
    let mut line = vec![[0; 8]; row.len()];
    for index in 0..rows {
        bits::read(words, index * columns, columns, &mut row);
        mirror_bytes(&mut row);
        line.iter_mut().zip(&row).for_each(|(eight, word)| *eight = word.to_le_bytes());
        out.write_all(&line.as_flattened()[..columns.div_ceil(8)])?;
    }
    Ok(())
}
