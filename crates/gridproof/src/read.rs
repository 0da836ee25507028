//! Saved answers, read back.

pub use gridproof_read::answers;
