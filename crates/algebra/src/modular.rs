//! Arithmetic on residues.

use num_integer::Integer;

pub fn negate(residue: u16, modulus: u32) -> u16 {
    subtract(0, residue, modulus)
}

/// Branch-free, so that loops over it use vector instructions. It wraps rightly for 65,536 too.
#[inline(always)]
pub fn subtract(left: u16, right: u16, modulus: u32) -> u16 {
    left.wrapping_sub(right).wrapping_add(if left < right { modulus as u16 } else { 0 })
}

#[inline(always)]
pub fn add(left: u16, right: u16, modulus: u32) -> u16 {
    subtract(left, negate(right, modulus), modulus)
}

pub fn reduce(number: i64, modulus: u32) -> u16 {
    number.rem_euclid(modulus.into()) as u16
}

/// The least `x` with `factor * x = product`, if there is one.
pub fn divide(product: i64, factor: i64, modulus: u32) -> Option<u16> {
    let modulus = i64::from(modulus);
    let found = factor.rem_euclid(modulus).extended_gcd(&modulus);
    let (quotient, remainder) = product.rem_euclid(modulus).div_rem(&found.gcd);
    (remainder == 0).then(|| (quotient * found.x).rem_euclid(modulus / found.gcd) as u16)
}

/// The weighted total of `entries`.
pub fn dot(weights: &[u16], entries: &[u16], modulus: u32) -> u16 {
    let products =
        weights.iter().zip(entries).map(|(&a, &b)| u64::from(u32::from(a) * u32::from(b)));
    (products.sum::<u64>() % u64::from(modulus)) as u16
}

/// The primes of a number in rising order, each with its exponent.
pub fn prime_factors(mut number: u32) -> Vec<(u32, u32)> {
    let mut factors = Vec::new();
    let mut prime = 2;
    while number > 1 {
        if prime > number / prime {
            prime = number;
        }
        let mut exponent = 0;
        while number.is_multiple_of(prime) {
            (number, exponent) = (number / prime, exponent + 1);
        }
        factors.extend((exponent > 0).then_some((prime, exponent)));
        prime += 1;
    }
    factors
}
