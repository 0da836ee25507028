//! What the fuzz targets share.

use gridproof::draw::{self, Report, Style};
use gridproof::{Answer, Control, ErrorKind, Input, Request};
use serde_json::{Value, json};

/// Drawing an accepted answer must not panic either.
pub fn draw(answer: &Answer) {
    let mut report = Report::new(Style::default());
    report.answer(answer);
    report.finish();
    draw::svg(std::slice::from_ref(answer), &Style::default());
}

/// The first byte chooses a request, and the rest takes the place of its `@`. No panic may follow,
/// and no answer that fails verification.
pub fn ask(family: &str, requests: &[&str], data: &[u8]) {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let mut fields: Value =
        serde_json::from_str(requests[usize::from(choice) % requests.len()]).unwrap();
    for (key, value) in fields.as_object_mut().unwrap() {
        if !["input", "goal", "presses"].contains(&key.as_str()) {
            let slot = if value.is_array() { &mut value[0] } else { value };
            if let Some(text) = slot.as_str() {
                *slot = text.replace('@', &String::from_utf8_lossy(bytes)).into();
            }
        }
    }
    (fields["family"], fields["time_limit"], fields["memory_limit"]) =
        (json!(family), json!(0.005), json!("16M"));
    let mut request = Request::from_json(&fields.to_string()).unwrap();
    for input in request.command.inputs_mut().into_iter().filter(|input| input.bytes() == b"@") {
        *input = Input::file("fuzz", bytes.to_vec());
    }
    let check = |result: Result<Answer, gridproof::Error>| match result {
        Ok(answer) => draw(&answer),
        Err(error) => {
            assert!(error.kind() != ErrorKind::Bug && !error.to_string().is_empty(), "{error}")
        }
    };
    request.run(&Control::default(), check).unwrap_or_else(|error| check(Err(error)));
}
