//! The Go board behind a matrix. The verifier has checked that its points fit both.

use gridproof_core::grid::column_name;
use gridproof_draw::{Block, Cell, Figure, Glyph, Tone};

use super::position::value_cell;
use super::strings;
use crate::formats::{Goban, Point};
use crate::{Choice, Go, Move, Player};

pub(super) struct View<'a> {
    go: &'a Go,
    goban: Goban,
}

impl<'a> View<'a> {
    pub(super) fn new(go: &'a Go) -> Self {
        let point = |symbol| match symbol {
            'X' => Point::Black,
            'O' => Point::White,
            _ => Point::Empty,
        };
        let points = go.board.iter().flat_map(|row| row.chars()).map(point).collect();
        Self { go, goban: Goban { columns: go.board[0].len(), points } }
    }

    /// The points at which a move can be made.
    fn points(&self, player: Player, play: Move) -> &[usize] {
        match play {
            Move::Cell(cell) => &self.go.liberties[cell],
            Move::Eye(line) => &self.go.eyes[player as usize][line],
            Move::Pass => &[],
        }
    }

    /// The name of the point for a move, after so many like it.
    pub(super) fn name(&self, player: Player, play: Move, earlier: usize) -> String {
        let point = self.points(player, play).get(earlier);
        point.map_or_else(|| "pass".to_owned(), |&point| self.goban.name(point))
    }

    /// The board, with the values of these moves on their points.
    pub(super) fn figure(&self, caption: &str, player: Player, choices: &[Choice]) -> Figure {
        let (rows, columns) = (self.goban.rows(), self.goban.columns);
        let mut figure = Figure::new(caption, rows, columns, |at| match self.goban.points[at] {
            Point::Empty => Cell::symbol('.', Tone::Plain),
            Point::Black => Cell::symbol('X', Tone::Solid).shaped(Glyph::Disc),
            Point::White => Cell::symbol('O', Tone::Plain).shaped(Glyph::Disc),
        });
        for choice in choices {
            for &point in self.points(player, choice.play) {
                figure.cells[point] = value_cell(choice.value);
            }
        }
        figure.row_labels.to_mut().reverse();
        figure.column_labels = (0..columns).map(Goban::column_name).collect();
        figure
    }

    /// Which group each line of the matrix is.
    pub(super) fn groups(&self) -> Block {
        let mut rows = Vec::new();
        for (side, colour) in ["White", "Black"].into_iter().enumerate() {
            for (line, stones) in self.go.groups[side].iter().enumerate() {
                let label = if side == 0 {
                    format!("row {}", line + 1)
                } else {
                    format!("column {}", column_name(line))
                };
                let first = stones.first().map(|&stone| self.goban.name(stone)).unwrap_or_default();
                let eyes: Vec<String> =
                    self.go.eyes[side][line].iter().map(|&eye| self.goban.name(eye)).collect();
                let eyes = if eyes.is_empty() { "none".to_owned() } else { eyes.join(" ") };
                rows.push(vec![
                    label,
                    format!("{colour} at {first}"),
                    stones.len().to_string(),
                    eyes,
                ]);
            }
        }
        Block::Table { header: strings(["Line", "Group", "Stones", "Eye"]), rows }
    }
}
