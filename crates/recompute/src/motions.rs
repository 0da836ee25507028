//! The turns and reflections that map a figure to itself.

/// A row and a column.
pub(crate) type Point = [i64; 2];

/// The 8 motions of a square lattice, or the 12 of one whose rows are staggered.
pub(crate) fn all(is_staggered: bool) -> impl Iterator<Item = impl Fn(Point) -> Point> {
    let turns = if is_staggered { 6 } else { 4 };
    (0..2 * turns).map(move |motion| {
        move |[row, column]: Point| {
            let start = if motion < turns { [row, column] } else { [column, row] };
            (0..motion % turns)
                .fold(start, |[row, column], _| [column, i64::from(is_staggered) * column - row])
        }
    })
}

/// The same points, shifted so that the first of them in reading order is at the origin.
pub(crate) fn shifted(mut points: Vec<Point>) -> Vec<Point> {
    let [top, left] = points.iter().copied().min().unwrap_or_default();
    points.iter_mut().for_each(|point| *point = [point[0] - top, point[1] - left]);
    points
}

/// The point that each of some sorted points goes to, if a motion and a shift keep the figure.
pub(crate) fn permutation(points: &[Point], motion: impl Fn(Point) -> Point) -> Option<Vec<usize>> {
    let (own, moved) =
        (shifted(points.to_vec()), shifted(points.iter().copied().map(motion).collect()));
    moved.iter().map(|point| own.binary_search(point).ok()).collect()
}
