//! A set of presses that grows and shrinks, and knows whether it is a shortest solution.

use std::sync::Arc;

use gridproof_base::{Budget, Stop};

use crate::Solver;
use crate::coset::{Cost, Query};

/// Up to so many quiet patterns, the effect of each is kept up to date.
const MOST_LISTED: usize = 1024;

#[derive(Clone)]
pub(super) struct Presses<'a> {
    solver: &'a Solver,
    pub(super) times: Vec<u16>,
    pub(super) total: u64,
    /// How many steps of a search one call of `is_shortest` counts for.
    pub(super) effort: u64,
    listed: Option<Listed>,
}

#[derive(Clone)]
struct Listed {
    /// For each button, what each quiet pattern but the empty one has there.
    patterns: Arc<Vec<u16>>,
    /// How much longer each of them makes the presses.
    excess: Vec<i64>,
}

impl<'a> Presses<'a> {
    pub(super) fn new(solver: &'a Solver, budget: &Budget) -> Self {
        let buttons = solver.game.buttons();
        let is_small =
            solver.quiet_count() <= MOST_LISTED.min((1 << 24) / buttons.max(1)).max(1) as f64;
        let patterns =
            is_small.then(|| solver.quiet_code(budget).ok()?.words(MOST_LISTED)).flatten();
        let listed = patterns.map(|patterns| Listed {
            excess: patterns[1..]
                .iter()
                .map(|pattern| pattern.iter().map(|&times| i64::from(times)).sum())
                .collect(),
            patterns: Arc::new(
                (0..buttons)
                    .flat_map(|at| patterns[1..].iter().map(move |pattern| pattern[at]))
                    .collect(),
            ),
        });
        let effort = (1 + solver.quiet_count() as u64 / 16).min(256);
        Self { solver, times: vec![0; buttons], total: 0, effort, listed }
    }

    pub(super) fn can_press(&self, button: usize) -> bool {
        u32::from(self.times[button]) + 1 < self.solver.game.states
    }

    pub(super) fn press(&mut self, button: usize) {
        self.shift_excess(button, -1);
        self.times[button] += 1;
        self.total += 1;
    }

    pub(super) fn take_back(&mut self, button: usize) {
        self.times[button] -= 1;
        self.total -= 1;
        self.shift_excess(button, 1);
    }

    /// One more press lengthens every solution by one, but for those in which it wraps round to 0.
    fn shift_excess(&mut self, button: usize, sign: i64) {
        let Some(Listed { patterns, excess }) = &mut self.listed else { return };
        let states = self.solver.game.states;
        let (wrapping, count) = ((states - 1) as u16 - self.times[button], excess.len());
        for (excess, &times) in excess.iter_mut().zip(&patterns[button * count..]) {
            *excess += i64::from(times == wrapping) * sign * i64::from(states);
        }
    }

    /// Whether no other solution is shorter, or with `alone`, as short. Taking presses away from
    /// such a set leaves such a set.
    pub(super) fn is_shortest(&self, alone: bool, budget: &Budget) -> Result<bool, Stop> {
        if let Some(listed) = &self.listed {
            return Ok(listed.excess.iter().all(|&excess| excess >= alone.into()));
        }
        let query = Query { cost: Cost::Presses, count: alone, floor: 0 };
        let least = self.solver.shorten(self.times.clone().into(), query, budget);
        match least.count {
            _ if least.cost < self.total => Ok(false),
            Some(count) if alone => Ok(count == 1u8.into()),
            _ if least.lower_bound == least.cost && !alone => Ok(true),
            _ => Err(self.solver.why_unproved(budget)),
        }
    }
}
