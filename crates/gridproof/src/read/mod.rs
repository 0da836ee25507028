//! Bytes to puzzles and answers.
//!
//! Every text input is decoded once, in one place, and every board of every family goes through one
//! grid reader. A family adds only its alphabet and its own formats.

mod answers;
pub(crate) mod game_id;
pub(crate) mod grid;
pub(crate) mod lights;
pub(crate) mod options;
pub(crate) mod pegs;
pub(crate) mod seki;
pub(crate) mod tape;
mod text;
pub(crate) mod tiling;

pub use answers::answers;
pub(crate) use text::{Text, decode};
