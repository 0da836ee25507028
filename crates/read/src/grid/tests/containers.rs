use super::*;

fn read(name: &str, bytes: &[u8]) -> String {
    grids(name, bytes, &LIGHTS, "").into_iter().map(shown).collect::<Vec<_>>().join(" | ")
}

#[test]
fn encodings_change_no_cell() {
    let text = "Café\n110\n011\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in
        [[&[0xff, 0xfe], &little[..]].concat(), [&[0xfe, 0xff], &big[..]].concat(), little, big]
    {
        assert_eq!(read("board", &bytes), "Café=110/011");
    }
    assert!(
        read("board", b"Caf\xe9\n110\n011\n").starts_with("Café=110/011 !the text is not UTF-8")
    );
    let declared =
        b"<?xml version='1.0' encoding='Shift_JIS'?><level name='\x94\x5c'>10/01</level>";
    assert_eq!(read("board", declared), "能=10/01");
}

#[test]
fn other_kinds_of_file_are_named() {
    for (name, bytes, kind) in [
        ("a", &b"\x89PNG\r\n\x1a\n\0\0"[..], "PNG image"),
        ("a", b"\xff\xd8\xff\xe0\0\x10JFIF", "JPEG image"),
        ("a", b"BM\x3a\0\0\0\0\0\0\0\x36\0\0\0", "BMP image"),
        ("a", b"%PDF-1.4\n", "PDF"),
        ("a", b"P2\n2 2\n255\n0 255\n255 0\n", "PGM image"),
        ("a", b"P6 1 1 255\n\0\0\0", "PPM image"),
        ("a", b"PK\x03\x04\0\0word/document.xml", "Word document"),
        ("a", b"PK\x03\x04\0\0board.txt", "zip archive"),
        ("a", b"bplist00\xa1\x01", "binary plist"),
        ("a", b"\x01\x02\x03\x04\x05\x06\x07", "binary file"),
        ("a", b"<!DOCTYPE html><html></html>", "HTML"),
        ("a", b"<svg xmlns='a'></svg>", "SVG image"),
        ("a.yml", b"board: 10/01\n", "YAML"),
        ("a", b"levels:\n  - name: a\n  - name: b\n", "YAML"),
        ("a", b"(;SZ[9]AB[aa])", "SGF"),
        ("a", b"P1\n2 2\n1 0\n0 1\n", "PBM"),
    ] {
        assert!(read(name, bytes).contains(kind), "{kind}: {}", read(name, bytes));
    }
    assert_eq!(read("a", b"P2\n1 1 1\n0 1 1\n"), "P2=111/011");
}

#[cfg(feature = "toml")]
#[test]
fn toml_holds_levels_too() {
    let pack = b"states = 3\n[[level]]\nname = 'One'\nboard = [[1, 2], [0, 1]]\n[[level]]\nrows = ['10', '01']\n";
    assert_eq!(read("pack", pack), "One=12/01 states 3 | 10/01 states 3");
}

#[cfg(feature = "archives")]
mod archives {
    use std::io::{Cursor, Write};

    use super::read;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(bytes).unwrap();
        packed.finish().unwrap()
    }

    /// A workbook with these sheets, whose shared strings are `x` and `Cross & bar`.
    fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
        let (mut book, mut links, mut parts) = (String::new(), String::new(), Vec::new());
        for (number, (attributes, rows)) in sheets.iter().enumerate() {
            book += &format!("<sheet {attributes} r:id='r{number}'/>");
            links += &format!("<Relationship Id='r{number}' Target='worksheets/{number}.xml'/>");
            parts.push((
                format!("xl/worksheets/{number}.xml"),
                format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
            ));
        }
        parts.push((
            "xl/workbook.xml".into(),
            format!("<workbook><sheets>{book}</sheets></workbook>"),
        ));
        parts.push((
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{links}</Relationships>"),
        ));
        let strings = "<sst><si><t>x</t></si><si><r><t>Cross &amp;</t></r><r><t> bar</t></r><rPh><t>no</t></rPh></si></sst>";
        parts.push(("xl/sharedStrings.xml".into(), strings.into()));
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (path, content) in parts {
            archive.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
            archive.write_all(content.as_bytes()).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    #[test]
    fn gzip_is_unpacked_up_to_a_limit() {
        assert_eq!(read("a.gz", &gzip(b"10\n01\n")), "10/01");
        assert!(read("a.gz", &gzip(b"10\n01\n")[..15]).contains("cannot be unpacked"));
        assert!(read("a.gz", &gzip(&[b'0'; 1 << 20]).repeat(129)).contains("limit of 128 MiB"));
    }

    #[test]
    fn each_sheet_of_a_workbook_is_a_table() {
        let titled = "<row r='1'><c r='B1' t='s'><v>1</v></c></row>\
            <row r='3'><c r='B3'><v>1</v></c><c r='C3'><f>1-B3</f><v>0</v></c><c r='F3' s='2'/></row>\
            <row r='4'><c r='B4'><v>0</v></c><c r='C4' t='inlineStr'><is><t>1</t></is></c></row>";
        assert_eq!(read("a", &workbook(&[("name='A'", titled)])), "Cross & bar=10/01");
        let truths = "<row><c t='b'><v>1</v></c><c t='b'><v>0</v></c></row>";
        let sheets = [
            ("name='One'", truths),
            ("name='Notes' state='hidden'", truths),
            ("name='Two'", truths),
            ("name='Blank'", ""),
        ];
        let warning = "!the hidden sheet `Notes` is skipped";
        assert_eq!(read("a", &workbook(&sheets)), format!("One=10 {warning} | Two=10 {warning}"));
        for (rows, words) in [
            (
                "<row r='1'><c r='A1' t='s'><v>0</v></c><c r='C1' t='s'><v>0</v></c></row>",
                "1:3 this cell is empty",
            ),
            ("<row r='1'><c r='A1' s='1'/></row>", "colours of cells are not read"),
            ("<row r='1'><c r='A1'><f>1</f><v/></c></row>", "no saved value"),
            ("<row r='1000000'><c r='XFD1000000'><v>1</v></c></row>", "too large"),
        ] {
            assert!(read("a", &workbook(&[("name='A'", rows)])).contains(words), "{words}");
        }
    }
}
