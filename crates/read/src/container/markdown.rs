//! A puzzle in the code fences of a message or a Markdown page.

use std::borrow::Cow;

fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let language = line.strip_prefix("```").or(line.strip_prefix("~~~"));
    ["[code]", "[/code]", "[CODE]", "[/CODE]"].contains(&line)
        || language.is_some_and(|language| {
            language
                .trim_start_matches('`')
                .chars()
                .all(|c| c.is_alphanumeric() || "+-# ".contains(c))
        })
}

/// A text without the `>` that quotes each of its lines.
fn unquoted(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.starts_with('>')
        || !text.lines().all(|line| line.is_empty() || line == ">" || line.starts_with("> "))
    {
        return text;
    }
    text.lines().map(|line| line.get(2..).unwrap_or("")).collect::<Vec<_>>().join("\n").into()
}

/// What is inside the fences, with every line still at its number. A heading becomes the name of
/// the next board, and other text outside is skipped.
pub(super) fn fenced<'a>(text: Cow<'a, str>, warnings: &mut Vec<String>) -> Cow<'a, str> {
    let text = unquoted(text);
    if !["```", "~~~", "[/code]", "[/CODE]"].iter().any(|fence| text.contains(fence))
        || text.lines().filter(|line| is_fence(line)).count() < 2
    {
        return text;
    }
    let lines: Vec<&str> = text.lines().collect();
    let mut kept = vec![""; lines.len()];
    let (mut is_inside, mut heading, mut skipped) = (false, None, None);
    for (index, &line) in lines.iter().enumerate() {
        let title =
            line.strip_prefix('#').and_then(|rest| rest.trim_start_matches('#').strip_prefix(' '));
        if is_fence(line) {
            is_inside = !is_inside;
            if let Some(heading) = heading.take() {
                kept[heading] = lines[heading];
            }
        } else if is_inside {
            kept[index] = line;
        } else if title.is_some_and(|title| title.contains(char::is_alphabetic)) {
            heading = Some(index);
        } else if !line.trim().is_empty() {
            skipped = skipped.or(Some(index + 1));
        }
    }
    warnings.extend(
        skipped.map(|line| format!("line {line}: text outside the code fences is skipped")),
    );
    kept.join("\n").into()
}
