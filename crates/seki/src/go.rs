//! From a Go position to a matrix (section 11 of the paper).
//!
//! White's groups are the rows and Black's the columns, and an entry counts the liberties that two
//! groups share. That is the whole fight only if every liberty of a group that takes part is either
//! a one-point eye of its own, or shared with exactly one enemy group that takes part, and if
//! filling a liberty never gains another. Anything else is refused, with the point to blame.

use std::collections::BTreeSet;

use gridproof_base::Error;
use gridproof_base::words::listed;
use gridproof_read::Text;

use super::{Go, Puzzle, Variant};
use crate::formats::{Goban, Point};

const NAME_THEM: &str = "name a stone of each group that takes part, such as `--groups A2,C1`";

/// The matrix of a position, for the groups that `--groups` names, or else those that are shut in.
pub(super) fn model(
    goban: &Goban,
    named: Option<&str>,
    variant: Variant,
) -> Result<(Puzzle, Go), Error> {
    let mut groups = Groups::new(goban);
    let chosen = match named {
        Some(named) => groups.named(named)?,
        None => groups.shut_in(),
    };
    let [white, black] = [Point::White, Point::Black].map(|colour| {
        chosen.iter().copied().filter(|&group| goban.points[group] == colour).collect::<Vec<_>>()
    });
    if white.is_empty() || black.is_empty() {
        return Err(Error::bad_input("a fight needs groups of both colours that share a liberty")
            .with_hint(NAME_THEM));
    }
    for &group in &chosen {
        groups.check(group, &chosen).map_err(|why| {
            let error = Error::bad_input(format!("the matrix game does not apply: {why}"));
            error.with_hint(if named.is_some() {
                "docs/seki.md says which positions fit"
            } else {
                NAME_THEM
            })
        })?;
    }
    let mut go = Go::default();
    let symbol = |&point: &Point| ['.', 'X', 'O'][point as usize];
    go.board =
        goban.points.chunks(goban.columns).map(|row| row.iter().map(symbol).collect()).collect();
    go.groups =
        [&white, &black].map(|side| side.iter().map(|&group| groups.stones(group)).collect());
    go.eyes = [&white, &black].map(|side| side.iter().map(|&group| groups.eyes(group)).collect());
    for &row in &white {
        let own = groups.liberties(row);
        let shared =
            |column| own.iter().copied().filter(|&at| groups.beside(at).contains(column)).collect();
        go.liberties.extend(black.iter().map(shared));
    }
    let counts =
        |lists: &[Vec<usize>]| lists.iter().map(|list| list.len() as u16).collect::<Vec<_>>();
    let mut puzzle = Puzzle::new(variant, go.liberties.chunks(black.len()).map(counts).collect());
    (puzzle.row_eyes, puzzle.column_eyes) = (counts(&go.eyes[0]), counts(&go.eyes[1]));
    Ok((puzzle, go))
}

/// A group goes by its first stone.
struct Groups<'a> {
    goban: &'a Goban,
    /// The group of the stone on each point.
    owners: Vec<Option<usize>>,
}

impl<'a> Groups<'a> {
    /// Chains of stones are groups, and those round one true eye are a single group.
    fn new(goban: &'a Goban) -> Self {
        let mut groups = Self { goban, owners: vec![None; goban.points.len()] };
        for point in 0..goban.points.len() {
            if goban.points[point] != Point::Empty && groups.owners[point].is_none() {
                goban.chain(point).into_iter().for_each(|stone| groups.owners[stone] = Some(point));
            }
        }
        for eye in (0..goban.points.len()).filter(|&point| is_true_eye(goban, point)) {
            groups.join(&groups.beside(eye));
        }
        groups
    }

    fn join(&mut self, groups: &BTreeSet<usize>) {
        for owner in
            self.owners.iter_mut().filter(|owner| owner.is_some_and(|g| groups.contains(&g)))
        {
            *owner = groups.first().copied();
        }
    }

    fn stones(&self, group: usize) -> Vec<usize> {
        (0..self.owners.len()).filter(|&point| self.owners[point] == Some(group)).collect()
    }

    /// The groups next to a point.
    fn beside(&self, point: usize) -> BTreeSet<usize> {
        self.goban.neighbours(point).filter_map(|at| self.owners[at]).collect()
    }

    fn liberties(&self, group: usize) -> BTreeSet<usize> {
        let around = self.stones(group).into_iter().flat_map(|stone| self.goban.neighbours(stone));
        around.filter(|&point| self.owners[point].is_none()).collect()
    }

    fn is_eye(&self, group: usize, liberty: usize) -> bool {
        self.goban.neighbours(liberty).all(|at| self.owners[at] == Some(group))
    }

    fn eyes(&self, group: usize) -> Vec<usize> {
        self.liberties(group).into_iter().filter(|&point| self.is_eye(group, point)).collect()
    }

    fn is_shared(&self, group: usize, liberty: usize) -> bool {
        let colour = self.goban.points[group];
        self.beside(liberty).iter().any(|&other| self.goban.points[other] != colour)
    }

    fn title(&self, group: usize) -> String {
        format!("the {:?} group at {}", self.goban.points[group], self.goban.name(group))
    }

    /// The groups without two eyes whose other liberties are all shared. If that leaves out a colour,
    /// it is all that share a liberty, so that `check` can say what is wrong.
    fn shut_in(&self) -> BTreeSet<usize> {
        let all = (0..self.owners.len()).filter(|&point| self.owners[point] == Some(point));
        let shares =
            |&group: &usize| self.liberties(group).iter().any(|&at| self.is_shared(group, at));
        let mortal: BTreeSet<usize> = all.filter(|&group| self.eyes(group).len() < 2).collect();
        let is_shut_in = |&group: &usize| {
            self.liberties(group)
                .iter()
                .all(|&at| self.is_shared(group, at) || self.is_eye(group, at))
        };
        let shut_in: BTreeSet<usize> = mortal.iter().copied().filter(is_shut_in).collect();
        let has = |colour| shut_in.iter().any(|&group| self.goban.points[group] == colour);
        match has(Point::Black) && has(Point::White) {
            true => shut_in,
            false => mortal.into_iter().filter(shares).collect(),
        }
    }

    /// The groups of a list such as `A2,C1+D2`, where `+` makes one group of several chains.
    fn named(&mut self, list: &str) -> Result<BTreeSet<usize>, Error> {
        let (text, goban) = (Text::option("--groups", list), self.goban);
        let mut stones = Vec::new();
        for item in text.as_str().split([',', ' ']).filter(|item| !item.is_empty()) {
            let group = |name: &str| {
                let point =
                    (0..goban.points.len()).find(|&at| goban.name(at).eq_ignore_ascii_case(name));
                point.and_then(|point| self.owners[point]).ok_or_else(|| {
                    let error = text.error(name, "there is no stone at this point");
                    error.with_hint(
                        "points are named as in Go: A1 is the bottom left, and there is no I",
                    )
                })
            };
            let parts = item.split('+').map(group).collect::<Result<BTreeSet<_>, _>>()?;
            if parts
                .iter()
                .zip(parts.iter().skip(1))
                .any(|(&a, &b)| goban.points[a] != goban.points[b])
            {
                return Err(text.error(item, "a group has stones of one colour"));
            }
            self.join(&parts);
            stones.extend(parts);
        }
        Ok(stones.into_iter().filter_map(|stone| self.owners[stone]).collect())
    }

    /// Why the matrix would not describe this group.
    fn check(&self, group: usize, chosen: &BTreeSet<usize>) -> Result<(), String> {
        let (goban, title, liberties) = (self.goban, self.title(group), self.liberties(group));
        if liberties.is_empty() {
            return Err(format!("{title} has no liberties"));
        } else if self.eyes(group).len() >= 2 {
            return Err(format!("{title} has two eyes, so it cannot be captured"));
        }
        let open = || liberties.iter().copied().filter(|&at| !self.is_eye(group, at));
        for liberty in open() {
            let (name, beside) = (goban.name(liberty), self.beside(liberty));
            let titles = || listed(beside.iter().map(|&group| self.title(group)));
            match beside.iter().find(|&&other| other != group) {
                _ if beside.len() > 2 => {
                    let count = if beside.len() == 3 { "three" } else { "four" };
                    return Err(format!(
                        "the liberty {name} is shared by {count} groups, two of which can connect: {}",
                        titles()
                    ));
                }
                Some(_) if !self.is_shared(group, liberty) => {
                    return Err(format!("{} can connect at {name}", titles()));
                }
                Some(&other) if !chosen.contains(&other) => {
                    return Err(format!(
                        "{title} shares {name} with {}, which takes no part",
                        self.title(other)
                    ));
                }
                Some(_) => {}
                None => {
                    return Err(format!(
                        "{title} has a liberty at {name} that is neither shared nor a one-point eye"
                    ));
                }
            }
        }
        for liberty in open() {
            let is_new = |&at: &usize| self.owners[at].is_none() && !liberties.contains(&at);
            if let Some(gained) = goban.neighbours(liberty).find(is_new) {
                let (name, gained) = (goban.name(liberty), goban.name(gained));
                return Err(format!("by playing {name}, {title} gains a liberty at {gained}"));
            }
        }
        Ok(())
    }
}

/// An empty point among stones of one colour, with too few enemies on its diagonals to be false.
fn is_true_eye(goban: &Goban, point: usize) -> bool {
    let diagonals = [(-1, -1), (-1, 1), (1, -1), (1, 1)].map(|step| goban.offset(point, step));
    let allowed = usize::from(!diagonals.contains(&None));
    let is_eye_of = |(own, enemy)| {
        goban.neighbours(point).all(|at| goban.points[at] == own)
            && diagonals.iter().flatten().filter(|&&at| goban.points[at] == enemy).count()
                <= allowed
    };
    goban.points[point] == Point::Empty
        && [(Point::Black, Point::White), (Point::White, Point::Black)].into_iter().any(is_eye_of)
}
