//! `gridproof-core` 0.1.0.

mod grid {

    use gridproof_core::grid::{cell_name, column_name};

    const _: fn(usize) -> String = column_name;
    const _: fn(usize, usize) -> String = cell_name;
}

mod lights {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof_core::lights::{
        Answer, Button, Code, Game, Goal, Proof, Puzzle, Rule, Verb, Wiring,
    };

    implements!(Answer: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(Answer {
        verb: Verb,
        name: Option<String>,
        puzzle: Puzzle,
        verdict: gridproof_core::Verdict,
        reason: Option<String>,
        note: Option<String>,
        length: Option<u64>,
        optimal: Option<bool>,
        lower_bound: Option<u64>,
        presses: Option<gridproof_core::Values>,
        proof: Option<Proof>,
        board: Option<gridproof_core::Values>,
        reaches_goal: Option<bool>,
        leader: Option<gridproof_core::Values>,
        distance: Option<u64>,
        count: Option<String>,
        message: Option<String>,
        game_id: Option<String>,
        solvable_boards: Option<std::collections::BTreeMap<u32, u64>>,
        quiet_patterns: Option<std::collections::BTreeMap<u32, u64>>,
        quiet_basis: Option<Vec<gridproof_core::Values>>,
        parity_checks: Option<Vec<gridproof_core::Values>>,
        easy: Option<bool>,
        doubly_easy: Option<bool>,
        worst_case: Option<u64>,
        worst_board: Option<gridproof_core::Values>,
        by_length: Option<Vec<String>>,
        code: Option<Code>,
        min_distance: Option<u64>,
        covering_radius: Option<u64>,
        bounds: std::collections::BTreeMap<String, (u64, u64)>,
    });
    const _: fn(Verb, Puzzle, gridproof_core::Verdict) -> Answer = Answer::new;

    implements!(Code: Clone, Debug, Default, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(Code {
        length: u64,
        dimension: f64,
        detects: u64,
        corrects: u64,
        optimal: Option<bool>,
    });

    implements!(Proof: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(gridproof_core::weights::Colouring) -> Proof = Proof::Colouring;
    const _: fn(Proof) = |value| match value {
        Proof::Colouring(..) => {}
        Proof::Cases { cases } => {
            let _: Vec<Proof> = cases;
        }
        _ => {}
    };

    implements!(Verb: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Verb) = |value| match value {
        Verb::Solve => {}
        Verb::Apply => {}
        Verb::Nearest => {}
        Verb::Analyze => {}
        Verb::Generate => {}
        Verb::Encode => {}
        Verb::Decode => {}
        _ => {}
    };

    implements!(Button: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Button {
        name: String,
        adds: Vec<(u32, u16)>,
    });
    fn button_new(name: impl Into<String>, adds: Vec<(u32, u16)>) -> Button {
        Button::new(name, adds)
    }

    implements!(Game: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Game {
        states: u32,
        size: Vec<usize>,
        rule: Rule,
        wrap: bool,
        missing: Vec<usize>,
    });
    const _: fn(
        &Game,
        &gridproof_core::Values,
        &gridproof_core::Values,
    ) -> Result<gridproof_core::Values, gridproof_core::Rejection> = Game::apply;
    fn game_new(states: u32, size: impl Into<Vec<usize>>, rule: Rule) -> Game {
        Game::new(states, size, rule)
    }
    const _: fn(&Game) -> usize = Game::cells;
    const _: fn(&Game) -> usize = Game::columns;
    const _: fn(&Game) -> usize = Game::rows;
    const _: fn(&Game, usize) -> bool = Game::is_missing;
    const _: fn(&Game) -> usize = Game::buttons;
    const _: fn(&Game, usize) -> bool = Game::is_button;
    const _: fn(&Game) -> Result<(), gridproof_core::Rejection> = Game::validate;

    implements!(Goal: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(gridproof_core::Values) -> Goal = Goal::Board;
    const _: fn(Goal) = |value| match value {
        Goal::Off => {}
        Goal::On => {}
        Goal::Same => {}
        Goal::Board(..) => {}
        _ => {}
    };

    implements!(Puzzle: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Puzzle { game: Game, start: gridproof_core::Values, goal: Goal });
    fn puzzle_new(game: Game, start: impl Into<gridproof_core::Values>) -> Puzzle {
        Puzzle::new(game, start)
    }
    const _: fn(&Puzzle) -> Result<(), gridproof_core::Rejection> = Puzzle::validate;

    implements!(Rule: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Vec<usize>) -> Rule = Rule::Block;
    const _: fn(Vec<(i32, i32)>) -> Rule = Rule::Stencil;
    const _: fn(std::sync::Arc<Wiring>) -> Rule = Rule::Wiring;
    const _: fn(Rule) = |value| match value {
        Rule::Plus => {}
        Rule::RowColumn => {}
        Rule::Lines => {}
        Rule::Block(..) => {}
        Rule::Stencil(..) => {}
        Rule::Wiring(..) => {}
        _ => {}
    };

    implements!(Wiring: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Wiring {
        lights: Vec<String>,
        buttons: Vec<Button>,
    });
    const _: fn(Vec<String>, Vec<Button>) -> Wiring = Wiring::new;
}

mod pegs {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof_core::pegs::{
        Answer, Army, Case, Jump, Lattice, Pair, Parity, Proof, Puzzle, Tally,
    };

    implements!(Army: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Army {
        line: usize,
        row: usize,
    });

    implements!(Lattice: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Lattice) = |value| match value {
        Lattice::Square => {}
        Lattice::Diagonal => {}
        Lattice::Triangular => {}
        _ => {}
    };

    implements!(Puzzle: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Puzzle {
        rows: usize,
        columns: usize,
        missing: Vec<usize>,
        lattice: Lattice,
        start: gridproof_core::Values,
        finish: Option<usize>,
        goal: Option<gridproof_core::Values>,
        army: Option<Army>,
    });
    const _: usize = Puzzle::MAX_HOLES;
    const _: usize = Puzzle::MAX_ARMY_SIDE;
    fn puzzle_new(rows: usize, columns: usize, start: impl Into<gridproof_core::Values>) -> Puzzle {
        Puzzle::new(rows, columns, start)
    }
    const _: fn(&Puzzle, usize) -> bool = Puzzle::contains;
    fn puzzle_holes(this: &Puzzle) -> impl Iterator<Item = usize> {
        Puzzle::holes(this)
    }
    const _: fn(&Puzzle) -> Result<(), gridproof_core::Rejection> = Puzzle::validate;
    const _: fn(Jump) -> [usize; 2] = |same| same;

    implements!(Answer: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(Answer {
        name: Option<String>,
        verdict: gridproof_core::Verdict,
        puzzle: Puzzle,
        jumps: Option<Vec<Jump>>,
        length: Option<usize>,
        optimal: Option<bool>,
        lower_bound: Option<usize>,
        count: Option<String>,
        positions: Option<Tally>,
        levels: Vec<Tally>,
        class: Option<Vec<Parity>>,
        last_holes: Option<Vec<usize>>,
        solutions: Vec<Vec<Jump>>,
        undecided: Vec<usize>,
        pairs: Option<Vec<Pair>>,
        smallest: Option<bool>,
        game_id: Option<String>,
        proof: Option<Proof>,
        reason: Option<String>,
        fewest_pegs: Option<usize>,
        best_jumps: Vec<Jump>,
    });
    const _: fn(Puzzle, gridproof_core::Verdict) -> Answer = Answer::new;

    implements!(Tally: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Tally {
        reachable: u64,
        winning: u64,
        reachable_up_to_symmetry: u64,
        winning_up_to_symmetry: u64,
    });

    implements!(Parity: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(closed Parity {
        weights: gridproof_core::Values,
        total: u8,
    });

    implements!(Pair: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(closed Pair {
        vacancy: usize,
        finish: usize,
        verdict: gridproof_core::Verdict,
        jumps: Option<Vec<Jump>>,
        proof: Option<Proof>,
    });

    implements!(Proof: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    const _: fn(gridproof_core::weights::Colouring) -> Proof = Proof::Colouring;
    const _: fn(gridproof_core::weights::Pagoda) -> Proof = Proof::Pagoda;
    const _: fn(Proof) = |value| match value {
        Proof::Colouring(..) => {}
        Proof::Pagoda(..) => {}
        Proof::Cases { cases } => {
            let _: Vec<Case> = cases;
        }
        Proof::DeadEnds { positions, pagodas } => {
            let _: Vec<String> = positions;
            let _: Vec<gridproof_core::weights::Pagoda> = pagodas;
        }
        Proof::Golden => {}
        Proof::Search => {}
        _ => {}
    };

    implements!(Case: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(closed Case {
        cells: Vec<usize>,
        proof: Proof,
    });
}

mod seki {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;
    use std::hash::Hash;

    use gridproof_core::seki::{
        Answer, Choice, Conjecture, Extension, Findings, Go, Letter, Matrix, Move, Player,
        Position, Proof, Puzzle, Range, Standing, Step, Structure, Subject, Summand, Value,
        Variant,
    };

    implements!(Conjecture: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Conjecture {
        number: u8,
        standing: Standing,
        matrix: Option<Matrix>,
    });

    implements!(Findings: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Findings {
        classes: Option<u64>,
        by_type: std::collections::BTreeMap<String, u64>,
        by_height: Vec<std::collections::BTreeMap<String, u64>>,
        list: Option<Vec<Matrix>>,
        list_types: Vec<String>,
        conjectures: Vec<Conjecture>,
    });

    implements!(Go: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Go {
        board: Vec<String>,
        groups: [Vec<Vec<usize>>; 2],
        eyes: [Vec<Vec<usize>>; 2],
        liberties: Vec<Vec<usize>>,
    });

    implements!(Range: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Range { variant: Variant, rows: usize, columns: usize, height: u16, magic: bool });

    implements!(Standing: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Standing) = |value| match value {
        Standing::Holds => {}
        Standing::Fails => {}
        Standing::Open => {}
        Standing::NotTested => {}
        _ => {}
    };

    implements!(Structure: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Structure {
        row_sums: Vec<u32>,
        column_sums: Vec<u32>,
        magic: bool,
        summands: Vec<Summand>,
        symmetrizable: Option<bool>,
    });

    implements!(Summand: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Summand {
        rows: Vec<usize>,
        columns: Vec<usize>,
    });

    implements!(Letter: Clone, Copy, Debug, DeserializeOwned, Eq, From<Value>, Hash, Ord, PartialEq, PartialOrd, Send, Serialize, Sync);
    const _: fn(Letter) = |value| match value {
        Letter::Wins => {}
        Letter::Draws => {}
        Letter::Loses => {}
    };
    const _: fn(Matrix) -> Vec<Vec<u16>> = |same| same;

    implements!(Move: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(usize) -> Move = Move::Cell;
    const _: fn(usize) -> Move = Move::Eye;
    const _: fn(Move) = |value| match value {
        Move::Cell(..) => {}
        Move::Eye(..) => {}
        Move::Pass => {}
    };

    implements!(Player: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, PartialEq, Send, Serialize, Sync);
    const _: fn(Player) = |value| match value {
        Player::R => {}
        Player::C => {}
    };
    const _: [Player; 2] = Player::BOTH;
    const _: fn(Player) -> Player = Player::other;
    const _: fn(Position) -> Vec<u16> = |same| same;

    implements!(Puzzle: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Puzzle {
        variant: Variant,
        matrix: Matrix,
        row_eyes: Vec<u16>,
        column_eyes: Vec<u16>,
    });
    const _: usize = Puzzle::MAX_SIDE;
    const _: u16 = Puzzle::MAX_ENTRY;
    const _: fn(Variant, Matrix) -> Puzzle = Puzzle::new;
    const _: fn(&Puzzle) -> Result<(), gridproof_core::Rejection> = Puzzle::validate;
    const _: fn(&Puzzle) -> Position = Puzzle::start;
    const _: fn(&Puzzle, Player) -> usize = Puzzle::lines;
    const _: fn(&Puzzle, &[u16], Player) -> Vec<Move> = Puzzle::moves;
    const _: fn(&Puzzle, &[u16], Player, Move) -> Position = Puzzle::after;
    const _: fn(&Puzzle, &[u16], Player) -> Option<Value> = Puzzle::result;
    const _: fn(&Puzzle, &[u16], Player) -> i32 = Puzzle::lead;
    const _: fn(&Puzzle, usize, u16) -> Option<Puzzle> = Puzzle::extended;

    const _: fn(Value) -> Letter = Letter::from;
    implements!(Value: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, Ord, PartialEq, PartialOrd, Send, Serialize, Sync);
    const _: fn(Value) = |value| match value {
        Value::Loss => {}
        Value::Draw => {}
        Value::Win => {}
    };
    const _: fn(Value) -> Value = Value::opposite;

    implements!(Variant: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Variant) = |value| match value {
        Variant::Seki => {}
        Variant::SekiI => {}
        _ => {}
    };

    implements!(Answer: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(Answer {
        name: Option<String>,
        puzzle: Subject,
        verdict: gridproof_core::Verdict,
        reason: Option<String>,
        outcome: Option<[Value; 2]>,
        refined: Option<[Letter; 2]>,
        options: Option<[Vec<Choice>; 2]>,
        lines: Option<[Vec<Move>; 2]>,
        structure: Option<Structure>,
        go: Option<Go>,
        extensions: Option<Vec<Extension>>,
        census: Findings,
        proof: Option<Proof>,
    });
    const _: fn(Subject, gridproof_core::Verdict) -> Answer = Answer::new;

    implements!(Subject: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Puzzle) -> Subject = Subject::Position;
    const _: fn(Range) -> Subject = Subject::Range;
    const _: fn(Subject) = |value| match value {
        Subject::Position(..) => {}
        Subject::Range(..) => {}
        _ => {}
    };

    implements!(Choice: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Choice {
        play: Move,
        value: Value,
        ends: bool,
    });

    implements!(Extension: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Extension {
        cell: usize,
        by: u16,
        matrix: Matrix,
        refined: [Letter; 2],
        proof: Proof,
    });

    implements!(Proof: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Proof) = |value| match value {
        Proof::Search => {}
        Proof::Strategy { steps } => {
            let _: Vec<Step> = steps;
        }
        _ => {}
    };

    implements!(Step: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Step {
        position: Position,
        player: Player,
        goal: Value,
        play: Move,
    });
}

mod tape {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;
    use std::fmt::Display;

    use gridproof_core::tape::{
        Analysis, Answer, Element, Kind, Move, Obstacle, Proof, Puzzle, Side, Tape, remainder,
    };

    const _: fn(&Puzzle, u16) -> Option<Vec<u16>> = remainder;

    implements!(Element: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Element {
        offset: i32,
        count: u32,
    });

    implements!(Move: Clone, Copy, Debug, DeserializeOwned, Display, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(i64) -> Move = Move::Expand;
    const _: fn(i64) -> Move = Move::Contract;
    const _: fn(Move) = |value| match value {
        Move::Expand(..) => {}
        Move::Contract(..) => {}
    };
    const _: fn(Move) -> i64 = Move::square;

    implements!(Puzzle: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Puzzle {
        set: Vec<Element>,
        shift: i64,
    });
    const _: i32 = Puzzle::MAX_OFFSET;
    const _: u32 = Puzzle::MAX_COUNT;
    fn puzzle_new(set: impl IntoIterator<Item = (i32, u32)>, shift: i64) -> Puzzle {
        Puzzle::new(set, shift)
    }
    const _: fn(&Puzzle) -> Result<(), gridproof_core::Rejection> = Puzzle::validate;
    const _: fn(&Puzzle) -> (i32, i32) = Puzzle::extremes;
    const _: fn(&Puzzle) -> Kind = Puzzle::kind;
    const _: fn(&Puzzle) -> Vec<i64> = Puzzle::polynomial;

    implements!(Tape: Clone, Debug, Default, Eq, PartialEq, Send, Sync);
    fn tape_piles(this: &Tape) -> impl DoubleEndedIterator<Item = (i64, u64)> + '_ {
        Tape::piles(this)
    }
    const _: fn(&mut Tape, &Puzzle, Move) -> Result<(), gridproof_core::Rejection> = Tape::play;

    implements!(Answer: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(Answer {
        name: Option<String>,
        puzzle: Puzzle,
        verdict: gridproof_core::Verdict,
        reason: Option<String>,
        length: Option<u64>,
        optimal: Option<bool>,
        lower_bound: Option<u64>,
        moves: Option<Vec<Move>>,
        least_shift: Option<String>,
        analysis: Option<Analysis>,
        proof: Option<Proof>,
    });
    const _: fn(Puzzle, gridproof_core::Verdict) -> Answer = Answer::new;

    implements!(Analysis: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Analysis {
        kind: Kind,
        polynomial: Vec<i64>,
        factors: Vec<u32>,
        obstacle: Option<Obstacle>,
    });
    const _: fn(&Puzzle, Vec<u32>, Option<Obstacle>) -> Analysis = Analysis::new;

    implements!(Kind: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Kind) = |value| match value {
        Kind::True => {}
        Kind::Monotonic => {}
    };

    implements!(Obstacle: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Obstacle) = |value| match value {
        Obstacle::OneSided => {}
        Obstacle::RepeatedFactor => {}
        Obstacle::OtherFactor => {}
        _ => {}
    };

    implements!(Side: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Side) = |value| match value {
        Side::Left => {}
        Side::Right => {}
    };

    implements!(Proof: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Proof) = |value| match value {
        Proof::Remainder { modulus, remainder } => {
            let _: u16 = modulus;
            let _: Vec<u16> = remainder;
        }
        Proof::OneSided { side } => {
            let _: Side = side;
        }
        Proof::Factors { orders } => {
            let _: Vec<u32> = orders;
        }
        _ => {}
    };
}

mod tiling {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;
    use std::hash::Hash;

    use gridproof_core::tiling::{Answer, Case, Placement, Position, Proof, Puzzle, Tile};

    implements!(Puzzle: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Puzzle {
        rows: usize,
        columns: usize,
        missing: Vec<usize>,
        tiles: Vec<Tile>,
        turn: bool,
        flip: bool,
        pack: bool,
    });
    const _: usize = Puzzle::MAX_CELLS;
    const _: usize = Puzzle::MAX_TILES;
    const _: fn(usize, usize, Vec<Tile>) -> Puzzle = Puzzle::new;
    const _: fn(&Puzzle) -> usize = Puzzle::area;
    const _: fn(&Puzzle, usize) -> bool = Puzzle::contains;
    const _: fn(&Puzzle) -> Result<(), gridproof_core::Rejection> = Puzzle::validate;

    implements!(Tile: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Tile {
        name: String,
        cells: Vec<[usize; 2]>,
        count: Option<usize>,
    });
    const _: usize = Tile::MAX_CELLS;
    fn tile_new(
        name: impl Into<String>,
        cells: impl IntoIterator<Item = [usize; 2]>,
        count: Option<usize>,
    ) -> Tile {
        Tile::new(name, cells, count)
    }

    implements!(Placement: Clone, Debug, DeserializeOwned, Eq, Hash, Ord, PartialEq, PartialOrd, Send, Serialize, Sync);
    fields!(closed Placement {
        tile: usize,
        cells: Vec<usize>,
    });

    implements!(Answer: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(Answer {
        name: Option<String>,
        verdict: gridproof_core::Verdict,
        puzzle: Puzzle,
        placements: Option<Vec<Placement>>,
        count: Option<String>,
        symmetries: Option<u8>,
        spare_cells: Option<Vec<usize>>,
        undecided: Vec<usize>,
        tilings: Vec<Vec<Placement>>,
        proof: Option<Proof>,
        reason: Option<String>,
    });
    const _: fn(Puzzle, gridproof_core::Verdict) -> Answer = Answer::new;

    implements!(Proof: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    const _: fn(gridproof_core::weights::Colouring) -> Proof = Proof::Colouring;
    const _: fn(gridproof_core::weights::Pagoda) -> Proof = Proof::Pagoda;
    const _: fn(Proof) = |value| match value {
        Proof::Colouring(..) => {}
        Proof::Pagoda(..) => {}
        Proof::Cases { cases } => {
            let _: Vec<Case> = cases;
        }
        Proof::DeadEnds { positions } => {
            let _: Vec<Position> = positions;
        }
        Proof::Search => {}
        _ => {}
    };

    implements!(Case: Clone, Debug, DeserializeOwned, PartialEq, Send, Serialize, Sync);
    fields!(closed Case {
        cells: Vec<usize>,
        proof: Proof,
    });

    implements!(Position: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Position {
        open: String,
        left: Vec<usize>,
        cell: usize,
    });
}

mod weights {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof_core::weights::{Colouring, Pagoda};

    implements!(Colouring: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Colouring {
        modulus: u64,
        weights: gridproof_core::Values,
    });

    implements!(Pagoda: Clone, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    fields!(closed Pagoda {
        weights: gridproof_core::Values,
    });
}

mod root {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;
    use std::fmt::Display;
    use std::hash::Hash;

    use gridproof_core::{Answer, Checked, FORMAT, Rejection, Values, Verdict, verify};

    implements!(Answer: Clone, Debug, PartialEq, Send, Serialize, Sync);
    const _: fn(gridproof_core::lights::Answer) -> Answer = Answer::Lights;
    const _: fn(gridproof_core::pegs::Answer) -> Answer = Answer::Pegs;
    const _: fn(gridproof_core::tiling::Answer) -> Answer = Answer::Tiling;
    const _: fn(gridproof_core::tape::Answer) -> Answer = Answer::Tape;
    const _: fn(gridproof_core::seki::Answer) -> Answer = Answer::Seki;
    const _: fn(Answer) = |value| match value {
        Answer::Lights(..) => {}
        Answer::Pegs(..) => {}
        Answer::Tiling(..) => {}
        Answer::Tape(..) => {}
        Answer::Seki(..) => {}
        _ => {}
    };
    const _: fn(&Answer) -> &'static str = Answer::family;
    const _: fn(&Answer) -> Option<&str> = Answer::name;
    const _: fn(&Answer) -> Verdict = Answer::verdict;
    const _: &str = FORMAT;

    implements!(Verdict: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, Ord, PartialEq, PartialOrd, Send, Serialize, Sync);
    const _: fn(Verdict) = |value| match value {
        Verdict::Solved => {}
        Verdict::Impossible => {}
        Verdict::Unknown => {}
    };
    const _: fn(&Answer) -> Result<Checked, Rejection> = verify;

    implements!(Checked: Clone, Debug, Default, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Checked {
        proved: bool,
        checked: Vec<&'static str>,
        unchecked: Vec<&'static str>,
    });

    implements!(Rejection: Clone, Debug, Display, Eq, PartialEq, Send, Serialize, Sync, std::error::Error);
    fields!(Rejection {
        rule: &'static str,
        detail: String,
    });

    implements!(Values: Clone, Debug, Default, DeserializeOwned, Eq, From<Vec<i64>>, From<Vec<u16>>, PartialEq, Send, Serialize, Sync);
    const _: fn(usize, Vec<u64>) -> Values = Values::from_bits;
    const _: fn(&Values) -> Option<&[u64]> = Values::as_bits;
    const _: fn(&Values) -> usize = Values::len;
    const _: fn(&Values) -> bool = Values::is_empty;
    const _: fn(&Values, usize) -> i64 = Values::get;
    fn values_iter(this: &Values) -> impl ExactSizeIterator<Item = i64> + Clone + '_ {
        Values::iter(this)
    }
    const _: fn(&Values) -> i128 = Values::sum;
    const _: fn(&Values, u32) -> Option<usize> = Values::first_outside;
    const _: fn(&Values, u32) -> std::borrow::Cow<'_, [u16]> = Values::residues;
}
