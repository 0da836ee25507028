//! The text of a request whose answers are levels: the table of an audit, or a pack.

use gridproof_read::pack;

use super::audit::Table;
use crate::levels::{level, verdict_as_stated};
use crate::{Answer, Error, PackFormat, Usage, Verdict};

/// Gathers the levels of `audit`, or of `generate --as`.
#[derive(Debug)]
pub struct Listing {
    /// `None` for `generate`.
    table: Option<Table>,
    is_repair: bool,
    format: Option<PackFormat>,
    /// The pack so far, or why there can be none.
    levels: Result<Vec<pack::Level>, Error>,
}

impl Listing {
    /// `None` if the request has pages for answers. A repair that names no format takes `usual`.
    pub fn new(usage: &Usage, usual: PackFormat) -> Option<Self> {
        let is_repair = usage.is_given("repair");
        let format = usage.pack_format().or(is_repair.then_some(usual));
        let table = usage.is_audit().then(Table::default);
        (table.is_some() || format.is_some()).then_some(Self {
            table,
            is_repair,
            format,
            levels: Ok(Vec::new()),
        })
    }

    /// The format of the pack, if one is written.
    pub fn format(&self) -> Option<PackFormat> {
        self.format
    }

    /// The verdict on a level, which fails too if its stated par is wrong.
    pub fn verdict(answer: &Answer) -> Verdict {
        verdict_as_stated(answer)
    }

    /// Takes the next level.
    pub fn answer(&mut self, answer: &Answer) {
        self.table.iter_mut().for_each(|table| table.add(answer));
        if let (Some(_), Ok(levels)) = (self.format, &mut self.levels) {
            match level(answer) {
                Ok(level) => levels.push(level),
                Err(error) => self.levels = Err(error),
            }
        }
    }

    /// Notes a level that got no answer.
    pub fn fault(&mut self, error: &Error) {
        self.table
            .iter_mut()
            .for_each(|table| table.add_fault(error.place().map(|place| place.line)));
        self.spoil();
    }

    /// Notes that the levels are not all there.
    pub fn spoil(&mut self) {
        if self.format.is_some() && self.table.as_ref().is_some_and(|table| !table.is_empty()) {
            self.levels =
                Err(Error::bad_input("no pack is written, since it would lack some levels"));
        }
    }

    /// The text, and what is to be said beside it if it is a pack.
    ///
    /// # Errors
    /// The pack cannot be written whole.
    pub fn finish(self) -> Result<(String, String), Error> {
        let table = self.table.filter(|table| !table.is_empty());
        let (Some(format), levels) = (self.format, self.levels?) else {
            return Ok((
                table
                    .map(|table| format!("{}\n{}", table.lines(), table.totals()))
                    .unwrap_or_default(),
                String::new(),
            ));
        };
        let remarks =
            table.map(|table| if self.is_repair { table.repairs() } else { table.totals() });
        let text = if levels.is_empty() { String::new() } else { pack::write(&levels, format)? };
        Ok((text, remarks.unwrap_or_default()))
    }
}
