//! The largest inputs that are read. Past one, the refusal comes before any allocation.

pub use gridproof_base::limits::INPUT_BYTES;
