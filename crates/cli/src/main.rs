//! The `gridproof` command. It reads arguments and files, and prints; the library does the rest.

#[cfg(target_os = "linux")]
mod allocator;
mod args;
mod ask;
mod files;
mod output;
mod progress;
mod status;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use gridproof::Request;

use args::{Action, Arguments};
use output::Output;
use status::{Failure, Status};

fn main() -> ExitCode {
    let status = run(Arguments::parse_from(std::env::args_os().map(args::shield_board)))
        .unwrap_or_else(|failure| failure.report());
    ExitCode::from(status.code())
}

fn run(Arguments { action, settings, display }: Arguments) -> Result<Status, Failure> {
    match action {
        Action::Ask(command) => ask::run(Request::new(command, settings), &display),
        Action::Verify { answers } => verify::run(&answers, &display),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gridproof", &mut script);
            let mut output = Output::open(display.output.as_deref(), &[])?;
            output.write(&script)?;
            output.finish()?;
            Ok(Status::Answered)
        }
    }
}
