//! Linear algebra modulo any number from 2 to 65,536.
//!
//! Every question here has one shape: which combination of some vectors (the moves) makes a target?
//! If none does, there are weights under which each vector weighs 0 and the target does not. That
//! holds for composite moduli too, and it is where every colouring comes from.
//!
//! This crate is an inner part of `gridproof`, and not a stable interface.
#![allow(missing_docs, reason = "only gridproof's own crates use these items")]

pub mod bits;
mod chase;
mod gf2;
mod howell;
mod lanes;
mod markowitz;
pub mod modular;
mod ordering;
mod poly2;
#[cfg(test)]
mod tests;
mod vectors;
#[cfg(feature = "pagodas")]
pub mod weights;

pub use lanes::lanes;
pub use poly2::Poly2;
pub use vectors::{Entry, Sparse, Vectors};

use gridproof_base::{Budget, Stop};

/// A set of vectors, prepared so that each target is cheap. All entries are residues.
pub trait Factored: Send + Sync {
    /// How often to take each vector so that they sum to `target`, or else weights under which
    /// each vector weighs 0 and `target` does not.
    fn solve(&self, target: &[u16]) -> Result<Vec<u16>, Vec<u16>>;

    /// The kernel is the combinations that sum to 0. Each is, in exactly one way, a sum of
    /// `c[i] * kernel_vector(i)` with `c[i]` below `kernel_orders()[i]`.
    fn kernel_orders(&self) -> Vec<u32>;

    fn kernel_vector(&self, index: usize) -> Vec<u16>;
}

/// Below so many matrix entries, choosing a method costs more than it saves.
const SMALL: usize = 1 << 14;

/// Prepares `vectors` by the cheapest of chasing and sparse, banded and dense elimination.
pub fn factor<'a>(
    vectors: impl Vectors + 'a,
    modulus: u32,
    budget: &Budget,
) -> Result<Box<dyn Factored + 'a>, Stop> {
    let (count, dimension) = (vectors.count(), vectors.dimension());
    let is_sparse = vectors.entries() <= count.saturating_mul(dimension) / 16;
    if count.saturating_mul(dimension) < SMALL || !is_sparse {
        return dense(&vectors, modulus, budget);
    }
    budget.fits(24 * (count + dimension) as u64)?;
    let plan = chase::Plan::best(&vectors, budget)?;
    let chase_cost = plan.as_ref().map_or(f64::INFINITY, |plan| {
        let (free, left) = plan.core_size();
        (vectors.entries() as f64 / 32.0 + left as f64) * free as f64
            + dense_cost(free, left, modulus)
    });
    // A core no wider than a few sides of a square cannot be beaten by any band.
    let is_narrow = plan.as_ref().is_some_and(|plan| plan.core_size().0.pow(2) <= 25 * count);
    // A forest has up to 3 entries a vector. A grid has 5, and would soon fill in.
    if !is_narrow
        && 2 * vectors.entries() <= 7 * count.max(dimension)
        && let Some(sparse) = markowitz::Markowitz::new(&vectors, modulus, budget)?
    {
        return Ok(Box::new(sparse));
    }
    let band = if is_narrow { None } else { Some(ordering::Band::narrowest(&vectors, budget)?) };
    let band_cost = band.as_ref().map_or(f64::INFINITY, ordering::Band::cost);
    let dense_cost = dense_cost(count, dimension, modulus);
    match (plan, band) {
        (Some(plan), _) if chase_cost <= band_cost.min(dense_cost) => {
            Ok(Box::new(plan.factor(vectors, modulus, budget)?))
        }
        (_, Some(band)) if modulus > 2 || band_cost < dense_cost => {
            Ok(Box::new(band.factor(&vectors, modulus, budget)?))
        }
        _ => dense(&vectors, modulus, budget),
    }
}

/// Plain elimination, whatever the structure.
pub fn dense(
    vectors: &dyn Vectors,
    modulus: u32,
    budget: &Budget,
) -> Result<Box<dyn Factored>, Stop> {
    Ok(match modulus {
        2 => Box::new(gf2::Echelon::new(vectors, budget)?),
        _ => Box::new(howell::Howell::new(vectors, modulus, budget)?),
    })
}

/// Roughly the vector instructions that dense elimination takes.
fn dense_cost(count: usize, dimension: usize, modulus: u32) -> f64 {
    let steps = count as f64 * dimension as f64 * count.min(dimension) as f64 / 3.0;
    steps / if modulus == 2 { 4096.0 } else { 32.0 }
}
