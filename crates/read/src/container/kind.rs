//! The kinds of text, and how each is known.

use crate::tree;

/// Which reader a text needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Lines as a person types them, or a table. Lists in brackets may stand among them.
    Drawing,
    /// A program's source, with its data in literals.
    Nested,
    /// Data directives such as `.byte %00100`.
    Assembler,
    Xml,
    Toml,
    Sgf,
}

const SOURCE_EXTENSIONS: [&str; 22] = [
    "js", "mjs", "cjs", "jsx", "ts", "tsx", "py", "c", "h", "cc", "cpp", "hpp", "ino", "rs", "m",
    "java", "kt", "cs", "swift", "go", "lua", "gd",
];

impl Kind {
    pub(super) fn of(text: &str, extension: &str) -> Self {
        let start = text.trim_start();
        let opening = || start.lines().take(200).map(str::trim);
        let is_tag = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "?!".contains(c));
        if start.strip_prefix('<').is_some_and(is_tag) && start.trim_end().ends_with('>')
            || start.starts_with("<?xml")
        {
            Self::Xml
        } else if is_sgf(start) {
            Self::Sgf
        } else if extension == "toml" || is_toml(start) {
            Self::Toml
        } else if opens_list(start) {
            Self::Drawing
        } else if opening().any(|line| tree::lines::directive(line).is_some()) {
            Self::Assembler
        } else if SOURCE_EXTENSIONS.contains(&extension) && start.contains(['[', '{', '('])
            || is_source(start)
        {
            Self::Nested
        } else {
            Self::Drawing
        }
    }

    /// Whether the text may hold quoted strings, in which a curly quote or a full-width bracket is
    /// only a letter, and must stay one.
    pub(super) fn keeps_typography(self, text: &str) -> bool {
        match self {
            _ if text.is_ascii() => true,
            Self::Sgf | Self::Xml => true,
            // A word processor may have curled the quotes of the syntax itself.
            Self::Toml => tree::is_toml(text),
            Self::Nested => text.contains(['"', '\'']),
            Self::Drawing => opens_list(text.trim_start()) && text.contains(['"', '\'']),
            Self::Assembler => false,
        }
    }
}

fn is_sgf(text: &str) -> bool {
    let opening = &text[..text.floor_char_boundary(4096)];
    let is_node = |(at, _)| {
        let rest: &str = &opening[at + 1..];
        let rest = rest.trim_start();
        let name = rest.strip_prefix(';').unwrap_or(rest).trim_start();
        let after = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let is_property = name.starts_with(|c: char| c.is_ascii_uppercase())
            && after.trim_start().starts_with('[');
        (rest.starts_with(';') && (at == 0 || is_property)) || (at == 0 && is_property)
    };
    opening.match_indices('(').any(is_node)
}

/// The table or key of a wiring's buttons, or the heading of a table above a quoted or listed value.
fn is_toml(text: &str) -> bool {
    let is_heading = |line: &str| {
        let name = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        name.map(|name| name.trim_matches(['[', ']'])).is_some_and(|name| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
        })
    };
    let (mut has_heading, mut has_value) = (false, false);
    for line in text.lines().take(10_000).map(str::trim).filter(|line| line.contains(['[', '='])) {
        let (key, value) = line.split_once('=').unwrap_or((line, ""));
        let key = key.trim()[..key.trim().floor_char_boundary(16)].to_ascii_lowercase();
        if key.starts_with("[buttons")
            || !value.is_empty() && (key == "buttons" || key.starts_with("buttons."))
        {
            return true;
        }
        has_heading |= is_heading(line);
        has_value |= has_heading && value.trim_start().starts_with(['[', '"', '\'', '{']);
    }
    has_value && tree::is_toml(text)
}

/// Whether a list in brackets starts here, and not a name such as `[easy]` or `(1) Cross`, or a
/// label such as R's `[1,]`.
pub(crate) fn opens_list(text: &str) -> bool {
    let line = text[..text.floor_char_boundary(200)].lines().next().unwrap_or("").trim_end();
    let is_worded = |part: &str| {
        part.split(|c: char| !c.is_alphabetic()).any(|word| {
            !word.chars().all(|c| "xoXOeEb".contains(c))
                && !["true", "false", "none", "null", "on", "off", "yes", "no"]
                    .contains(&&*word.to_ascii_lowercase())
        })
    };
    let Some(inside) = line.strip_prefix(['[', '(']) else { return line.starts_with('{') };
    let Some((first, after)) = inside.split_once([']', ')']) else { return true };
    let is_plain = !first.contains(['[', '{', '(', '"', '\'', ',', '/', '#']);
    let is_r_label = (first.starts_with(',') || first.ends_with(','))
        && first.trim_matches(',').parse::<u32>().is_ok()
        && line.starts_with('[');
    let is_name = is_plain
        && (is_worded(first) && first.len() > 1 && !first.contains(' ')
            || is_worded(first) && first.contains(char::is_lowercase)
            || after.trim_start().starts_with(char::is_alphabetic));
    !is_r_label && !is_name
}

/// Whether some line assigns a list or a drawn string, or hands a list to a function.
fn is_source(text: &str) -> bool {
    let is_name = |c: char| c.is_alphanumeric() || "_.!&<>:@ \t".contains(c);
    let starts_data = |rest: &str| {
        let rest = rest.trim_start();
        let rest = &rest[..rest.floor_char_boundary(80)];
        let literal = rest.trim_start_matches(is_name);
        let is_called = !rest[..rest.len() - literal.len()].ends_with(' ');
        match literal.chars().next() {
            Some('[' | '{') => {
                rest.len() == literal.len() || !rest.starts_with(|c: char| c.is_ascii_digit())
            }
            Some('(') => is_called && literal[1..].contains(['[', '(', '{', ',', '"']),
            Some('"' | '\'' | '`') => {
                rest.len() == literal.len()
                    && literal[1..].starts_with(|c: char| "01#.-_*xoXO\n\"'\\".contains(c))
            }
            _ => false,
        }
    };
    if !["=", "(", "[", "{"].iter().any(|sign| text.contains(sign)) {
        return false;
    }
    let is_code = |line: &str| {
        let after = |part: &str| &text[part.as_ptr().addr() - text.as_ptr().addr()..];
        let wrapper = line.trim_start_matches(|c: char| c.is_alphanumeric() || "_.!:".contains(c));
        let is_wrapped = line.starts_with(char::is_alphabetic)
            && wrapper.strip_prefix('(').unwrap_or(wrapper).starts_with(['[', '{'])
            && (wrapper.starts_with('(') || line[..line.len() - wrapper.len()].ends_with('!'));
        let assigned = line.split_once('=').or(line.split_once("<-")).map(|(_, value)| value);
        let value =
            line.strip_prefix("export default").or(line.strip_prefix("return ")).or(assigned);
        is_wrapped || value.is_some_and(|value| starts_data(after(value)))
    };
    text.starts_with("/*")
        || text
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with(['#', '/', '%']))
            .any(is_code)
}
