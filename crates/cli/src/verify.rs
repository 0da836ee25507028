//! `gridproof verify`: checks saved answers, and says how much of each the check covers.

use std::path::Path;

use gridproof::draw::printable;
use gridproof::{Answer, Checked, Rejection, Verdict};
use serde_json::json;

use crate::args::Display;
use crate::files;
use crate::output::{Output, Picture, check_ending};
use crate::status::{Failure, Status};

pub(crate) fn run(path: &Path, display: &Display) -> Result<Status, Failure> {
    let input = files::read(path)?;
    let inputs = [path.to_owned()];
    let mut output = Output::open(display.output.as_deref(), &inputs)?;
    let mut picture = Picture::open(display, &inputs)?;
    display
        .output
        .iter()
        .for_each(|path| check_ending(path, if display.json { "json" } else { "text" }));
    let mut status = Status::Answered;
    let mut written = Ok(());
    let finished = gridproof::read::answers(&input, |answer| match answer {
        _ if written.is_err() => {}
        Ok(answer) => {
            let result = gridproof::verify(&answer);
            let report =
                if display.json { as_json(&answer, &result) } else { in_words(&answer, &result) };
            written = output.write(report.as_bytes());
            status = status.max(match result {
                Err(_) => Status::Refuted,
                Ok(checked) => {
                    picture.add(answer);
                    if checked.proved { Status::Answered } else { Status::Undecided }
                }
            });
        }
        Err(error) => status = status.max(Failure::from(error).report()),
    });
    written?;
    picture.finish()?;
    output.finish()?;
    finished?;
    Ok(status)
}

fn in_words(answer: &Answer, result: &Result<Checked, Rejection>) -> String {
    let name = answer.name().map(|name| format!("{}: ", printable(name))).unwrap_or_default();
    let verdict = match answer.verdict() {
        Verdict::Solved => "solved",
        Verdict::Impossible => "impossible",
        Verdict::Unknown => "unknown",
    };
    let claim = format!("({}, {verdict})", answer.family());
    let checked = match result {
        Ok(checked) => checked,
        Err(rejection) => {
            return format!("{name}Rejected.  {claim}\n  {}\n", printable(&rejection.to_string()));
        }
    };
    let headline = if checked.proved { "Verified." } else { "Not proved." };
    let mut lines = format!("{name}{headline}  {claim}\n");
    lines.extend(checked.checked.iter().map(|claim| format!("  checked: {claim}\n")));
    lines.extend(checked.unchecked.iter().map(|claim| format!("  not checked: {claim}\n")));
    lines
}

fn as_json(answer: &Answer, result: &Result<Checked, Rejection>) -> String {
    let mut report = match result {
        Ok(checked) => json!(checked),
        Err(rejection) => json!({ "proved": false, "rejection": rejection }),
    };
    report["name"] = json!(answer.name());
    format!("{report}\n")
}
