//! Portable bitmaps: P1, in digits, and P4, packed. A black pixel is a light that is on.

use std::io::{self, Write};

use gridproof_algebra::bits;
use gridproof_base::words::plural;
use gridproof_base::{Error, limits};
use gridproof_core::Values;
use gridproof_read::{Input, Text, decode};
use multiversion::multiversion;
use rayon::prelude::*;

pub(super) fn is_marked(input: &Input) -> bool {
    let opening = &input.bytes()[..input.bytes().len().min(16)];
    matches!(opening, [b'P', b'4', next, ..] if next.is_ascii_whitespace())
        || decode(opening)
            .trim_start()
            .strip_prefix("P1")
            .is_some_and(|rest| rest.starts_with(char::is_whitespace))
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

/// The rows and columns, and the pixels.
pub(super) fn read(input: &Input) -> Result<([usize; 2], Values), Error> {
    if input.bytes().starts_with(b"P4") {
        let name = input.source().unwrap_or("the bitmap");
        return read_packed(input.bytes())
            .map_err(|(at, cause)| Error::bad_input(format!("{name}, byte {at}: {cause}")));
    }
    let text = Text::new(input)?;
    let bytes = text.as_str().as_bytes();
    let start = skip_gap(bytes, 0);
    let read = match bytes[start..].starts_with(b"P1") {
        true => read_digits(bytes, start + 2),
        false => Err((start, "a bitmap starts with P1 or P4".into())),
    };
    read.map_err(|(at, cause)| {
        text.error_at(at, cause).with_hint("if this is a grid and no bitmap, add `--format grid`")
    })
}

fn read_digits(bytes: &[u8], start: usize) -> Result<([usize; 2], Values), (usize, String)> {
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
        end if end < bytes.len() => Err(wrong_count(end, "more")),
        _ => Ok(([rows, columns], Values::from_bits(rows * columns, words))),
    }
}

/// A file has the first pixel in the highest bit of a byte, and a word has it in the lowest.
#[multiversion(targets = "simd")]
fn mirror_bytes(words: &mut [u64]) {
    for word in words {
        for (mask, shift) in
            [(0x5555_5555_5555_5555, 1), (0x3333_3333_3333_3333, 2), (0x0f0f_0f0f_0f0f_0f0f, 4)]
        {
            *word = (*word & mask) << shift | (*word >> shift & mask);
        }
    }
}

fn read_packed(bytes: &[u8]) -> Result<([usize; 2], Values), (usize, String)> {
    let ([rows, columns], at) = header(bytes, 2)?;
    let (stride, raster) = (columns.div_ceil(8), bytes.get(at + 1..).unwrap_or(&[]));
    // One line end after the pixels is common; a two-byte one before them would shift every row.
    let is_whole = |extra: &[u8]| extra.is_empty() || (extra == b"\n" && bytes[at] != b'\r');
    if !raster.get(rows * stride..).is_some_and(is_whole) || !bytes[at].is_ascii_whitespace() {
        let (wanted, found) = (plural(rows * stride, "byte"), raster.len());
        return Err((
            at,
            format!(
                "the header says {columns} wide and {rows} high, which takes {wanted}, but {found} follow"
            ),
        ));
    }
    // 64 rows fill whole words, so such bands are unpacked apart.
    let mut words = vec![0; (rows * columns).div_ceil(64)];
    let bands = words.par_chunks_mut(columns).zip(raster[..rows * stride].par_chunks(64 * stride));
    bands.with_min_len(16).for_each(|(words, band)| read_band(band, columns, words));
    Ok(([rows, columns], Values::from_bits(rows * columns, words)))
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
