//! Tiling and packing with polyominoes.
//!
//! ```
//! use gridproof::tiling::{self, Options, Proof, Puzzle, Tile};
//! use gridproof::{Budget, Verdict};
//!
//! let domino = Tile::new("domino", [[0, 0], [0, 1]], None);
//! let mut chessboard = Puzzle::new(8, 8, vec![domino]);
//! let answer = tiling::solve(&chessboard, &Options::default(), &Budget::default())?;
//! assert_eq!(answer.placements.unwrap().len(), 32);
//!
//! chessboard.missing = vec![0, 63];
//! let answer = tiling::solve(&chessboard, &Options::default(), &Budget::default())?;
//! assert_eq!(answer.verdict, Verdict::Impossible);
//! assert!(matches!(answer.proof, Some(Proof::Colouring(_))));
//! # Ok::<(), gridproof::Error>(())
//! ```

mod analyze;
mod argument;
mod backtrack;
mod blocks;
mod command;
mod count;
mod cover;
mod dominoes;
mod frontier;
mod hunt;
mod layout;
mod page;
mod refute;
mod search;
mod shapes;
mod solve;
mod straight;
mod symmetry;
#[cfg(test)]
mod tests;
mod window;

pub use command::{Command, Count, Setup};
pub use gridproof_core::tiling::{Answer, Case, Placement, Position, Proof, Puzzle, Tile};
pub(crate) use page::page;
pub use solve::{Options, solve};
