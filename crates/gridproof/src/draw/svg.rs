//! Pages as SVG.

use super::Page;

pub(super) fn render(_pages: &[Page]) -> String {
    String::new()
}
