//! What the keys of level files mean. Case, spaces, `_` and `-` make no difference to a key.

use super::Alphabet;

/// Something that a file states beside a board. A lower rank is the better source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fact {
    Name {
        rank: u8,
    },
    /// At rank 1 the key might also mean a limit, or a player's count.
    Par {
        rank: u8,
    },
    Rows,
    Columns,
    Size,
    States,
    Rule(&'static str),
}

/// How likely a key is to hold the boards. Of the keys of one record, only the likeliest are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holder {
    Pack,
    Board,
    /// The cells that are on, by number.
    Lit,
    /// A board, if the record has no better.
    Vague,
    /// A level that the key names, such as `level3`.
    Level,
    Unknown,
    Never,
}

const LEVELS: [&str; 14] = [
    "level",
    "puzzle",
    "stage",
    "board",
    "map",
    "grid",
    "pattern",
    "layout",
    "problem",
    "challenge",
    "region",
    "lvl",
    "world",
    "round",
];
const MOVES: [&str; 9] =
    ["moves", "move", "clicks", "presses", "steps", "taps", "turns", "toggles", "length"];
const FEWEST: [&str; 12] = [
    "minimum", "minimal", "min", "optimal", "optimum", "fewest", "best", "perfect", "least",
    "shortest", "ideal", "par",
];

pub(super) fn normal(key: &str) -> String {
    key.chars().take(64).filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase()).collect()
}

/// Whether a word is one that goes before a level's number.
pub(super) fn is_level_word(word: &str) -> bool {
    let word = normal(word);
    LEVELS.contains(&&*word)
        || ["no", "nr", "number", "id", "case", "test", "game"].contains(&&*word)
}

/// `key` must be in its [`normal`] form.
pub(super) fn fact(key: &str, alphabet: &Alphabet) -> Option<Fact> {
    let bare = ["grid", "board", "level", "puzzle", "numberof", "number", "num"]
        .iter()
        .fold(key, |key, prefix| {
            key.strip_prefix(prefix).filter(|rest| !rest.is_empty()).unwrap_or(key)
        });
    let bare = bare.strip_suffix("count").filter(|rest| !rest.is_empty()).unwrap_or(bare);
    Some(match bare {
        "name" | "title" | "label" => Fact::Name { rank: 0 },
        "id" | "key" => Fact::Name { rank: 1 },
        "level" | "stage" | "puzzle" | "number" | "num" | "no" | "index" | "lvl" => {
            Fact::Name { rank: 2 }
        }
        "rows" | "row" | "nrows" | "height" | "h" | "sizey" => Fact::Rows,
        "columns" | "column" | "cols" | "col" | "ncols" | "width" | "w" | "sizex" => Fact::Columns,
        "size" | "side" | "n" | "dim" | "dims" | "dimension" | "dimensions" | "sidelength"
        | "shape" => Fact::Size,
        "states" | "state" | "nstates" | "colors" | "colours" | "color" | "colour" | "modulus"
        | "modulo" | "mod"
            if bare.ends_with('s') || key.ends_with("count") || bare.starts_with("mod") =>
        {
            Fact::States
        }
        "par" | "optimal" | "optimum" | "fewest" | "statedpar" => Fact::Par { rank: 0 },
        "solutionlength" | "movestosolve" | "targetmoves" | "movesneeded" | "movesrequired"
        | "requiredmoves" => Fact::Par { rank: 0 },
        _ if MOVES.contains(&bare) && bare != "length" => Fact::Par { rank: 1 },
        _ if is_fewest_moves(bare) => Fact::Par { rank: 0 },
        _ => Fact::Rule(alphabet.rules.iter().find(|keys| keys.contains(&key))?[0]),
    })
}

fn is_fewest_moves(key: &str) -> bool {
    let rest = |word: &&str| key.strip_prefix(word).or(key.strip_suffix(word));
    let mut moves = FEWEST
        .iter()
        .filter_map(rest)
        .map(|rest| rest.trim_start_matches("numberof").trim_start_matches("num"));
    moves.any(|rest| MOVES.contains(&rest.trim_start_matches("solution")))
}

/// `key` must be in its [`normal`] form.
pub(super) fn holder(key: &str) -> Holder {
    const NEVER: [&str; 25] = [
        "solution",
        "answer",
        "hint",
        "goal",
        "target",
        "direction",
        "dirs",
        "offset",
        "delta",
        "neighbo",
        "color",
        "colour",
        "palette",
        "score",
        "stars",
        "move",
        "click",
        "press",
        "version",
        "date",
        "time",
        "mask",
        "kernel",
        "stencil",
        "toggle",
    ];
    let level = LEVELS.iter().find_map(|word| Some(key.split_once(word)?.1));
    let is_start = ["start", "init", "begin"].iter().any(|word| key.starts_with(word));
    match key {
        "board" | "grid" | "cells" | "lights" | "light" | "layout" | "map" | "puzzle"
        | "region" | "pegs" | "field" => Holder::Board,
        "lit" | "on" | "active" | "indices" | "indexes" | "litcells" | "litlights" | "oncells"
        | "onlights" | "lightson" | "cellson" | "activecells" | "activelights" | "litindices"
        | "onindices" | "litpositions" | "turnedon" => Holder::Lit,
        "rows" | "row" | "data" | "state" | "states" | "matrix" | "tiles" | "pattern"
        | "values" | "squares" | "cell" | "setup" | "config" | "position" | "positions"
        | "masks" | "bitmask" | "bits" | "lines" | "line" | "value" => Holder::Vague,
        _ if NEVER.iter().any(|word| key.contains(word))
            && !matches!(level, Some("s" | "masks")) =>
        {
            Holder::Never
        }
        _ if is_start => Holder::Board,
        _ => match level {
            Some("s" | "data" | "list" | "set" | "pack" | "table" | "array" | "masks" | "defs") => {
                Holder::Pack
            }
            Some(_) => Holder::Level,
            None => Holder::Unknown,
        },
    }
}
