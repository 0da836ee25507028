//! Numbers and lists in sentences.

use std::fmt::Display;

/// A whole number with commas between thousands. Other text, as a saved answer may hold, is kept.
pub(crate) fn grouped(number: impl Display) -> String {
    let mut text = number.to_string();
    let first_digit = usize::from(text.starts_with('-'));
    let mut end = text.len();
    let is_number = text[first_digit..].bytes().all(|byte| byte.is_ascii_digit());
    while is_number && end > first_digit + 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

/// "1 press", "2,000 presses".
pub(crate) fn plural(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    let ending = match noun {
        _ if count == "1" => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// "a, b and c".
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// Breaks a paragraph into lines of at most `width` characters, where its words allow.
pub(super) fn wrapped(paragraph: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = paragraph;
    while rest.len() > width
        && let Some((limit, next)) = rest.char_indices().nth(width)
    {
        let before = rest[..limit + next.len_utf8()].rfind(' ');
        let Some(space) = before.or_else(|| rest.find(' ')) else { break };
        lines.push(rest[..space].trim_end());
        rest = rest[space..].trim_start();
    }
    lines.push(rest);
    lines
}
