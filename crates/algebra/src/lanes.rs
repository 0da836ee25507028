//! Small arrays that are worked on as one vector.

/// Like `std::array::from_fn`, but sure to be inlined. A call that is left standing loses the vector
/// instructions that its caller was compiled for.
#[inline(always)]
pub fn lanes<T: Copy + Default, const N: usize>(lane: impl Fn(usize) -> T) -> [T; N] {
    let mut all = [T::default(); N];
    let mut index = 0;
    while index < N {
        all[index] = lane(index);
        index += 1;
    }
    all
}
