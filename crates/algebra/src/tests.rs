use std::collections::HashSet;

use gridproof_base::Random;

use super::modular::dot;
use super::*;

fn combine(vectors: &Sparse, times: &[u16], modulus: u32) -> Vec<u16> {
    let mut sum = vec![0u64; vectors.dimension()];
    for (index, &times) in times.iter().enumerate() {
        for &(at, residue) in vectors.vector(index) {
            sum[at as usize] += u64::from(times) * u64::from(residue);
        }
    }
    sum.into_iter().map(|entry| (entry % u64::from(modulus)) as u16).collect()
}

fn residues(random: &mut Random, length: usize, modulus: u32) -> Vec<u16> {
    (0..length).map(|_| random.below(modulus as usize) as u16).collect()
}

/// Vectors whose entries lie within `reach` of the diagonal and are below `largest`.
fn banded(
    random: &mut Random,
    count: usize,
    dimension: usize,
    reach: usize,
    largest: u32,
) -> Sparse {
    let mut vectors = Sparse::new(dimension);
    for index in 0..count {
        let middle = index * dimension / count;
        let near = middle.saturating_sub(reach) as u32..dimension.min(middle + reach + 1) as u32;
        vectors
            .push(near.map(|at| (at, random.below(largest as usize) as u16)).collect::<Vec<_>>());
    }
    vectors
}

/// A combination or a witness is its own proof, so this needs no second solver.
fn check(factored: &dyn Factored, vectors: &Sparse, modulus: u32, random: &mut Random) {
    let reachable = combine(vectors, &residues(random, vectors.count(), modulus), modulus);
    assert_eq!(combine(vectors, &factored.solve(&reachable).unwrap(), modulus), reachable);
    let target = residues(random, vectors.dimension(), modulus);
    match factored.solve(&target) {
        Ok(times) => assert_eq!(combine(vectors, &times, modulus), target),
        Err(weights) => {
            assert_ne!(dot(&weights, &target, modulus), 0);
            let each = combine(&Sparse::transposed(vectors), &weights, modulus);
            assert!(each.iter().all(|&weight| weight == 0));
        }
    }
    for index in 0..factored.kernel_orders().len().min(5) {
        assert!(combine(vectors, &factored.kernel_vector(index), modulus).iter().all(|&x| x == 0));
    }
}

#[test]
fn the_kernel_is_listed_exactly_once() {
    let mut random = Random::new(1);
    for _ in 0..400 {
        let modulus = 2 + random.below(11) as u32;
        let (count, dimension) = (1 + random.below(4), 1 + random.below(4));
        let vectors = banded(&mut random, count, dimension, 4, modulus);
        let factored = dense(&vectors, modulus, &Budget::default()).unwrap();
        check(&*factored, &vectors, modulus, &mut random);

        let digits =
            |n: u32| (0..count as u32).map(|i| (n / modulus.pow(i) % modulus) as u16).collect();
        let all = (0..modulus.pow(count as u32)).map(digits);
        let is_quiet = |times: &Vec<u16>| combine(&vectors, times, modulus).iter().all(|&x| x == 0);
        let expected: HashSet<Vec<u16>> = all.filter(is_quiet).collect();
        let mut listed = vec![vec![0; count]];
        for (index, order) in factored.kernel_orders().into_iter().enumerate() {
            let step = factored.kernel_vector(index);
            let moved = |from: &[u16], c: u32| -> Vec<u16> {
                from.iter()
                    .zip(&step)
                    .map(|(&x, &s)| dot(&[x, s], &[1, c as u16], modulus))
                    .collect()
            };
            listed = listed.iter().flat_map(|from| (0..order).map(|c| moved(from, c))).collect();
        }
        assert_eq!(listed.len(), expected.len());
        assert_eq!(listed.into_iter().collect::<HashSet<_>>(), expected);
    }
}

#[test]
fn every_method_proves_its_answers_and_they_agree_on_the_kernel() {
    let mut random = Random::new(2);
    let budget = Budget::default();
    let size = |factored: &dyn Factored| -> num_bigint::BigUint {
        factored.kernel_orders().into_iter().product()
    };
    for modulus in [2, 2, 2, 3, 4, 6, 8, 9, 36, 1024, 1025, 65521, 65535, 65536] {
        for largest in [2, modulus] {
            let (count, dimension) = (100 + random.below(200), 100 + random.below(200));
            let reach = [2, 6, 300][random.below(3)];
            let vectors = banded(&mut random, count, dimension, reach, largest);
            let band = ordering::Band::narrowest(&vectors, &budget).unwrap();
            let mut methods = vec![dense(&vectors, modulus, &budget).unwrap()];
            methods.push(Box::new(band.factor(&vectors, modulus, &budget).unwrap()));
            if let Some(plan) = chase::Plan::best(&vectors, &budget).unwrap() {
                methods.push(Box::new(plan.factor(vectors.clone(), modulus, &budget).unwrap()));
            }
            for method in &methods {
                check(&**method, &vectors, modulus, &mut random);
                assert_eq!(size(&**method), size(&*methods[0]));
            }
        }
    }
}

#[test]
fn two_state_elimination_crosses_panels_and_threads() {
    let mut random = Random::new(3);
    for (count, dimension) in [(2100, 2200), (2300, 1100)] {
        let vectors = banded(&mut random, count, dimension, 900, 2);
        check(&*dense(&vectors, 2, &Budget::default()).unwrap(), &vectors, 2, &mut random);
    }
}

#[test]
fn a_small_budget_stops_elimination() {
    let vectors = banded(&mut Random::new(4), 300, 300, 300, 2);
    for modulus in [2, 6] {
        let stop = |budget: Budget| dense(&vectors, modulus, &budget).err();
        assert_eq!(stop(Budget::default().with_memory(1000)), Some(Stop::Memory));
        assert_eq!(stop(Budget::default().with_time(Default::default())), Some(Stop::Time));
    }
}

fn kernel_size(factored: &dyn Factored) -> num_bigint::BigUint {
    factored.kernel_orders().into_iter().product()
}

#[test]
fn sparse_elimination_agrees_with_dense() {
    let (mut random, budget) = (Random::new(7), Budget::default());
    for modulus in [2, 3, 4, 6, 8, 12, 36, 65_535, 65_536].repeat(30) {
        let (count, dimension) = (1 + random.below(25), 1 + random.below(25));
        let vectors = banded(&mut random, count, dimension, 2, modulus.min(7));
        let sparse = markowitz::Markowitz::new(&vectors, modulus, &budget).unwrap().unwrap();
        check(&sparse, &vectors, modulus, &mut random);
        assert_eq!(kernel_size(&sparse), kernel_size(&*dense(&vectors, modulus, &budget).unwrap()));
    }
}

#[test]
fn a_wide_forest_takes_linear_memory() {
    const VERTICES: usize = 20_000;
    let mut random = Random::new(8);
    for (modulus, is_closed, hubs) in
        [(2, true, VERTICES), (3, false, VERTICES), (12, true, VERTICES), (4, true, 3)]
    {
        let mut neighbours = vec![HashSet::new(); VERTICES];
        // A random tree, and then a few edges that close cycles.
        for vertex in (1..VERTICES).chain(VERTICES - 20..VERTICES) {
            let other = random.below(vertex.min(hubs));
            neighbours[vertex].insert(other as u32);
            neighbours[other].insert(vertex as u32);
        }
        let mut vectors = Sparse::new(VERTICES);
        for (others, own) in neighbours.into_iter().zip(0..) {
            vectors.push(others.into_iter().chain(is_closed.then_some(own)).map(|at| (at, 1)));
        }
        let budget = Budget::default().with_memory(600 * VERTICES as u64);
        check(&*factor(vectors.clone(), modulus, &budget).unwrap(), &vectors, modulus, &mut random);
    }
}
