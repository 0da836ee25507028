//! The sheets of an .xlsx workbook, written out as CSV for the reader of tables.
//!
//! A workbook is a zip archive of XML parts (ECMA-376). Only the cells' values are read: a formula
//! gives the value that was saved with it, and colours are not seen.

use std::collections::BTreeMap;
use std::io::Cursor;

use gridproof_base::limits;
use quick_xml::Reader;
use quick_xml::events::Event;
use zip::ZipArchive;

use crate::options;
use crate::tree::xml::{attributes, characters};

const MOST_SHEETS: usize = 10_000;
/// Empty cells that are formatted further out than this belong to no board.
const FARTHEST_FORMATTED: usize = 25;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;
type Attributes = Vec<(String, String)>;

/// Values by row and column, from 0.
type Sheet = BTreeMap<(usize, usize), String>;

/// `None` if the archive is no workbook. With several sheets, each stands under its name.
pub(super) fn as_csv(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Option<String>, String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| cause.to_string());
    let Ok(archive) = &mut archive else { return Ok(None) };
    let mut room = limits::UNPACKED_BYTES;
    let Some(book) = part(archive, "xl/workbook.xml", &mut room)? else { return Ok(None) };
    let links = part(archive, "xl/_rels/workbook.xml.rels", &mut room)?.unwrap_or_default();
    let strings = part(archive, "xl/sharedStrings.xml", &mut room)?.unwrap_or_default();
    let (links, listed) = (elements(&links, "Relationship")?, elements(&book, "sheet")?);
    let strings: Vec<String> =
        elements(&strings, "si")?.into_iter().map(|(_, text)| text).collect();
    if listed.len().max(links.len()) > MOST_SHEETS {
        return Err(format!("it has more than {MOST_SHEETS} sheets"));
    }
    let mut sheets = Vec::new();
    for (sheet, _) in &listed {
        let name = value(sheet, "name").unwrap_or("");
        if value(sheet, "state").is_some_and(|state| state != "visible") {
            warnings.push(format!("the hidden sheet {} is skipped", crate::quoted(name)));
            continue;
        }
        let link = links.iter().find(|(link, _)| value(link, "Id") == value(sheet, "id"));
        let target = link.and_then(|(link, _)| value(link, "Target")).unwrap_or("");
        let path = target.strip_prefix('/').map_or(format!("xl/{target}"), str::to_owned);
        let xml = part(archive, &path, &mut room)?.ok_or(format!("the sheet {name} is missing"))?;
        sheets.push((name, cells(&xml, &strings, &mut room)?));
    }
    sheets.retain(|(_, cells)| !cells.is_empty());
    if sheets.is_empty() {
        return Err("no cell holds a value, and the colours of cells are not read".into());
    }
    let mut csv = String::new();
    for (name, cells) in &sheets {
        if sheets.len() > 1 {
            csv += &format!("{}:\n", name.replace(['\n', '\r'], " "));
        }
        write(cells, &mut csv)?;
    }
    Ok(Some(csv))
}

fn spend(room: &mut usize, bytes: usize) -> Result<(), String> {
    let full = || format!("it holds more than the limit of {} MiB", limits::UNPACKED_BYTES >> 20);
    *room = room.checked_sub(bytes).ok_or_else(full)?;
    Ok(())
}

fn part(archive: &mut Archive, path: &str, room: &mut usize) -> Result<Option<String>, String> {
    let Ok(file) = archive.by_name(path) else { return Ok(None) };
    let bytes = super::inflate(file)?;
    spend(room, bytes.len())?;
    Ok(Some(super::encoding::to_unicode(&bytes).into_owned()))
}

fn value<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
}

fn elements(xml: &str, name: &str) -> Result<Vec<(Attributes, String)>, String> {
    let mut found = Vec::new();
    each_element(xml, name, |_, attributes, text| {
        found.push((attributes, text));
        Ok(())
    })?;
    Ok(found)
}

/// Visits each element of this name, with the number of its row, its attributes, and the text of
/// the values and strings in it.
fn each_element(
    xml: &str,
    name: &str,
    mut visit: impl FnMut(usize, Attributes, String) -> Result<(), String>,
) -> Result<(), String> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let (mut row, mut own, mut text) = (0usize, Vec::new(), String::new());
    let (mut in_value, mut in_pronunciation) = (false, false);
    loop {
        match reader.read_event().map_err(|cause| cause.to_string())? {
            Event::Start(tag) => match tag.local_name().into_inner() {
                found if found == name => (own, text) = (attributes(&tag)?, String::new()),
                "row" => {
                    let number = value(&attributes(&tag)?, "r").and_then(|r| r.parse().ok());
                    row = number.unwrap_or(row.saturating_add(1));
                }
                "v" | "t" => in_value = !in_pronunciation,
                "rPh" => in_pronunciation = true,
                _ => {}
            },
            Event::End(tag) => match tag.local_name().into_inner() {
                found if found == name => {
                    visit(row, std::mem::take(&mut own), std::mem::take(&mut text))?;
                }
                "rPh" => in_pronunciation = false,
                _ => in_value = false,
            },
            Event::Eof => return Ok(()),
            event if in_value => text.extend(characters(event)?),
            _ => {}
        }
    }
}

fn cells(xml: &str, strings: &[String], room: &mut usize) -> Result<Sheet, String> {
    // The sides of the largest sheet that Excel allows.
    let (rows, columns) = (1 << 20, 1 << 14);
    let (mut sheet, mut previous, mut formatted) = (Sheet::new(), None, None);
    let has_formulas = xml.contains("<f>") || xml.contains("<f ");
    each_element(xml, "c", |row, cell, text| {
        let row = row.saturating_sub(1).min(rows);
        let place = match (value(&cell, "r"), previous) {
            (Some(name), _) => {
                let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
                let column = options::cell(&format!("{letters}1"), 1, columns);
                (row, column.map_err(|_| format!("there is no cell {name}"))?)
            }
            (None, Some((same, column))) if same == row => (row, column + 1),
            (None, _) => (row, 0),
        };
        previous = Some(place);
        let shown = match value(&cell, "t") {
            Some("s") => text
                .trim()
                .parse()
                .ok()
                .and_then(|at: usize| strings.get(at))
                .ok_or("a string is missing")?,
            Some("b") if text.trim() == "0" => "FALSE",
            Some("b") => "TRUE",
            _ => &text,
        };
        spend(room, shown.len())?;
        if !shown.trim().is_empty() {
            sheet.insert(place, shown.to_owned());
        } else if place.0.max(place.1) < FARTHEST_FORMATTED {
            formatted = formatted.max(Some(place));
        }
        Ok(())
    })?;
    if has_formulas
        && ["</f><v/>", "</f><v />", "</f><v></v>", "</f></c>"].iter().any(|end| xml.contains(end))
        && !xml.contains("t=\"str\"")
    {
        return Err("a formula has no saved value; open the workbook and save it again".into());
    }
    // In a sheet that marks only the cells that are on, borders show where the board ends.
    if let Some(corner) =
        formatted.filter(|_| !sheet.is_empty() && !sheet.values().any(|value| value == "0"))
    {
        sheet.entry(corner).or_default();
    }
    Ok(sheet)
}

/// Writes the rectangle from A1 to the last value, so that lines are numbered as the rows are.
fn write(cells: &Sheet, csv: &mut String) -> Result<(), String> {
    let rows = cells.keys().map(|&(row, _)| row + 1).max().unwrap_or(0);
    let columns = cells.keys().map(|&(_, column)| column + 1).max().unwrap_or(0);
    if csv.len().saturating_add(rows.saturating_mul(columns)) > limits::UNPACKED_BYTES {
        return Err(format!("a sheet of {rows}x{columns} cells is too large"));
    }
    for row in 0..rows {
        let mut commas = 0;
        for (&(_, column), value) in cells.range((row, 0)..(row + 1, 0)) {
            csv.extend(std::iter::repeat_n(',', column - commas));
            commas = column;
            match value.contains([',', ';', '"', '\n', '\t']) {
                true => *csv += &format!("\"{}\"", value.replace('"', "\"\"")),
                false => *csv += value,
            }
        }
        csv.extend(std::iter::repeat_n(',', columns - 1 - commas));
        csv.push('\n');
    }
    csv.push('\n');
    Ok(())
}
