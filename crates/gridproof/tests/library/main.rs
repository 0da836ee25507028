//! The library as a program that embeds it sees it.

mod play;
mod released;
mod typed;
