//! One game loop for any family, played here by its own hints: `cargo run --example game`.

use std::error::Error;

use gridproof::{Budget, Playable, lights, pegs};

fn play_out<P: Playable>(
    mut play: P,
    hint: impl Fn(&P) -> Result<Option<P::Move>, gridproof::Error>,
) -> Result<(), Box<dyn Error>> {
    while let Some(step) = hint(&play)? {
        println!("{}, one of {} legal moves", play.write_move(&step), play.legal_moves().count());
        play.play(step)?;
    }
    println!("{}\n", if play.is_won() { "Won." } else { "Lost." });
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let budget = Budget::default();

    let board = lights::parse("110/011/000", &lights::Setup::default())?;
    let options = lights::Options::default();
    play_out(lights::Play::new(&board)?, |play| Ok(lights::hint(play, &options, &budget)?.next))?;

    let mut setup = pegs::Setup::default();
    setup.triangular = true;
    let triangle = pegs::parse("./oo/ooo/oooo/ooooo", &setup)?;
    let options = pegs::Options::default();
    play_out(pegs::Play::new(&triangle)?, |play| Ok(pegs::hint(play, &options, &budget)?.next))
}
