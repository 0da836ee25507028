//! `gridproof play`: a server on loopback for the playground's files and its JSON API.

mod api;
mod assets;
mod guard;
mod refusal;

use std::io::{self, Write};
use std::net::Ipv4Addr;

use axum::http::StatusCode;
use axum::{Router, middleware};
use tokio::net::TcpListener;

use crate::status::{Failure, Status};
use refusal::Refusal;

/// Serves until the process is interrupted.
pub(crate) fn run(port: u16) -> Result<Status, Failure> {
    let failure = |cause: io::Error| {
        Failure::Usage(match cause.kind() {
            io::ErrorKind::AddrInUse => format!(
                "port {port} is in use; choose another with --port N, or any free one with --port 0"
            ),
            _ => format!("cannot serve on port {port}: {cause}"),
        })
    };
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    runtime.and_then(|runtime| runtime.block_on(serve(port))).map_err(failure)?;
    Ok(Status::Answered)
}

async fn serve(port: u16) -> io::Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    let address = listener.local_addr()?;
    let app = Router::new()
        .merge(assets::routes())
        .merge(api::routes())
        .fallback(async || Refusal::new(StatusCode::NOT_FOUND, "there is no such page"))
        .method_not_allowed_fallback(async || {
            Refusal::new(StatusCode::METHOD_NOT_ALLOWED, "pages take GET, and the API takes POST")
        })
        .layer(middleware::from_fn(guard::protect));
    // The server is of use even if nobody reads this.
    let _ = writeln!(io::stdout(), "The playground is at http://{address}/  (Ctrl-C stops it)");
    axum::serve(listener, app).await
}
