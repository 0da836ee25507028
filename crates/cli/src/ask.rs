//! Sends a family's request to the library, and prints what comes back.

use std::io::Write;

use gridproof::draw::{self, Style};
use gridproof::{Answer, Request};

use crate::args::Display;
use crate::files::{self, Output};
use crate::progress::Meter;
use crate::status::{Failure, Status};
use crate::summary::Summary;

pub(crate) fn run(mut request: Request, display: &Display) -> Result<Status, Failure> {
    let mut paths = Vec::new();
    for input in request.command.inputs_mut() {
        paths.extend(files::load(input)?);
    }
    let mut output = Output::open(display.output.as_deref(), &paths)?;
    paths.extend(display.output.clone());
    let picture =
        display.svg.as_deref().map(|path| Output::open(Some(path), &paths)).transpose()?;
    let mut style = Style::default();
    (style.colour, style.steps) = (output.wants_colour(), display.steps);

    let (meter, control) = Meter::start();
    let mut status = Status::Answered;
    let mut summary = Summary::default();
    let mut pictured = Vec::new();
    let mut printed = 0;
    let mut written = Ok(());
    let finished = request.run(&control, |answer| {
        meter.erase();
        summary.add(&answer);
        match answer {
            _ if written.is_err() => control.cancel(),
            Ok(answer) => {
                status = status.max(answer.verdict().into());
                written = print(&answer, printed == 0, display.json, &style, &mut output);
                printed += 1;
                pictured.extend(picture.is_some().then_some(answer));
            }
            Err(error) => status = status.max(Failure::from(error).report()),
        }
    });
    meter.erase();
    written?;
    if let Err(error) = finished {
        status = status.max(Failure::from(error).report());
    }
    let answers_a_file = !request.command.inputs_mut().is_empty();
    if let Some(summary) = summary.text().filter(|_| answers_a_file && !display.json) {
        output.write(summary.as_bytes())?;
    }
    if let Some(mut picture) = picture.filter(|_| !pictured.is_empty()) {
        picture.write(draw::svg(&pictured, &style).as_bytes())?;
        picture.finish()?;
    }
    output.finish()?;
    Ok(status)
}

fn print(
    answer: &Answer,
    is_first: bool,
    json: bool,
    style: &Style,
    output: &mut Output,
) -> Result<(), Failure> {
    output.write_with(|writer| {
        if json {
            serde_json::to_writer(&mut *writer, answer)?;
            return writer.write_all(b"\n");
        }
        writer.write_all(if is_first { b"" } else { b"\n" })?;
        writer.write_all(draw::text(answer, style).as_bytes())
    })
}
