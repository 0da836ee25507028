//! One sort for the places that are not hot. The standard one is compiled afresh, at about 12 KB,
//! for each closure and each type that it is called with.

/// Sorts by a number that is worked out once for each item, in order. Ties keep their order.
pub fn sort_by_number<T: Default>(items: &mut Vec<T>, number: impl FnMut(&T) -> u64) {
    let order = rising(items.iter().map(number).zip(0..).collect());
    *items = order.into_iter().map(|(_, at)| std::mem::take(&mut items[at])).collect();
}

#[inline(never)]
fn rising(mut numbered: Vec<(u64, usize)>) -> Vec<(u64, usize)> {
    numbered.sort_unstable();
    numbered
}
