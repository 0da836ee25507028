//! Bytes to grids and saved answers.
//!
//! Every text input is decoded once, in one place, and every board of every family goes through one
//! grid reader. A family adds only its alphabet and its own formats.
//!
//! This crate is an inner part of `gridproof`, and not a stable interface.
#![allow(missing_docs, reason = "only gridproof's own crates use these items")]

mod answers;
pub mod game_id;
pub mod grid;
mod input;
pub mod moves;
pub mod options;
mod text;

pub use answers::answers;
pub use input::Input;
pub use text::{Text, decode};
