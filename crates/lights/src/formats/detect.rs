//! Tells the format of an input from its content. What fits no other format is a grid.

use gridproof_base::{Format, Settings};
use gridproof_read::{Input, Text, game_id};

use super::{graph, machines, pbm, snapshots};
use crate::Rules;

pub(super) fn is_pbm(input: &Input, settings: &Settings) -> bool {
    settings.format.map_or_else(|| pbm::is_marked(input), |format| format == Format::Pbm)
}

/// The lines that are neither blank nor comments, without their margins.
pub(super) fn lines<'a>(text: &'a Text) -> impl Iterator<Item = &'a str> + Clone {
    let is_comment = |line: &str| {
        line.starts_with("//")
            || line.starts_with('%')
            || line.starts_with('#')
                && line.contains(|c: char| c.is_alphabetic() && !"xoXO".contains(c))
    };
    text.as_str().lines().map(str::trim).filter(move |line| !line.is_empty() && !is_comment(line))
}

pub(super) fn format(input: &Input, text: &Text, rules: &Rules, settings: &Settings) -> Format {
    let opening = || lines(text).take(50);
    let has_extension = |extensions: &[&str]| {
        let name = input.source().unwrap_or("").to_ascii_lowercase();
        extensions.iter().any(|extension| name.ends_with(extension))
    };
    let is_toml = |line: &str| {
        let key = line.split('=').next().unwrap_or("").trim().to_ascii_lowercase();
        key.starts_with("[buttons")
            || line.contains('=')
                && ["states", "start", "goal", "lights", "buttons"].contains(&&*key)
    };
    match settings.format {
        Some(format) => format,
        None if gridproof_read::grid::is_answer(text) => Format::Grid,
        None if opening().any(snapshots::is_snapshot) => Format::Snapshots,
        None if has_extension(&[".toml"]) || opening().any(is_toml) => Format::Wiring,
        None if opening().any(machines::is_machine) => Format::Machines,
        None if game_id::is_present(text) => Format::GameId,
        None if has_extension(&[".g6", ".graph6"]) || graph::is_graph6(opening()) => Format::Graph6,
        None if has_extension(&[".edges", ".edgelist"])
            || graph::is_edge_list(opening(), rules) =>
        {
            Format::Edges
        }
        None => Format::Grid,
    }
}
