//! Sets of sparse vectors, stored or made on demand.

/// A position in a vector, and the residue there.
pub type Entry = (u32, u16);

/// The moves of a puzzle, as vectors of residues.
pub trait Vectors: Send + Sync {
    fn count(&self) -> usize;

    /// The length of each vector.
    fn dimension(&self) -> usize;

    /// About how many entries are not zero, over all the vectors.
    fn entries(&self) -> usize;

    /// The entries of one vector that are not zero, each position once, in any order. They may be
    /// made in `scratch`.
    fn get<'a>(&'a self, index: usize, scratch: &'a mut Vec<Entry>) -> &'a [Entry];

    /// A second order in which the vectors sweep across their positions, such as column by column.
    fn other_sweep(&self) -> Option<Vec<u32>> {
        None
    }
}

/// Vectors that are stored.
#[derive(Clone, Debug)]
pub struct Sparse {
    dimension: usize,
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl Sparse {
    pub fn new(dimension: usize) -> Self {
        Self { dimension, starts: vec![0], entries: Vec::new() }
    }

    /// Adds a vector. Each position may be given once.
    pub fn push(&mut self, entries: impl IntoIterator<Item = Entry>) {
        self.entries.extend(entries.into_iter().filter(|&(_, residue)| residue != 0));
        self.starts.push(self.entries.len());
    }

    #[inline]
    pub fn vector(&self, index: usize) -> &[Entry] {
        &self.entries[self.starts[index]..self.starts[index + 1]]
    }

    /// One vector for each position of `vectors`. Its kernel is their colourings.
    pub fn transposed(vectors: &dyn Vectors) -> Self {
        let mut scratch = Vec::new();
        let mut starts = vec![0; vectors.dimension() + 1];
        for index in 0..vectors.count() {
            vectors
                .get(index, &mut scratch)
                .iter()
                .for_each(|&(at, _)| starts[at as usize + 1] += 1);
        }
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut entries = vec![(0, 0); starts[vectors.dimension()]];
        let mut next = starts.clone();
        for index in 0..vectors.count() {
            for &(at, residue) in vectors.get(index, &mut scratch) {
                entries[next[at as usize]] = (index as u32, residue);
                next[at as usize] += 1;
            }
        }
        Self { dimension: vectors.count(), starts, entries }
    }
}

impl Vectors for Sparse {
    fn count(&self) -> usize {
        self.starts.len() - 1
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn entries(&self) -> usize {
        self.entries.len()
    }

    fn get<'a>(&'a self, index: usize, _: &'a mut Vec<Entry>) -> &'a [Entry] {
        self.vector(index)
    }
}
