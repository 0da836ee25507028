//! Graphs for the sigma game: each vertex is a light and a button, and all start lit.

use gridproof_base::Error;
use gridproof_base::words::plural;
use gridproof_read::{Text, grid};
use indexmap::IndexSet;

use super::{Named, detect, wired};
use crate::{Button, Neighbourhood, Puzzle, Rules};

const GRAPH6_HEADER: &str = ">>graph6<<";

fn sigma_game(
    names: Vec<String>,
    edges: &[(usize, usize)],
    states: Option<u32>,
    rules: &Rules,
) -> Named {
    let is_closed = rules.neighbourhood != Some(Neighbourhood::Open);
    let mut reached: Vec<Vec<(u32, u16)>> = (0..names.len())
        .map(|vertex| Vec::from_iter(is_closed.then_some((vertex as u32, 1))))
        .collect();
    for &(one, other) in edges {
        reached[one].push((other as u32, 1));
        reached[other].push((one as u32, 1));
    }
    let button = |(name, adds)| {
        let mut button = Button::new(name, adds);
        button.adds.dedup();
        button
    };
    let buttons = names.iter().zip(reached).map(button).collect();
    let vertices =
        if names.len() == 1 { "1 vertex".into() } else { format!("{} vertices", names.len()) };
    let note = format!(
        "Read as a graph with {vertices} and {}. A press switches {}.",
        plural(edges.len(), "edge"),
        if is_closed { "a vertex and its neighbours" } else { "only the neighbours of a vertex" }
    );
    let start = vec![1u16; names.len()];
    Named {
        note: Some(note),
        ..Puzzle::new(wired(states.unwrap_or(2), names, buttons), start).into()
    }
}

/// The names on a line of an edge list. NetworkX ends a line with `{}`.
fn ends(line: &str) -> Vec<&str> {
    let line = line.trim_end_matches("{}").trim_end_matches([' ', ';']);
    let line = line
        .strip_prefix('(')
        .and_then(|rest| rest.trim_end_matches(',').strip_suffix(')'))
        .unwrap_or(line);
    let is_joined_by_dash = !line.contains([' ', '\t', ',', ';']);
    let fields = line.split(|c| " \t,;".contains(c) || (is_joined_by_dash && c == '-'));
    let names = fields
        .map(|field| field.trim_matches('"'))
        .filter(|field| !["", "-", "--"].contains(field));
    names
        .map(|name| {
            name.strip_suffix(".0").filter(|digits| digits.parse::<u64>().is_ok()).unwrap_or(name)
        })
        .collect()
}

/// Whether the lines are pairs that no board could be. Pairs of small numbers are left to the grid
/// reader unless they make a simple graph and no option speaks of a grid.
pub(super) fn is_edge_list<'a>(
    lines: impl Iterator<Item = &'a str> + Clone,
    rules: &Rules,
) -> bool {
    if rules.neighbourhood.is_some() {
        return true;
    }
    let is_short = |line: &str| line.len() < 200 && !line.ends_with(':');
    let pairs: Option<Vec<Vec<&str>>> =
        lines.clone().map(|line| is_short(line).then(|| ends(line))).collect();
    let Some(pairs) =
        pairs.map(without_heading).filter(|pairs| pairs.iter().all(|ends| ends.len() <= 2))
    else {
        return false;
    };
    let edges: Vec<&Vec<&str>> = pairs.iter().filter(|ends| ends.len() == 2).collect();
    let names = || pairs.iter().flatten();
    let is_cell = |name: &str| {
        name.chars().all(|c| "01.#xoXO*_-".contains(c))
            || ["true", "false"].contains(&&*name.to_ascii_lowercase())
    };
    let is_simple = edges
        .iter()
        .enumerate()
        .all(|(at, edge)| edge[0] != edge[1] && !edges[..at].contains(edge));
    if names().all(|name| name.parse::<u64>().is_ok()) {
        let speaks_of_grid = rules.states.is_some()
            || rules.rule.is_some()
            || rules.game.is_some()
            || rules.size.is_some()
            || rules.wrap;
        let has_dashes = lines.clone().all(|line| line.contains("--") || line.contains(" - "));
        return !edges.is_empty()
            && (has_dashes
                || edges.len() >= 3 && edges.len() == pairs.len() && is_simple && !speaks_of_grid);
    }
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    let worded = edges.iter().filter(|edge| {
        edge.iter().all(|name| name.contains(char::is_alphabetic))
            && !edge.iter().all(|name| is_cell(name))
    });
    2 * worded.count() > pairs.len() && names().all(|name| is_name(name))
}

/// Drops a first line of column headings, or a title above numbered vertices.
fn without_heading(mut lines: Vec<Vec<&str>>) -> Vec<Vec<&str>> {
    let is_heading = |first: &[&str], rest: &[Vec<&str>]| {
        let words = first.join(" ").to_ascii_lowercase();
        ["source target", "from to"].contains(&&*words)
            || grid::is_clearly_words(&words)
                && !rest.is_empty()
                && rest.iter().flatten().all(|name| name.parse::<u64>().is_ok())
    };
    if lines.split_first().is_some_and(|(first, rest)| is_heading(first, rest)) {
        lines.remove(0);
    }
    lines
}

/// One edge a line, or one name for a vertex with no edges. Numbered vertices are put in order of
/// their numbers, and named ones stay in order of appearance.
pub(super) fn edges(text: &Text, states: Option<u32>, rules: &Rules) -> Result<Named, Error> {
    let lines = without_heading(detect::lines(text).map(ends).collect());
    if let Some(long) = lines.iter().find(|ends| ends.len() > 2) {
        return Err(text
            .error(long[2], "an edge joins two vertices")
            .with_hint("write one edge a line, such as `a b` or `1 -- 2`"));
    }
    let mut names: IndexSet<&str> = lines.iter().flatten().copied().collect();
    if names.is_empty() {
        return Err(text.error_at(0, "this graph has no vertices"));
    }
    if names.iter().all(|name| name.parse::<u64>().is_ok()) {
        names.sort_by_cached_key(|name| name.parse::<u64>().ok());
    }
    let edge = |ends: &Vec<&str>| {
        Some((names.get_index_of(ends.first()?)?, names.get_index_of(ends.get(1)?)?))
    };
    let edges: Vec<_> = lines.iter().filter_map(edge).collect();
    Ok(sigma_game(names.iter().map(|&name| name.to_owned()).collect(), &edges, states, rules))
}

/// The number of vertices and the bytes of the edges, if a line is as long as graph6 wants it.
fn split_graph6(line: &str) -> Result<(usize, &[u8]), (usize, String)> {
    if let Some(at) = line.find(|c| !('?'..='~').contains(&c)) {
        let cause = if line.starts_with([':', '&']) {
            "sparse6 and digraph6 are not read"
        } else {
            "graph6 uses only the characters ? to ~"
        };
        return Err((at, cause.into()));
    }
    let (size, edges) = match line.as_bytes() {
        [b'~', b'~', rest @ ..] => rest.split_at(rest.len().min(6)),
        [b'~', rest @ ..] => rest.split_at(rest.len().min(3)),
        bytes => bytes.split_at(bytes.len().min(1)),
    };
    let vertices = size.iter().fold(0u128, |size, byte| size << 6 | u128::from(byte - 63));
    match (vertices * vertices.saturating_sub(1) / 2).div_ceil(6) {
        _ if vertices == 0 => Err((0, "this graph has no vertices".into())),
        wanted if wanted == edges.len() as u128 => Ok((vertices as usize, edges)),
        wanted => Err((
            0,
            format!(
                "the edges of {vertices} vertices take {}, not {}",
                plural(wanted, "character"),
                edges.len()
            ),
        )),
    }
}

pub(super) fn is_graph6<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_graph =
        |line: &&str| split_graph6(line).is_ok() && line.contains(|c| !"xoXO_|[]".contains(c));
    lines.clone().next().is_some_and(|first| first.starts_with(GRAPH6_HEADER))
        || (2 * lines.clone().filter(is_graph).count() > lines.clone().count()
            && lines.all(|line| !line.contains(['0', '1', '#', '.'])))
}

/// One graph a line, each named by its own code.
pub(super) fn graph6<'a>(
    text: &'a Text,
    states: Option<u32>,
    rules: &'a Rules,
) -> impl Iterator<Item = Result<Named, Error>> {
    detect::lines(text).map(move |line| {
        let line = line.trim_start_matches(GRAPH6_HEADER);
        let (vertices, bytes) =
            split_graph6(line).map_err(|(at, cause)| text.error(&line[at..], cause))?;
        let bits =
            bytes.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - 63) >> bit & 1 == 1));
        let pairs = (1..vertices).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let edges: Vec<_> =
            pairs.zip(bits).filter(|&(_, is_edge)| is_edge).map(|(pair, _)| pair).collect();
        let named = sigma_game(
            (0..vertices).map(|vertex| vertex.to_string()).collect(),
            &edges,
            states,
            rules,
        );
        Ok(Named { name: (line.len() <= 60).then(|| line.to_owned()), ..named })
    })
}
