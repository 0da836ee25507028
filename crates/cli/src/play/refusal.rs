//! A request that gets no answer: a status, and the cause in the form of the library's errors.

use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use gridproof::ErrorKind;
use serde_json::{Value, json};

#[derive(Debug)]
pub(super) struct Refusal {
    status: StatusCode,
    error: Value,
}

impl Refusal {
    pub(super) fn new(status: StatusCode, message: impl Into<String>) -> Self {
        let kind = match status {
            StatusCode::TOO_MANY_REQUESTS => ErrorKind::Undecided,
            StatusCode::INTERNAL_SERVER_ERROR => ErrorKind::Bug,
            _ => ErrorKind::BadInput,
        };
        let error = json!({ "kind": kind, "message": message.into(), "place": null, "hint": null });
        Self { status, error }
    }
}

impl From<gridproof::Error> for Refusal {
    fn from(error: gridproof::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Bug => StatusCode::INTERNAL_SERVER_ERROR,
            ErrorKind::Undecided | ErrorKind::Impossible => StatusCode::UNPROCESSABLE_ENTITY,
            _ => StatusCode::BAD_REQUEST,
        };
        Self { status, error: json!(error) }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let body = json!({ "error": self.error }).to_string();
        (self.status, [(CONTENT_TYPE, "application/json")], body).into_response()
    }
}
