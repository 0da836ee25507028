//! Saved answers with each part spoilt in turn. The verifier may accept or reject them, but neither
//! it nor the drawing of what it accepts may panic, overflow or run away.

use gridproof::draw::{self, Style};
use serde_json::{Value, json};

/// The JSON pointer of each part of a value. Of a long array only the ends are taken.
fn parts(value: &Value, pointer: &str, found: &mut Vec<String>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, field)| (key.clone(), field)).collect(),
        Value::Array(items) => {
            let ends = items
                .iter()
                .enumerate()
                .filter(|&(index, _)| index < 2 || index + 1 == items.len());
            ends.map(|(index, item)| (index.to_string(), item)).collect()
        }
        _ => Vec::new(),
    };
    for (key, child) in children {
        found.push(format!("{pointer}/{key}"));
        parts(child, &format!("{pointer}/{key}"), found);
    }
}

fn spoilt(part: &Value) -> Vec<Value> {
    let mut all = match part {
        Value::Number(number) => {
            let near = number.as_i64().into_iter().flat_map(|number| [number - 1, number + 1]);
            let extremes =
                [0, -1, 255, 65_535, 1 << 20, i32::MAX.into(), u32::MAX.into(), i64::MAX, i64::MIN];
            near.chain(extremes).map(Value::from).chain([json!(u64::MAX)]).collect()
        }
        Value::String(_) => {
            let words = [
                "",
                "ééééé",
                "solved",
                "impossible",
                "unknown",
                "search",
                "solve",
                "count",
                "analyze",
                "generate",
                "E9223372036854775807",
                "-9223372036854775808",
            ];
            words.map(Value::from).to_vec()
        }
        Value::Array(items) => vec![
            json!([]),
            items.iter().skip(1).cloned().collect(),
            items.iter().chain(items).cloned().collect(),
        ],
        Value::Bool(flag) => vec![json!(!flag)],
        _ => vec![json!({})],
    };
    all.push(Value::Null);
    all
}

#[test]
fn no_spoilt_answer_causes_a_panic() {
    let mut verdicts = [0; 2];
    let mut panics = Vec::new();
    let mut style = Style::default();
    style.steps = true;
    for file in ["v1", "v2"].iter().flat_map(|format| {
        std::fs::read_dir(format!("{}/tests/fixtures/{format}", env!("CARGO_MANIFEST_DIR")))
            .unwrap()
    }) {
        let path = file.unwrap().path();
        for line in std::fs::read_to_string(&path).unwrap().lines() {
            let good: Value = serde_json::from_str(line).unwrap();
            let mut pointers = Vec::new();
            parts(&good, "", &mut pointers);
            for (pointer, value) in pointers.iter().flat_map(|at| {
                spoilt(good.pointer(at).unwrap()).into_iter().map(move |value| (at, value))
            }) {
                let mut bad = good.clone();
                *bad.pointer_mut(pointer).unwrap() = value.clone();
                let _ = gridproof::read::answers(&bad.to_string().into(), |answer| {
                    let Ok(answer) = answer else { return };
                    let judge = || {
                        let Ok(checked) = gridproof_core::verify(&answer) else { return false };
                        let brief = gridproof::Budget::default()
                            .with_time(std::time::Duration::from_millis(2));
                        let _ = gridproof::Verifier::default().verify(&answer, &brief);
                        let text = draw::text(&answer, &style);
                        let pictures = draw::checked_svg(
                            &[(answer.clone(), None), (answer.clone(), Some(checked))],
                            &style,
                        );
                        !text.is_empty() && !pictures.is_empty()
                    };
                    match std::panic::catch_unwind(judge) {
                        Ok(is_accepted) => verdicts[usize::from(is_accepted)] += 1,
                        Err(_) => panics.push(format!("{}: {pointer} = {value}", path.display())),
                    }
                });
            }
        }
    }
    assert!(panics.is_empty(), "{panics:#?}");
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}
