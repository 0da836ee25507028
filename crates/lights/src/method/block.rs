//! Blocks on a torus of any dimension, in linear time.
//!
//! Along one axis of length a, a block of length b adds y_i = x_i + ... + x_(i-b+1). Differences
//! give y_i - y_(i-1) = x_i - x_(i-b), which chains the presses along g = gcd(a, b) cycles. That
//! yields the Smith form of the axis, with two transforms that each take one pass. Its diagonal is
//! b/g, then g - 1 zeros, then ones. The whole rule is the tensor product of its axes, so after
//! transforming along each, every entry is one equation in one unknown.

use gridproof_algebra::modular::{add, divide, reduce, subtract};
use gridproof_core::Values;
use num_integer::Integer;

use super::Method;

pub(super) struct Torus {
    axes: Vec<Axis>,
    states: u32,
    /// The entries whose diagonal value is not 1, with that value.
    singular: Vec<(usize, u16)>,
}

#[derive(Clone, Copy)]
struct Axis {
    side: usize,
    block: usize,
    cycles: usize,
    /// The distance between neighbours along this axis.
    stride: usize,
    states: u32,
}

impl Axis {
    fn diagonal(&self, entry: usize) -> u64 {
        match entry {
            0 => (self.block / self.cycles) as u64,
            _ => u64::from(entry >= self.cycles),
        }
    }

    /// Each step (from, to) along a cycle, short of the one that closes it.
    fn walk(&self, cycle: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (side, block) = (self.side, self.block);
        let next = move |at: usize| if at + block < side { at + block } else { at + block - side };
        std::iter::successors(Some((cycle, next(cycle))), move |&(_, to)| Some((to, next(to))))
            .take(side / self.cycles - 1)
    }

    /// Whether a press here reaches entry 0.
    fn covers_first(&self, at: usize) -> bool {
        at == 0 || at + self.block > self.side
    }

    /// Combines all the lines of a slab at once: entry `to` becomes `operation(to, from)`.
    #[inline(always)]
    fn combine(
        &self,
        slab: &mut [u16],
        to: usize,
        from: usize,
        operation: impl Fn(u16, u16, u32) -> u16,
    ) {
        if self.stride == 1 {
            slab[to] = operation(slab[to], slab[from], self.states);
            return;
        }
        let ranges = [to, from].map(|at| at * self.stride..(at + 1) * self.stride);
        let [to, from] = slab.get_disjoint_mut(ranges).expect("the entries differ");
        to.iter_mut().zip(from).for_each(|(to, from)| *to = operation(*to, *from, self.states));
    }

    /// From what is wanted to the right-hand sides of the diagonal system.
    fn to_diagonal(self, slab: &mut [u16], presses: &mut [u16]) {
        (1..self.side).rev().for_each(|at| self.combine(slab, at, at - 1, subtract));
        presses.copy_from_slice(slab);
        presses[..self.cycles * self.stride].fill(0);
        for (from, to) in (0..self.cycles).flat_map(|cycle| self.walk(cycle)) {
            self.combine(presses, to, from, add);
            if to % self.cycles != 0 {
                self.combine(slab, to % self.cycles, to, add);
            }
        }
        for covering in presses.chunks(self.stride).skip(self.side - self.block + 1) {
            slab.iter_mut()
                .zip(covering)
                .for_each(|(first, &x)| *first = subtract(*first, x, self.states));
        }
    }

    /// From the unknowns of the diagonal system to presses: each cycle is summed from its start.
    /// Pressing one whole cycle and taking back cycle 0 changes nothing.
    fn to_presses(self, slab: &mut [u16]) {
        (1..self.cycles).for_each(|cycle| self.combine(slab, 0, cycle, subtract));
        for (from, to) in (0..self.cycles).flat_map(|cycle| self.walk(cycle)) {
            self.combine(slab, to, from, add);
        }
    }

    /// The weights on a line that give one entry of `to_diagonal`.
    fn weights(&self, entry: usize) -> Vec<i64> {
        let mut of_differences = vec![0; self.side + 1];
        match entry {
            0 => {
                for cycle in 0..self.cycles {
                    let steps: Vec<_> = self.walk(cycle).collect();
                    let mut covering = 0;
                    for &(_, to) in steps.iter().rev() {
                        covering += i64::from(self.covers_first(to));
                        of_differences[to] = -covering;
                    }
                }
                of_differences[0] = 1;
            }
            _ if entry < self.cycles => {
                (entry..self.side).step_by(self.cycles).for_each(|at| of_differences[at] = 1)
            }
            _ => of_differences[entry] = 1,
        }
        of_differences.windows(2).map(|pair| pair[0] - pair[1]).collect()
    }
}

impl Torus {
    pub(super) fn new(size: &[usize], block: &[usize], states: u32) -> Self {
        let mut stride: usize = size.iter().product();
        let axis = |(&side, &block): (&usize, &usize)| {
            stride /= side;
            Axis {
                side,
                block: block.min(side),
                cycles: side.gcd(&block.min(side)),
                stride,
                states,
            }
        };
        let axes: Vec<Axis> = size.iter().zip(block).map(axis).collect();
        let mut singular = Vec::new();
        list_singular(&axes, 0, 1, &mut singular);
        Self { axes, states, singular }
    }

    fn to_presses(&self, mut values: Vec<u16>) -> Values {
        for axis in &self.axes {
            values.chunks_mut(axis.side * axis.stride).for_each(|slab| axis.to_presses(slab));
        }
        values.into()
    }

    fn colouring(&self, entry: usize, diagonal: u16) -> Values {
        let mut weights = vec![(self.states / self.states.gcd(&diagonal.into())) as u16];
        for axis in &self.axes {
            let along = axis.weights(entry / axis.stride % axis.side);
            let scaled = |&outer: &u16| {
                along.iter().map(move |&weight| reduce(weight * i64::from(outer), self.states))
            };
            weights = weights.iter().flat_map(scaled).collect();
        }
        weights.into()
    }

    fn quiet(&self) -> impl Iterator<Item = (usize, u32)> {
        let orders = self
            .singular
            .iter()
            .map(|&(entry, diagonal)| (entry, self.states.gcd(&diagonal.into())));
        orders.filter(|&(_, order)| order > 1)
    }
}

fn list_singular(axes: &[Axis], entry: usize, diagonal: u64, found: &mut Vec<(usize, u16)>) {
    let Some((axis, later)) = axes.split_first() else {
        return found.extend((diagonal != 1).then_some((entry, diagonal as u16)));
    };
    let worth_visiting = if later.is_empty() && diagonal == 1 { axis.cycles } else { axis.side };
    for at in 0..worth_visiting {
        let product = diagonal * axis.diagonal(at) % u64::from(axis.states);
        list_singular(later, entry + at * axis.stride, product, found);
    }
}

impl Method for Torus {
    fn solve(&self, wanted: &Values) -> Result<Values, Values> {
        let mut values = wanted.residues(self.states).into_owned();
        for axis in &self.axes {
            let mut scratch = vec![0; axis.side * axis.stride];
            values.chunks_mut(scratch.len()).for_each(|slab| axis.to_diagonal(slab, &mut scratch));
        }
        // The last entries have the plainest colourings.
        for &(entry, diagonal) in self.singular.iter().rev() {
            let unknown = divide(values[entry].into(), diagonal.into(), self.states);
            values[entry] = unknown.ok_or_else(|| self.colouring(entry, diagonal))?;
        }
        Ok(self.to_presses(values))
    }

    fn quiet_orders(&self) -> Vec<u32> {
        self.quiet().map(|(_, order)| order).collect()
    }

    fn quiet_pattern(&self, index: usize) -> Values {
        let mut unknowns = vec![0; self.axes[0].side * self.axes[0].stride];
        self.quiet()
            .nth(index)
            .into_iter()
            .for_each(|(entry, order)| unknowns[entry] = (self.states / order) as u16);
        self.to_presses(unknowns)
    }
}
