//! The page's files, which are part of the binary.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

macro_rules! embedded {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../web/", $name))),)*]
    };
}

const FILES: &[(&str, &str)] = embedded![
    "api.js",
    "board.css",
    "board.js",
    "controls.css",
    "dom.js",
    "export.js",
    "families.js",
    "fields.js",
    "gallery.js",
    "grid.js",
    "icon.svg",
    "index.html",
    "lights/edit.js",
    "lights/play.js",
    "lights/rules.js",
    "link.js",
    "main.js",
    "page.css",
    "panel.css",
    "panel.js",
    "pegs/edit.js",
    "pegs/play.js",
    "pegs/rules.js",
    "proof.js",
    "seki/edit.js",
    "seki/play.js",
    "seki/rules.js",
    "session.js",
    "stage.js",
    "tape/play.js",
    "tape/rules.js",
    "tiling/edit.js",
    "tiling/play.js",
    "tiling/rules.js",
    "verdict.js",
];

pub(super) fn routes() -> Router {
    FILES.iter().fold(Router::new(), |router, &(name, text)| {
        let media = match name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        let path = format!("/{}", name.trim_end_matches("index.html"));
        router.route(&path, get(async move || ([(CONTENT_TYPE, media)], text)))
    })
}
