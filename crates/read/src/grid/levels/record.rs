//! Which keys of a record hold boards. Only the likeliest are read, and the others are named in a
//! warning.

use std::borrow::Cow;

use super::find::{Finder, Form, Found};
use crate::grid::keys::{self, Holder};
use crate::grid::stated::Stated;
use crate::tree::{self, Field, Node, Value};
use crate::{Kind, quoted};

/// Keys of a record whose own keys speak for the levels beside it.
const SETTINGS: [&str; 9] =
    ["meta", "metadata", "settings", "config", "options", "defaults", "rules", "info", "params"];

impl<'t, 'a> Finder<'t, 'a> {
    pub(super) fn record(&mut self, fields: &'t [Field<'a>], outer: Holder, shared: &Stated) {
        let (reader, start) = (self.reader, self.found.len());
        let mut stated = shared.shared();
        let mut others: Vec<(Holder, &Field)> = Vec::new();
        let (rows, is_row) = keyed_rows(self, fields);
        let is_settings = |field: &Field| {
            let are_plain = |own: &[Field]| {
                own.iter().all(|field| {
                    keys::holder(&keys::normal(&field.key)) > Holder::Level
                        || field.node.scalar().is_some_and(|value| value.len() < 4)
                })
            };
            SETTINGS.contains(&&*keys::normal(&field.key))
                && field.node.fields().is_some_and(are_plain)
        };
        let own = fields
            .iter()
            .enumerate()
            .filter(|&(index, _)| !is_row.get(index).is_some_and(|&is| is));
        let own = own.flat_map(|(_, field)| match field.node.fields() {
            Some(inner) if is_settings(field) => inner,
            _ => std::slice::from_ref(field),
        });
        for field in own {
            let key = keys::normal(&field.key);
            let fact = keys::fact(&key, &reader.alphabet);
            if fact.is_some_and(|fact| stated.learn(reader, fact, &field.key, &field.node)) {
                continue;
            }
            let holder =
                if field.key.is_empty() { outer.max(Holder::Vague) } else { keys::holder(&key) };
            others.push((holder, field));
        }
        let inner = stated.shared();
        rows.into_iter()
            .for_each(|rows| self.add(Cow::Owned(rows), Form::Rows, Holder::Board, &inner));
        // In a program, a list under a name that says nothing is rarely one more level.
        let is_program = reader.text.kind() == Kind::Nested;
        // `level1` and `level2` are a pack, beside which a `board` is only the one being played.
        let is_numbered = |&(holder, field): &(Holder, &Field)| {
            holder == Holder::Level && field.key.ends_with(char::is_numeric)
        };
        let has_series = others.iter().filter(|other| is_numbered(other)).count() > 1;
        let rank = |other: &(Holder, &Field)| match other.0 {
            Holder::Level if !is_program => Holder::Unknown,
            Holder::Level if has_series && is_numbered(other) => Holder::Pack,
            holder => holder,
        };
        others.sort_by_key(rank);
        let is_alone =
            others.iter().filter(|(_, field)| field.node.scalar().is_none()).count() == 1;
        for alike in others.chunk_by(|a, b| rank(a) == rank(b)) {
            let is_open = self.found.len() == start && alike[0].0 != Holder::Never;
            let mut holders: Vec<&Field> = Vec::new();
            for &(holder, field) in alike {
                match is_open && self.field(field, holder, is_alone, &inner) {
                    true => holders.push(field),
                    false if field.node.items().is_some_and(<[Node]>::is_empty) => {}
                    false => self.skip(&field.key),
                }
            }
            if let [first, second] = holders[..]
                && first.key == second.key
                && reader.text.kind() == Kind::Drawing
            {
                reader.text.warn(format!(
                    "{} is given twice in one record, and both are read",
                    quoted(&first.key)
                ));
            }
            let is_one_level =
                stated.has_par() || (Holder::Board..=Holder::Vague).contains(&alike[0].0);
            if let [first, second] = holders[..]
                && is_one_level
                && self.found.len() == start + 2
                && keys::normal(&first.key).trim_end_matches(char::is_numeric)
                    != keys::normal(&second.key).trim_end_matches(char::is_numeric)
            {
                self.found.truncate(start);
                let message = format!(
                    "either {} or {} could be the board",
                    quoted(&first.key),
                    quoted(&second.key)
                );
                self.fault(second.at, message, "take one out, or call it `goal` or `solution`");
            }
        }
        self.adopt(start, &stated);
    }

    /// Looks for boards under a key, which names them unless it is only a word for a board.
    /// `is_alone` says that no other key of its record has a list.
    fn field(
        &mut self,
        field: &'t Field<'a>,
        holder: Holder,
        is_alone: bool,
        stated: &Stated,
    ) -> bool {
        let start = self.found.len();
        let is_number = field.key.parse::<u32>().is_ok();
        let is_letter = is_alone && field.key.len() == 1;
        self.visit(
            &field.node,
            if is_number || is_letter { Holder::Level } else { holder },
            stated,
        );
        let count = self.found.len() - start;
        let are_pairs = |rows: &[Node]| {
            let pairs =
                rows.iter().filter_map(|row| row.scalars().filter(|cells| cells.len() == 2));
            pairs.collect::<std::collections::HashSet<_>>().len() == rows.len()
        };
        if let [Ok(Found { form: Form::Rows, .. })] = self.found[start..] {
            if ["columns", "cols"].contains(&&*keys::normal(&field.key)) {
                self.found.truncate(start);
                self.fault(field.at, "this board is given column by column", "give it row by row");
            } else if matches!(holder, Holder::Lit | Holder::Unknown)
                && field.key.len() > 1
                && field.node.items().is_some_and(are_pairs)
            {
                self.reader.text.warn(format!("the pairs under {} are read as the rows of a board; if they are the cells that are on, add `--format cells`", quoted(&field.key)));
            }
        }
        if holder >= Holder::Level
            && !is_letter
            && !field.key.is_empty()
            && !keys::is_level_word(&field.key)
        {
            let name =
                if is_number { format!("Level {}", field.key) } else { field.key.to_string() };
            for (found, number) in self.found[start..].iter_mut().zip(1..) {
                if let Ok(found) = found {
                    found.stated.call(&if count == 1 {
                        name.clone()
                    } else {
                        format!("{name} {number}")
                    });
                }
            }
        }
        count > 0
    }
}

/// The boards whose rows have a key each, as in `{"row1": "010", "row2": "111"}`, and which fields
/// those are. A number that falls back starts the next board.
fn keyed_rows<'a>(finder: &Finder, fields: &[Field<'a>]) -> (Vec<Node<'a>>, Vec<bool>) {
    let number = |field: &Field| {
        let (stem, number) = crate::grid::drawing::counter(&field.key)?;
        let is_named = ["row", "r", "line"].contains(&&*keys::normal(stem));
        let width = field
            .node
            .scalars()
            .map(|cells| cells.len())
            .or(field.node.scalar().map(|run| run.chars().count()));
        let is_row = finder.is_row(&field.node) || field.node.scalar().is_some() && is_named;
        (is_row && (is_named || stem.is_empty() && width == Some(fields.len()))).then_some(number)
    };
    if fields.iter().filter(|field| number(field).is_some()).count() < 2 {
        return (Vec::new(), Vec::new());
    }
    let mut boards: Vec<std::collections::BTreeMap<usize, Node>> = vec![Default::default()];
    for (number, field) in fields.iter().filter_map(|field| Some((number(field)?, field))) {
        let value = match field.node.value.clone() {
            Value::Word(run)
                if finder.reader.numbering().is_none() && tree::binary_digits(&run).is_none() =>
            {
                Value::Text(run)
            }
            value => value,
        };
        if boards.last().is_some_and(|rows| rows.contains_key(&number)) {
            boards.push(Default::default());
        }
        boards.last_mut().map(|rows| rows.insert(number, Node { at: field.node.at, value }));
    }
    let board = |rows: std::collections::BTreeMap<usize, Node<'a>>| {
        let mut list: Vec<Node> = Vec::new();
        let first = rows.keys().next().map_or(0, |&first| first.min(1));
        for (number, row) in rows {
            // A row that the numbers skip is an empty one, and so an error at its place.
            if number != first + list.len() {
                list.push(Node { at: row.at, value: Value::List(Vec::new()) });
                break;
            }
            list.push(row);
        }
        Node { at: list[0].at, value: Value::List(list) }
    };
    (
        boards.into_iter().map(board).collect(),
        fields.iter().map(|field| number(field).is_some()).collect(),
    )
}
