//! The two results of verifying an answer.

use serde::Serialize;

/// An answer broke no rule. This says how much of it that covers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Checked {
    /// Whether the verdict itself was shown to hold. False when it rests on a search that left no
    /// proof, or when it is `unknown`.
    pub proved: bool,
    /// The claims that were checked, in words.
    pub checked: Vec<&'static str>,
    /// The claims that carry no proof, in words.
    pub unchecked: Vec<&'static str>,
}

impl Checked {
    /// The verdict follows from `claim`, which was checked.
    pub(crate) fn proved(claim: &'static str) -> Self {
        Self { proved: true, checked: vec![claim], unchecked: Vec::new() }
    }

    /// The verdict rests on `claim`, which carries no proof.
    pub(crate) fn unproved(claim: &'static str) -> Self {
        Self { proved: false, checked: Vec::new(), unchecked: vec![claim] }
    }

    /// Adds a claim that was checked too.
    pub(crate) fn and(mut self, claim: &'static str) -> Self {
        self.checked.push(claim);
        self
    }

    /// Adds a claim that was not checked, if the answer makes it.
    pub(crate) fn but_not(mut self, is_made: bool, claim: &'static str) -> Self {
        self.unchecked.extend(is_made.then_some(claim));
        self
    }
}

/// An answer broke a rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[error("{detail} (rule: {rule})")]
#[non_exhaustive]
pub struct Rejection {
    /// A short, stable name for the rule, such as `move-weight`.
    pub rule: &'static str,
    /// Where and how it is broken.
    pub detail: String,
}

/// Returns a [`Rejection`] under the named rule unless the condition holds.
macro_rules! require {
    ($condition:expr, $rule:literal, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::check::rejection!($rule, $($detail)+));
        }
    };
}

/// Makes a [`Rejection`] under the named rule.
macro_rules! rejection {
    ($rule:literal, $($detail:tt)+) => {
        $crate::Rejection { rule: $rule, detail: format!($($detail)+) }
    };
}

pub(crate) use {rejection, require};
