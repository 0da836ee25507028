//! Writes puzzles as levels that read back.

use std::collections::HashSet;

use gridproof_base::words::printable;
use gridproof_core::Values;
use gridproof_core::grid::cell_name;
use gridproof_read::pack::{Board, Body, Entry};
use serde_json::Value;

use super::shown;
use crate::{Game, Goal, Puzzle, Rule, Wiring};

/// A puzzle as a level of a pack. A wiring has its name and its par inside it.
pub fn level(puzzle: &Puzzle, name: Option<&str>, par: Option<u64>) -> Body {
    let Puzzle { game, start, goal, .. } = puzzle;
    let rule = match &game.rule {
        Rule::Wiring(wiring) => {
            let (fields, buttons) = entries(name, par, puzzle, wiring, ": ");
            let fields = fields.iter().map(|(key, value)| format!("\"{key}\": {value}, "));
            let json = format!(
                "{{{}\"buttons\": {{{}}}}}",
                fields.collect::<String>(),
                buttons.join(", ")
            );
            return Body::Written { text: toml(name, par, puzzle, wiring), json };
        }
        Rule::Block(block) => format!("block:{}", shown(block)),
        Rule::Stencil(offsets) => format!("stencil:{}", stencil(offsets)),
        rule => rule_word(rule).to_owned(),
    };
    let mut rules = vec![
        ("states", Entry::Plain(game.states.into(), game.states == 2)),
        ("rule", Entry::Plain(rule.into(), game.rule == Rule::Plus)),
        ("wrap", Entry::Plain(game.wrap.into(), !game.wrap)),
        (
            "goal",
            match goal {
                Goal::Board(picture) => Entry::Board(board(game, picture)),
                word => Entry::Plain(goal_word(word).into(), *word == Goal::Off),
            },
        ),
    ];
    if game.size.len() > 2 {
        rules.insert(0, ("size", Entry::Plain(shown(&game.size).into(), false)));
    }
    Body::Grid(rules, board(game, start))
}

/// The name of a rule that needs no more than a name.
pub(super) fn rule_word(rule: &Rule) -> &'static str {
    match rule {
        Rule::RowColumn => "row-column",
        Rule::Lines => "lines",
        _ => "plus",
    }
}

fn goal_word(goal: &Goal) -> &'static str {
    match goal {
        Goal::On => "on",
        Goal::Same => "same",
        _ => "off",
    }
}

fn board(game: &Game, lights: &Values) -> Board {
    let cell = |cell| (!game.is_missing(cell)).then(|| lights.get(cell) as u16);
    Board {
        columns: game.columns(),
        cells: (0..game.cells()).map(cell).collect(),
        symbols: None,
        is_wide: game.states > 10,
    }
}

fn stencil(offsets: &[(i32, i32)]) -> String {
    let reach = |axis: fn(&(i32, i32)) -> i32| {
        offsets.iter().map(|offset| axis(offset).saturating_abs()).max().unwrap_or(0)
    };
    let (rows, columns) = (reach(|offset| offset.0), reach(|offset| offset.1));
    let reached: HashSet<_> = offsets.iter().collect();
    let row = |down| {
        (-columns..=columns)
            .map(|right| if reached.contains(&(down, right)) { '1' } else { '0' })
            .collect()
    };
    (-rows..=rows).map(row).collect::<Vec<String>>().join("/")
}

/// The keys and values of a wiring, and a line for each button. TOML and JSON differ only in the
/// `sign` between a key and its value.
fn entries(
    name: Option<&str>,
    par: Option<u64>,
    puzzle: &Puzzle,
    wiring: &Wiring,
    sign: &str,
) -> (Vec<(&'static str, String)>, Vec<String>) {
    let quoted = |text: &str| Value::from(printable(text)).to_string();
    let light = |index: usize| match wiring.lights.get(index) {
        Some(name) => quoted(name),
        None => quoted(&cell_name(index, puzzle.game.columns())),
    };
    let table = |entries: &mut dyn Iterator<Item = (usize, i64)>| {
        let entries = entries.filter(|&(_, number)| number != 0);
        let entries: Vec<_> =
            entries.map(|(at, number)| format!("{}{sign}{number}", light(at))).collect();
        format!("{{ {} }}", entries.join(", "))
    };
    let lights: Vec<String> = (0..puzzle.game.cells()).map(light).collect();
    let fields = [
        ("name", name.map(quoted)),
        ("par", par.map(|par| par.to_string())),
        ("states", Some(puzzle.game.states.to_string())),
        ("lights", Some(format!("[{}]", lights.join(", ")))),
        ("start", Some(table(&mut puzzle.start.iter().enumerate()))),
        (
            "goal",
            match &puzzle.goal {
                Goal::Board(picture) => Some(table(&mut picture.iter().enumerate())),
                word => (*word != Goal::Off).then(|| quoted(goal_word(word))),
            },
        ),
    ];
    // Two buttons of a machine may do the same, and so have the same name.
    let mut names = HashSet::new();
    let buttons = wiring.buttons.iter().zip(1..).map(|(button, number)| {
        let name = if names.insert(&button.name) {
            button.name.clone()
        } else {
            format!("{} #{number}", button.name)
        };
        let mut adds = button.adds.iter().map(|&(at, amount)| (at as usize, amount.into()));
        format!("{}{sign}{}", quoted(&name), table(&mut adds))
    });
    (fields.into_iter().filter_map(|(key, value)| Some((key, value?))).collect(), buttons.collect())
}

/// A wiring as one document of a TOML file.
pub(crate) fn toml(
    name: Option<&str>,
    par: Option<u64>,
    puzzle: &Puzzle,
    wiring: &Wiring,
) -> String {
    let (fields, buttons) = entries(name, par, puzzle, wiring, " = ");
    let fields: String = fields.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
    format!("{fields}[buttons]\n{}\n---\n", buttons.join("\n"))
}
