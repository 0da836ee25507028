//! Cyclotomic polynomials: the irreducible factors of `T^n - 1`. Coefficients rise in power.

use num_bigint::BigInt;
use num_traits::Zero;

/// The distinct primes that divide `number`.
fn primes_of(mut number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut trial = 2;
    while trial * trial <= number {
        if number.is_multiple_of(trial) {
            primes.push(trial);
            while number.is_multiple_of(trial) {
                number /= trial;
            }
        }
        trial += 1;
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// The degree of the polynomial of this order: Euler's totient.
pub(super) fn degree(order: usize) -> usize {
    primes_of(order).iter().fold(order, |totient, prime| totient / prime * (prime - 1))
}

/// The orders whose polynomials have at most this degree, rising.
pub(super) fn orders_up_to(most: usize) -> impl Iterator<Item = usize> {
    // An order below 200 million is less than 7 times its totient.
    (1..=7 * most).filter(move |&order| degree(order) <= most)
}

/// The polynomial of this order, by Möbius inversion of `T^n - 1`.
pub(super) fn polynomial(order: usize) -> Vec<i64> {
    let mut binomials = vec![(order, true)];
    for prime in primes_of(order) {
        binomials.extend(binomials.clone().iter().map(|&(power, above)| (power / prime, !above)));
    }
    let mut series = vec![0; degree(order) + 1];
    series[0] = if order == 1 { -1 } else { 1 };
    for (power, is_above) in binomials {
        let places = power..series.len();
        match is_above {
            true => places.rev().for_each(|at| series[at] -= series[at - power]),
            false => places.for_each(|at| series[at] += series[at - power]),
        }
    }
    series
}

/// The product of two polynomials, unless a coefficient overflows.
pub(super) fn product(one: &[i64], other: &[i64]) -> Option<Vec<i64>> {
    let mut product = vec![0i64; one.len() + other.len() - 1];
    for (at, &factor) in other.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
        for (sum, &term) in product[at..].iter_mut().zip(one) {
            *sum = sum.checked_add(term.checked_mul(factor)?)?;
        }
    }
    Some(product)
}

/// The orders of the cyclotomic factors of a polynomial, rising and repeated, and whether their
/// product is the whole of it up to sign and a power of `T`.
pub(super) fn factors(whole: &[i64]) -> (Vec<u32>, bool) {
    let mut rest: Vec<BigInt> = whole.iter().skip_while(|&&c| c == 0).map(|&c| c.into()).collect();
    while rest.pop_if(|c| c.is_zero()).is_some() {}
    let mut orders = Vec::new();
    for order in orders_up_to(rest.len().saturating_sub(1)) {
        if degree(order) < rest.len() && has_root(whole, order) {
            let factor = polynomial(order);
            while let Some(quotient) = quotient(&rest, &factor) {
                rest = quotient;
                orders.push(order as u32);
            }
        }
    }
    (orders, rest == [1.into()] || rest == [(-1).into()])
}

/// Whether the primitive roots of unity of this order are roots, in time linear in the order.
///
/// Each other root of `T^order - 1` is a root of `T^(order/p) - 1` for a prime `p`, so the product
/// with all those is 0 modulo `T^order - 1` exactly then.
fn has_root(whole: &[i64], order: usize) -> bool {
    let mut folded = vec![0; order];
    for chunk in whole.chunks(order) {
        folded.iter_mut().zip(chunk).for_each(|(sum, term)| *sum += term);
    }
    for prime in primes_of(order) {
        let mut turned = folded.clone();
        turned.rotate_right(order / prime);
        folded.iter_mut().zip(turned).for_each(|(sum, term)| *sum -= term);
    }
    folded.iter().all(|&c| c == 0)
}

/// The quotient by a monic polynomial, if there is no remainder.
fn quotient(dividend: &[BigInt], divisor: &[i64]) -> Option<Vec<BigInt>> {
    let degree = divisor.len() - 1;
    let mut work = dividend.to_vec();
    for top in (degree..work.len()).rev() {
        let factor = work[top].clone();
        for (at, &term) in divisor[..degree].iter().enumerate().filter(|&(_, &term)| term != 0) {
            work[top - degree + at] -= &factor * term;
        }
    }
    (work.len() > degree && work[..degree].iter().all(Zero::is_zero))
        .then(|| work.split_off(degree))
}
