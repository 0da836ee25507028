//! Times library calls for `bench/lights.py` and `bench/moves.py`, and prints seconds.
//!
//! `dense FILE STATES` solves a square system given as one byte an entry: the buttons, then the
//! board. `hint` is the mean time of a hint on a 5x5 board. `play PUZZLE` times `apply` and `hint`
//! at each position of a game, whose request is given as JSON.

use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use gridproof::lights::{self, Button, Game, Options, Puzzle, Rule, Solver, Wiring};
use gridproof::{Answer, Budget, Request, Verdict};
use serde_json::{Value, json};

type Outcome = Result<f64, Box<dyn std::error::Error>>;

fn dense(path: &str, states: u32) -> Outcome {
    let bytes = std::fs::read(path)?;
    let lights = bytes.len().isqrt();
    let (matrix, board) = bytes.split_at(lights * lights);
    let button = |row: &[u8]| {
        let adds = (0..).zip(row.iter().map(|&amount| u16::from(amount)));
        Button::new("", adds.filter(|&(_, amount)| amount != 0).collect())
    };
    let wiring = Wiring::new(Vec::new(), matrix.chunks(lights).map(button).collect());
    let game = Game::new(states, [lights], Rule::Wiring(Arc::new(wiring)));
    let puzzle = Puzzle::new(game, board.iter().map(|&light| u16::from(light)).collect::<Vec<_>>());
    let mut options = Options::default();
    options.any = true;

    let began = Instant::now();
    let answer = lights::solve(&puzzle, &options, &Budget::default())?;
    let seconds = began.elapsed().as_secs_f64();
    assert_eq!(answer.verdict, Verdict::Solved);
    gridproof::verify(&Answer::Lights(answer))?;
    Ok(seconds)
}

fn hint() -> Outcome {
    const ROUNDS: u32 = 200;
    let (game, budget) = (Game::new(2, [5, 5], Rule::Plus), Budget::default());
    let solver = Solver::new(game.clone(), &budget)?;
    let mut boards = Vec::new();
    for seed in 1..=1000u32 {
        let presses: Vec<u16> =
            (0..25).map(|bit| (seed.wrapping_mul(0x9e37_79b9) >> bit & 1) as u16).collect();
        boards.push(game.apply(&vec![0u16; 25].into(), &presses.into())?.residues(2).into_owned());
    }
    let began = Instant::now();
    for board in (0..ROUNDS).flat_map(|_| &boards) {
        black_box(solver.hint(black_box(board), &budget)?);
    }
    Ok(began.elapsed().as_secs_f64() / f64::from(ROUNDS) / boards.len() as f64)
}

fn play(puzzle: &str) -> Result<Value, Box<dyn std::error::Error>> {
    const REPEATS: usize = 9;
    let (mut request, mut times): (Value, _) = (serde_json::from_str(puzzle)?, [vec![], vec![]]);
    let mut moves = Vec::new();
    loop {
        let mut answer = Value::Null;
        for (verb, times) in ["apply", "hint"].into_iter().zip(&mut times) {
            (request["verb"], request["moves"]) = (json!(verb), json!(moves));
            let (text, mut least) = (request.to_string(), f64::INFINITY);
            for _ in 0..REPEATS {
                let began = Instant::now();
                let answers = Request::from_json(&text)?.answers()?;
                least = least.min(began.elapsed().as_secs_f64());
                answer = json!(answers[0]);
            }
            times.push(least);
        }
        match answer["hint"].take() {
            Value::Null => return Ok(json!({ "apply": times[0], "hint": times[1] })),
            hint => moves.push(hint),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let seconds = match &arguments[..] {
        [work, path, states, ..] if work == "dense" => json!(dense(path, states.parse()?)?),
        [work, puzzle, ..] if work == "play" => play(puzzle)?,
        _ => json!(hint()?),
    };
    println!("{seconds}");
    Ok(())
}
