//! Polynomials modulo 2, one bit a coefficient.

use super::bits;

/// The last word is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Poly2(Vec<u64>);

impl Poly2 {
    pub fn new(mut words: Vec<u64>) -> Self {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self(words)
    }

    /// `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.0.last().map(|last| 64 * (self.0.len() - 1) + last.ilog2() as usize)
    }

    /// From the highest power down.
    pub fn coefficients(&self) -> impl Iterator<Item = bool> {
        (0..self.degree().map_or(0, |degree| degree + 1))
            .rev()
            .map(|power| bits::get(&self.0, power))
    }

    /// Adds `term` times x^`shift`.
    pub fn add_shifted(&mut self, term: &Self, shift: usize) {
        let Some(degree) = term.degree() else { return };
        let mut words = std::mem::take(&mut self.0);
        words.resize(words.len().max((degree + shift) / 64 + 1), 0);
        bits::xor_at(&mut words, shift, &term.0);
        *self = Self::new(words);
    }

    pub fn one() -> Self {
        Self(vec![1])
    }

    /// Reduces modulo `divisor`, and reports each power of x in the quotient.
    fn reduce(&mut self, divisor: &Self, mut quotient_term: impl FnMut(usize)) {
        while let Some(shift) =
            self.degree().zip(divisor.degree()).and_then(|(a, b)| a.checked_sub(b))
        {
            self.add_shifted(divisor, shift);
            quotient_term(shift);
        }
    }

    /// The quotient, if the division is exact.
    pub fn divided_by(mut self, divisor: &Self) -> Option<Self> {
        let mut quotient = vec![0; self.0.len()];
        self.reduce(divisor, |power| bits::flip(&mut quotient, power));
        self.0.is_empty().then(|| Self::new(quotient))
    }

    /// The gcd with `modulus`, and a factor that turns this polynomial into it, modulo `modulus`.
    pub fn gcd_and_factor(self, modulus: Self) -> (Self, Self) {
        let (mut previous, mut current) = ((modulus, Self::default()), (self, Self::one()));
        while current.0.degree().is_some() {
            previous.0.reduce(&current.0, |power| previous.1.add_shifted(&current.1, power));
            std::mem::swap(&mut previous, &mut current);
        }
        previous
    }
}
