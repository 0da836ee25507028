//! Sends a family's request to the library, and prints what comes back.

use std::io::Write;
use std::path::PathBuf;

use gridproof::draw::{self, Report, Style};
use gridproof::{Answer, Error, Format, Request};

use crate::args::Display;
use crate::files;
use crate::output::{Output, Picture};
use crate::progress::Meter;
use crate::relay::relayed;
use crate::status::{Failure, Status};

enum Form {
    Text(Report),
    Json,
    /// One bitmap, whose description goes to standard output.
    Pbm(Option<String>),
}

struct Printer {
    form: Form,
    output: Output,
    picture: Picture,
}

impl Printer {
    fn open(display: &Display, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let output = Output::open(display.output.as_deref(), inputs)?;
        let mut style = Style::default();
        (style.colour, style.steps, style.whole) =
            (output.wants_colour(), display.steps, display.output.is_some());
        let extension = display.output.as_deref().and_then(|path| path.extension());
        let form = match extension.is_some_and(|extension| extension.eq_ignore_ascii_case("pbm")) {
            _ if display.json => Form::Json,
            true => Form::Pbm(None),
            false => Form::Text(Report::new(style)),
        };
        Ok(Self { form, output, picture: Picture::open(display, inputs)? })
    }

    fn print(&mut self, answer: Answer) -> Result<(), Failure> {
        match &mut self.form {
            Form::Text(report) => self.output.write(report.answer(&answer).as_bytes())?,
            Form::Json => self.output.write_with(|writer| {
                serde_json::to_writer(&mut *writer, &answer)?;
                writer.write_all(b"\n")
            })?,
            Form::Pbm(Some(_)) => {
                return Err(Failure::Usage("a PBM file holds one board, not several".into()));
            }
            Form::Pbm(description) => {
                if answer.verdict() != gridproof::Verdict::Unknown {
                    self.output.write_with(|writer| draw::pbm(&answer, writer))?;
                }
                *description = Some(draw::headline(&answer));
            }
        }
        self.picture.add(answer);
        Ok(())
    }

    fn finish(mut self) -> Result<(), Failure> {
        let description = match self.form {
            Form::Text(report) => self.output.write(report.finish().as_bytes()).map(|()| None)?,
            Form::Json => None,
            Form::Pbm(description) => description,
        };
        self.picture.finish()?;
        self.output.finish()?;
        let mut terminal = Output::open(None, &[])?;
        terminal.write(description.unwrap_or_default().as_bytes())?;
        terminal.finish()
    }
}

pub(crate) fn run(mut request: Request, display: &Display) -> Result<Status, Failure> {
    // A line of graph6 looks like the name of a file.
    let may_be_words = request.settings.format == Some(Format::Graph6);
    let mut paths = Vec::new();
    for input in request.command.inputs_mut() {
        paths.extend(files::load(input, may_be_words)?);
    }
    let mut printer = Printer::open(display, &paths)?;
    let prints_in_turn = printer.output.is_terminal || request.settings.threads == Some(1);
    let (meter, control) = Meter::start();
    let mut status = Status::Answered;
    let mut printed = Ok(());
    let print = |answer: Result<Answer, Error>| {
        meter.erase();
        match answer {
            _ if printed.is_err() => control.cancel(),
            Ok(answer) => {
                status = status.max(answer.verdict().into());
                printed = printer.print(answer);
            }
            Err(error) => {
                if let Form::Text(report) = &mut printer.form {
                    report.fault(&error);
                }
                status = status.max(Failure::from(error).report());
            }
        }
    };
    let finished = match prints_in_turn {
        true => request.run(&control, print),
        false => relayed(|emit| request.run(&control, emit), print),
    };
    meter.erase();
    printed?;
    if let Err(error) = finished {
        status = status.max(Failure::from(error).report());
    }
    printer.finish()?;
    Ok(status)
}
