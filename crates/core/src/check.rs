//! The two results of verifying an answer.

use serde::Serialize;

use crate::claims;

/// An answer broke no rule. This says how much of it that covers.
///
/// Each entry of the three lists ends with the fields that it is about, between backticks. Every
/// field of the answer is in one of them, but for `puzzle`, `verb` and `verdict`, which make the claim.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Checked {
    /// Whether `claim` was shown to hold. False when it rests on something unchecked, or when the
    /// verdict is `unknown`.
    pub proved: bool,
    /// What the verdict says, in one sentence.
    pub claim: String,
    /// What was checked against the answer's own evidence, in words.
    pub checked: Vec<&'static str>,
    /// What has no evidence, and was worked out again by a second method.
    pub recomputed: Vec<&'static str>,
    /// What was neither checked nor recomputed.
    pub unchecked: Vec<&'static str>,
    /// Those of `unchecked` that the claim rests on.
    #[serde(skip)]
    needed: Vec<&'static str>,
    /// Whether something is unchecked that a longer time or more memory might settle.
    #[doc(hidden)]
    #[serde(skip)]
    pub is_cut_short: bool,
}

/// The fields that an entry is about.
fn fields_of(entry: &'static str) -> impl Iterator<Item = &'static str> {
    entry.split('`').skip(1).step_by(2)
}

impl Checked {
    /// The verdict follows from `entry`, which was checked.
    pub(crate) fn proved(entry: &'static str) -> Self {
        Self { proved: true, checked: vec![entry], ..Self::default() }
    }

    /// The verdict rests on `entry`, which carries no proof.
    pub(crate) fn unproved(entry: &'static str) -> Self {
        Self::default().given(true, entry)
    }

    /// Adds what was checked too.
    pub(crate) fn and(self, entry: &'static str) -> Self {
        self.and_if(true, entry)
    }

    /// Adds what was checked too, if the answer says it.
    pub(crate) fn and_if(mut self, is_said: bool, entry: &'static str) -> Self {
        self.checked.extend(is_said.then_some(entry));
        self
    }

    /// Adds what was not checked, if the answer says it.
    pub(crate) fn but_not(mut self, is_said: bool, entry: &'static str) -> Self {
        self.unchecked.extend(is_said.then_some(entry));
        self
    }

    /// The same, for what the verdict rests on.
    pub(crate) fn given(mut self, is_said: bool, entry: &'static str) -> Self {
        self.needed.extend(is_said.then_some(entry));
        self.proved &= !is_said;
        self.but_not(is_said, entry)
    }

    /// Adds `optimal` and `lower_bound`, which carry no proof. A bound of 0 says nothing.
    pub(crate) fn with_bound(self, optimal: Option<bool>, bound: Option<u64>) -> Self {
        let is_optimal = optimal == Some(true);
        self.but_not(is_optimal, claims::FEWEST)
            .but_not(!is_optimal && bound > Some(0), claims::BOUND)
            .and_if(!is_optimal && bound == Some(0), "a bound of 0 always holds (`lower_bound`)")
            .and_if(optimal == Some(false), "it is not called the fewest (`optimal`)")
    }

    /// Whether some entry is about a field.
    pub(crate) fn covers(&self, field: &str) -> bool {
        self.checked
            .iter()
            .chain(&self.unchecked)
            .any(|entry| fields_of(entry).any(|own| own == field))
    }

    /// The fields that an unchecked entry is about.
    #[doc(hidden)]
    pub fn unchecked_fields(&self) -> impl Iterator<Item = &'static str> {
        self.unchecked.iter().copied().flat_map(fields_of)
    }

    /// Notes that a second method has confirmed an unchecked entry.
    #[doc(hidden)]
    pub fn confirm(&mut self, entry: &str) {
        self.recomputed.extend(self.unchecked.extract_if(.., |own| *own == entry));
        if self.needed.extract_if(.., |own| *own == entry).count() > 0 {
            self.proved = self.needed.is_empty();
        }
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

impl Rejection {
    #[doc(hidden)]
    pub fn new(rule: &'static str, detail: String) -> Self {
        Self { rule, detail }
    }
}

/// Returns a [`Rejection`] under the named rule unless the condition holds.
#[doc(hidden)]
#[macro_export]
macro_rules! require {
    ($condition:expr, $rule:literal, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Rejection::new($rule, format!($($detail)+)));
        }
    };
}

/// Makes a [`Rejection`] under the named rule.
macro_rules! rejection {
    ($rule:literal, $($detail:tt)+) => {
        $crate::Rejection::new($rule, format!($($detail)+))
    };
}

pub(crate) use {rejection, require};
