//! Writes wirings as TOML, which takes no parser.

use std::fmt::Write;

use crate::{Goal, Puzzle, Wiring};

pub(super) const SEPARATOR: &str = "\n---\n";

/// A puzzle as one document of a file that `wiring::read` takes.
pub(crate) fn write(name: &str, puzzle: &Puzzle, wiring: &Wiring) -> String {
    // A JSON string is a TOML string too.
    let quoted =
        |text: &str| serde_json::Value::from(gridproof_base::words::printable(text)).to_string();
    let light = |index: usize| match wiring.lights.get(index) {
        Some(name) => quoted(name),
        None => quoted(&gridproof_core::grid::cell_name(index, puzzle.game.columns())),
    };
    let table = |entries: &mut dyn Iterator<Item = (usize, i64)>| {
        let entries: Vec<_> = entries
            .filter(|&(_, number)| number != 0)
            .map(|(at, number)| format!("{} = {number}", light(at)))
            .collect();
        format!("{{ {} }}", entries.join(", "))
    };
    let lights: Vec<String> = (0..puzzle.game.cells()).map(light).collect();
    let mut out = format!(
        "name = {}\nstates = {}\nlights = [{}]\n",
        quoted(name),
        puzzle.game.states,
        lights.join(", ")
    );
    let _ = writeln!(out, "start = {}", table(&mut puzzle.start.iter().enumerate()));
    let _ = match &puzzle.goal {
        Goal::Board(picture) => writeln!(out, "goal = {}", table(&mut picture.iter().enumerate())),
        Goal::On => writeln!(out, r#"goal = "on""#),
        _ => Ok(()),
    };
    out.push_str("[buttons]");
    for button in &wiring.buttons {
        let mut adds = button.adds.iter().map(|&(at, amount)| (at as usize, amount.into()));
        let _ = write!(out, "\n{} = {}", quoted(&button.name), table(&mut adds));
    }
    out + SEPARATOR
}
