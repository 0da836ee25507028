//! Kinds of file that hold no puzzle for us, so that a refusal can call each by its name.

use gridproof_base::Error;

use super::{GZIP, ZIP};

/// A kind of file, and what to do about it.
#[derive(Clone, Copy)]
pub(super) struct Foreign(&'static str, &'static str);

impl Foreign {
    pub(super) fn refusal(self, name: &str) -> Error {
        Error::bad_input(format!("{name} is {}, which gridproof does not read", self.0))
            .with_hint(self.1)
    }
}

const TYPE_IT: &str = "type the board as rows, such as 110/011/000, or convert it to a PBM bitmap";
const UNPACK: &str = "unpack it, and give the file inside";
const AS_CSV: &str = "save the sheet as CSV or as .xlsx";
const AS_TEXT: &str = "save it as plain text, or paste the board into a text file";
const AS_DATA: &str = "export the boards as JSON, CSV or plain text";

/// Each kind with the offset and the bytes that mark it.
const MARKED: &[(usize, &[u8], Foreign)] = &[
    (0, b"\x89PNG", Foreign("a PNG image", TYPE_IT)),
    (0, b"\xff\xd8\xff", Foreign("a JPEG image", TYPE_IT)),
    (0, b"GIF87a", Foreign("a GIF image", TYPE_IT)),
    (0, b"GIF89a", Foreign("a GIF image", TYPE_IT)),
    (0, b"II*\0", Foreign("a TIFF image", TYPE_IT)),
    (0, b"MM\0*", Foreign("a TIFF image", TYPE_IT)),
    (0, b"8BPS\0", Foreign("a Photoshop image", TYPE_IT)),
    (8, b"WEBPVP8", Foreign("a WebP image", TYPE_IT)),
    (4, b"ftyphei", Foreign("a HEIC image", TYPE_IT)),
    (4, b"ftypmif", Foreign("a HEIF image", TYPE_IT)),
    (4, b"ftypavif", Foreign("an AVIF image", TYPE_IT)),
    (4, b"ftyp", Foreign("a video", TYPE_IT)),
    (0, b"%PDF-", Foreign("a PDF document", AS_TEXT)),
    (0, b"{\\rtf", Foreign("rich text (RTF)", AS_TEXT)),
    (0, b"\xd0\xcf\x11\xe0", Foreign("an old Excel workbook (.xls) or Office document", AS_CSV)),
    (0, GZIP, Foreign("a gzip archive", UNPACK)),
    (4, b"1AY&SY", Foreign("a bzip2 archive", UNPACK)),
    (0, b"\xfd7zXZ\0", Foreign("an xz archive", UNPACK)),
    (0, b"\x28\xb5\x2f\xfd", Foreign("a Zstandard archive", UNPACK)),
    (0, b"7z\xbc\xaf", Foreign("a 7-Zip archive", UNPACK)),
    (0, b"Rar!\x1a", Foreign("a RAR archive", UNPACK)),
    (257, b"ustar", Foreign("a tar archive", UNPACK)),
    (0, b"bplist0", Foreign("a binary plist", "convert it with `plutil -convert xml1`")),
    (0, b"\x93NUMPY", Foreign("a binary NumPy array (.npy)", "save it with numpy.savetxt")),
    (0, b"MATLAB 5.0 MAT", Foreign("a binary MATLAB file", AS_DATA)),
    (0, b"MATLAB 7.3 MAT", Foreign("a binary MATLAB file", AS_DATA)),
    (0, b"\x89HDF", Foreign("an HDF5 file", AS_DATA)),
    (0, b"\x80\x04\x95", Foreign("a Python pickle", AS_DATA)),
    (0, b"\x80\x05\x95", Foreign("a Python pickle", AS_DATA)),
    (0, b"SQLite format 3", Foreign("an SQLite database", AS_DATA)),
    (0, b"\x7fELF", Foreign("a program", AS_DATA)),
    (0, b"\0asm", Foreign("a program", AS_DATA)),
    (0, b"\xff\xfe\0\0", Foreign("text in UTF-32", "save it as UTF-8")),
    (0, b"\0\0\xfe\xff", Foreign("text in UTF-32", "save it as UTF-8")),
];

/// Kinds that are zip archives, each with the name of a part.
const ZIPPED: &[(&[u8], Foreign)] = &[
    (b"opendocument.spreadsheet", Foreign("an OpenDocument spreadsheet", AS_CSV)),
    (b"opendocument.text", Foreign("an OpenDocument text", AS_TEXT)),
    (b"word/document.xml", Foreign("a Word document", AS_TEXT)),
    (b"ppt/presentation.xml", Foreign("a PowerPoint presentation", AS_TEXT)),
    (b"Index/Document.iwa", Foreign("a Numbers or Pages document", AS_CSV)),
    (b"xl/workbook.", Foreign("an Excel workbook", "save the sheet as CSV")),
];

pub(super) fn binary(bytes: &[u8]) -> Option<Foreign> {
    let is_marked = |at: usize, mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some(&(_, _, kind)) = MARKED.iter().find(|&&(at, mark, _)| is_marked(at, mark)) {
        return Some(kind);
    }
    if bytes.starts_with(ZIP) {
        let has = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
        let known = ZIPPED.iter().find(|(part, _)| has(part));
        return Some(known.map_or(Foreign("a zip archive", UNPACK), |&(_, kind)| kind));
    }
    if let Some(kind) = netpbm(bytes) {
        return Some(kind);
    }
    // UTF-16 is full of zero bytes, so look for control characters only after decoding.
    let opening = super::encoding::to_unicode(&bytes[..bytes.len().min(4096)]);
    let controls =
        opening.chars().filter(|&c| c < '\t' || ('\u{e}'..'\u{1a}').contains(&c)).count();
    (controls > 3 && 50 * controls > opening.len()).then_some(match bytes {
        [b'B', b'M', ..] => Foreign("a BMP image", TYPE_IT),
        [b'M', b'Z', ..] => Foreign("a program", AS_DATA),
        _ => Foreign("a binary file, not text", AS_DATA),
    })
}

/// `P2` may also be a board's name, so the width, the height and the greatest value must follow.
fn netpbm(bytes: &[u8]) -> Option<Foreign> {
    let kind = match bytes {
        [b'P', b'2' | b'5', ..] => Foreign("a greyscale PGM image", TYPE_IT),
        [b'P', b'3' | b'6', ..] => Foreign("a colour PPM image", TYPE_IT),
        _ => return None,
    };
    let opening = String::from_utf8_lossy(&bytes[2..bytes.len().min(1024)]).into_owned();
    let lines = || opening.lines().map(|line| line.split('#').next().unwrap_or(""));
    let is_size = |word: &str| word.parse::<u32>().is_ok_and(|number| number > 0);
    let mut words = lines().flat_map(str::split_whitespace);
    let widths: Vec<usize> =
        lines().map(|line| line.split_whitespace().count()).filter(|&n| n > 0).take(2).collect();
    let is_header = (0..3).all(|_| words.next().is_some_and(is_size))
        && (widths == [2, 1]
            || !opening.starts_with(['\n', '\r'])
            || bytes[1] >= b'5' && widths[0] != widths[widths.len() - 1]);
    (is_header && opening.starts_with(|c: char| c.is_whitespace() || c == '#')).then_some(kind)
}

pub(super) fn text(text: &str, extension: &str) -> Option<Foreign> {
    let opening = text.trim_start();
    let opening = opening[..opening.floor_char_boundary(2048)].to_ascii_lowercase();
    let is_markup = opening.starts_with('<');
    let is_yaml_item = |line: &str| {
        let item = line.trim_start().strip_prefix("- ").unwrap_or("");
        item.starts_with(['[', '"', '\''])
            || item.split_once(':').is_some_and(|(key, _)| key.chars().all(char::is_alphabetic))
    };
    if opening.starts_with("savefile:41:simon tatham") {
        Some(Foreign(
            "a saved game of Simon Tatham's puzzles",
            "copy the game ID from Game > Specific",
        ))
    } else if is_markup && opening.contains("<svg") {
        Some(Foreign("an SVG image", TYPE_IT))
    } else if is_markup
        && ["<html", "<!doctype html", "<td"].iter().any(|tag| opening.contains(tag))
    {
        Some(Foreign("a web page (HTML)", AS_TEXT))
    } else if opening.contains("\\begin{") {
        Some(Foreign("LaTeX markup", "take out the \\begin, \\end, & and \\\\, and leave the rows"))
    } else if opening.starts_with('{') && opening.contains("\"cell_type\"") {
        Some(Foreign("a Jupyter notebook", "copy the board from its cell into a text file"))
    } else if ["yaml", "yml"].contains(&extension) && !opening.starts_with(['[', '{'])
        || opening.lines().filter(|line| is_yaml_item(line)).count() > 1
    {
        Some(Foreign("YAML", "convert it to JSON"))
    } else {
        None
    }
}
