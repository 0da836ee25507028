//! Renumbers a sparse system so that it is banded, and eliminates within the band.

use gridproof_base::{Budget, Stop};

use super::howell::Howell;
use super::{Factored, Sparse, Vectors};

pub(super) struct Band {
    /// The new number of each position.
    places: Vec<u32>,
    /// The vectors in order of their first position.
    order: Vec<u32>,
    /// Over all vectors, the square of the distance from first position to last.
    spread: f64,
}

impl Band {
    /// The better of the given numbering and a breadth-first one (Cuthill and McKee).
    pub(super) fn narrowest(vectors: &dyn Vectors, budget: &Budget) -> Result<Self, Stop> {
        budget.fits(16 * vectors.entries() as u64 + 64 * vectors.dimension() as u64)?;
        let given = Self::with(vectors, (0..vectors.dimension() as u32).collect());
        budget.check()?;
        let searched = Self::with(vectors, breadth_first(vectors));
        Ok(if searched.spread < given.spread { searched } else { given })
    }

    fn with(vectors: &dyn Vectors, places: Vec<u32>) -> Self {
        let mut scratch = Vec::new();
        let mut spread = 0.0;
        let mut firsts: Vec<(u32, u32)> = (0..vectors.count())
            .map(|index| {
                let touched =
                    vectors.get(index, &mut scratch).iter().map(|&(at, _)| places[at as usize]);
                let (first, last) =
                    (touched.clone().min().unwrap_or(0), touched.max().unwrap_or(0));
                spread += f64::from(last - first).powi(2);
                (first, index as u32)
            })
            .collect();
        firsts.sort_unstable();
        Self { places, order: firsts.into_iter().map(|(_, index)| index).collect(), spread }
    }

    /// Roughly the vector instructions that elimination takes.
    pub(super) fn cost(&self) -> f64 {
        self.spread / 64.0
    }

    pub(super) fn factor(
        self,
        vectors: &dyn Vectors,
        modulus: u32,
        budget: &Budget,
    ) -> Result<Banded, Stop> {
        let mut renumbered = Sparse::new(vectors.dimension());
        let mut scratch = Vec::new();
        for &index in &self.order {
            let entries = vectors.get(index as usize, &mut scratch).iter();
            renumbered.push(entries.map(|&(at, residue)| (self.places[at as usize], residue)));
        }
        Ok(Banded { howell: Howell::new(&renumbered, modulus, budget)?, band: self })
    }
}

/// Numbers each connected part by a search from one of its far ends.
fn breadth_first(vectors: &dyn Vectors) -> Vec<u32> {
    let touching = Sparse::transposed(vectors);
    let mut scratch = Vec::new();
    // The last search that reached each position and each vector.
    let mut reached = vec![0u8; vectors.dimension()];
    let mut used = vec![0u8; vectors.count()];
    let mut queue: Vec<u32> = Vec::with_capacity(vectors.dimension());
    for seed in 0..vectors.dimension() {
        if reached[seed] != 0 {
            continue;
        }
        let part = queue.len();
        let mut start = seed as u32;
        for search in [1, 2] {
            queue.truncate(part);
            queue.push(start);
            reached[start as usize] = search;
            let mut next = part;
            while let Some(&position) = queue.get(next) {
                (start, next) = (position, next + 1);
                for &(index, _) in touching.vector(position as usize) {
                    if std::mem::replace(&mut used[index as usize], search) == search {
                        continue;
                    }
                    for &(at, _) in vectors.get(index as usize, &mut scratch) {
                        if std::mem::replace(&mut reached[at as usize], search) != search {
                            queue.push(at);
                        }
                    }
                }
            }
        }
    }
    let mut places = vec![0; queue.len()];
    queue.iter().zip(0..).for_each(|(&position, place)| places[position as usize] = place);
    places
}

pub(super) struct Banded {
    band: Band,
    howell: Howell,
}

/// Puts `values[i]` at `places[i]`.
fn scattered(values: &[u16], places: &[u32]) -> Vec<u16> {
    let mut moved = vec![0; values.len()];
    places.iter().zip(values).for_each(|(&place, &value)| moved[place as usize] = value);
    moved
}

impl Factored for Banded {
    fn solve(&self, target: &[u16]) -> Result<Vec<u16>, Vec<u16>> {
        let Band { places, order, .. } = &self.band;
        match self.howell.solve(&scattered(target, places)) {
            Ok(combination) => Ok(scattered(&combination, order)),
            Err(weights) => Err(places.iter().map(|&place| weights[place as usize]).collect()),
        }
    }

    fn kernel_orders(&self) -> Vec<u32> {
        self.howell.kernel_orders()
    }

    fn kernel_vector(&self, index: usize) -> Vec<u16> {
        scattered(&self.howell.kernel_vector(index), &self.band.order)
    }
}
