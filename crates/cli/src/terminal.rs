//! What the terminal can show.

use std::io;

use anstream::{AutoStream, ColorChoice};
use terminal_size::{Width, terminal_size_of};

/// Whether standard output takes colours. `NO_COLOR`, `CLICOLOR=0` and `TERM=dumb` turn them off.
pub(crate) fn takes_colour() -> bool {
    // Making the stream is what turns escapes on in a Windows console.
    AutoStream::auto(io::stdout()).current_choice() == ColorChoice::AlwaysAnsi
}

/// Whether standard error is a terminal on which a line can be redrawn.
pub(crate) fn can_redraw() -> bool {
    io::IsTerminal::is_terminal(&io::stderr())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// The columns of standard output, if it is a terminal.
pub(crate) fn width() -> Option<usize> {
    terminal_size_of(io::stdout()).map(|(Width(columns), _)| columns.into())
}
