//! An exact solver, analyser and level designer for grid puzzles. Each answer holds a solution, or
//! the reason there is none, in a form that [`verify`] checks.
//!
//! There are two ways in. A [`Request`] is what the command line, the playground and the Python
//! module send: text in, verified [`Answer`]s out.
//!
//! ```
//! use gridproof::{Request, Verdict};
//!
//! let json = r#"{"family": "lights", "verb": "solve", "input": "110/011/000"}"#;
//! let answers = Request::from_json(json)?.answers()?;
//! assert_eq!(answers[0].verdict(), Verdict::Solved);
//! println!("{}", gridproof::draw::text(&answers[0], &Default::default()));
//! # Ok::<(), gridproof::Error>(())
//! ```
//!
//! A program that already has its puzzle as data calls the family's own functions, such as
//! [`lights::solve`], with a [`Budget`].

mod algebra;
mod budget;
pub mod draw;
mod error;
mod input;
mod job;
pub mod lights;
pub mod limits;
pub mod pegs;
mod random;
pub mod read;
mod request;
pub mod seki;
pub mod tape;
pub mod tiling;
mod weights;

pub use budget::{Budget, Control, Progress};
pub use error::{Error, ErrorKind, Place};
pub use gridproof_core::weights::{Colouring, Pagoda};
pub use gridproof_core::{Answer, Checked, Rejection, Values, Verdict, verify};
pub use input::{Empty, Format, Input};
pub use request::{Command, Request, Settings};
