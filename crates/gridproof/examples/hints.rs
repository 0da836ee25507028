//! A game that keeps one solver and asks it for hints: `cargo run --example hints`.

use gridproof::Budget;
use gridproof::lights::{Game, Rule, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = Budget::default();
    let game = Game::new(2, [5, 5], Rule::Plus);
    // The rule is prepared once. After that a board takes well under a microsecond.
    let solver = Solver::new(game.clone(), &budget)?;

    let mut board = vec![1; 25];
    let par: u16 = solver.solve(&board, &budget)?.iter().sum();
    println!("All lights on: par {par}.");

    while let Some(button) = solver.hint(&board, &budget)? {
        println!("Press row {}, column {}.", button / 5 + 1, button % 5 + 1);
        let mut press = vec![0u16; 25];
        press[button] = 1;
        board = game.apply(&board.into(), &press.into())?.residues(2).into_owned();
    }
    println!("All lights are off.");
    Ok(())
}
