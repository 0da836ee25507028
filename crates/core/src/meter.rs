//! The work that verifying one answer may take.
//!
//! A few bytes can describe a long check, so each check says what it will cost before it starts. A
//! step is about a nanosecond, or less. Past the limits a claim is unchecked: neither accepted nor
//! rejected.

use std::cell::Cell;

use crate::Rejection;

/// The rule of the [`Rejection`] that unwinds a check. It never leaves the verifier.
const SPENT: &str = "spent";
const STEPS_A_SECOND: f64 = 1e9;
/// The clock is read once in so many steps.
const UNCLOCKED: f64 = 1e5;

/// Counts steps, and bounds them and the memory.
pub struct Meter<'a> {
    steps: Cell<f64>,
    unclocked: Cell<f64>,
    bytes: f64,
    seconds_left: &'a dyn Fn() -> f64,
}

/// About a minute's work. With no clock, an answer gets the same result on every machine.
impl Default for Meter<'_> {
    fn default() -> Self {
        Self::timed(f64::INFINITY, &|| f64::INFINITY).at_most(6e10)
    }
}

fn product(factors: &[usize]) -> f64 {
    factors.iter().map(|&factor| factor as f64).product()
}

impl<'a> Meter<'a> {
    /// A meter with a limit on memory, and on time as the caller's clock tells it.
    pub fn timed(bytes: f64, seconds_left: &'a dyn Fn() -> f64) -> Self {
        // Not even those who give no time limit would wait for a month's work.
        Self { steps: 3e15.into(), unclocked: UNCLOCKED.into(), bytes, seconds_left }
    }

    /// A meter for a side task, with no more than so many steps.
    pub fn at_most(&self, steps: f64) -> Self {
        Self {
            steps: steps.min(self.steps.get()).into(),
            unclocked: self.unclocked.clone(),
            ..*self
        }
    }

    /// What a check returns when it is too large to try.
    pub fn spent() -> Rejection {
        Rejection::new(SPENT, String::new())
    }

    /// Whether a check was given up, and did not fail.
    pub fn is_spent(rejection: &Rejection) -> bool {
        rejection.rule == SPENT
    }

    /// Gives up at once if work of at least so many steps could not be finished.
    pub fn expect(&self, steps: f64) -> Result<(), Rejection> {
        let fits = steps <= self.steps.get() && steps < (self.seconds_left)() * STEPS_A_SECOND;
        if fits { Ok(()) } else { Err(Self::spent()) }
    }

    /// Pays in advance for as many steps as the product of the factors.
    #[inline]
    pub fn spend(&self, factors: &[usize]) -> Result<(), Rejection> {
        let steps = product(factors);
        self.unclocked.set(self.unclocked.get() + steps);
        if self.unclocked.get() >= UNCLOCKED {
            self.expect(steps)?;
            self.unclocked.set(0.0);
        }
        self.steps.set(self.steps.get() - steps);
        Ok(())
    }

    /// Gives up unless as many bytes as the product of the factors may be held.
    pub fn hold(&self, factors: &[usize]) -> Result<(), Rejection> {
        if product(factors) <= self.bytes { Ok(()) } else { Err(Self::spent()) }
    }
}
