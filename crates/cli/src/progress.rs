//! Ctrl-C, and a line on the terminal that shows how long work is getting on.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use gridproof::{Control, Progress};

const FIRST_SHOWN: Duration = Duration::from_millis(500);
const REDRAWN: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

struct Line {
    next_draw: Instant,
    is_shown: bool,
    stage: String,
    stage_began: Instant,
}

#[derive(Clone)]
pub(crate) struct Meter(Arc<Mutex<Line>>);

impl Meter {
    /// A meter, and the control that feeds it. The first Ctrl-C cancels, so that the best answer so
    /// far is printed; the second ends the program.
    pub(crate) fn start() -> (Self, Control) {
        let now = Instant::now();
        let line = Line {
            next_draw: now + FIRST_SHOWN,
            is_shown: false,
            stage: String::new(),
            stage_began: now,
        };
        let meter = Self(Arc::new(Mutex::new(line)));
        let mut control = Control::default();
        if crate::terminal::can_redraw() {
            let meter = meter.clone();
            control = control.on_progress(move |progress| meter.show(progress));
        }
        let interrupted = control.clone();
        // Without a handler, Ctrl-C still ends the program.
        let _ = ctrlc::set_handler(move || match interrupted.is_cancelled() {
            true => std::process::exit(130),
            false => interrupted.cancel(),
        });
        (meter, control)
    }

    fn show(&self, Progress { stage, done, total, .. }: Progress) {
        let Ok(mut line) = self.0.try_lock() else { return };
        let now = Instant::now();
        if line.stage != stage {
            (line.stage, line.stage_began) = (stage.to_owned(), now);
        }
        if now < line.next_draw {
            return;
        }
        (line.next_draw, line.is_shown) = (now + REDRAWN, true);
        let figure = match total {
            Some(total) if 0 < done && done <= total => {
                let share = done as f64 / total as f64;
                let left = (now - line.stage_began).as_secs_f64() * (1.0 - share) / share;
                format!("{:.0}%, about {left:.0} s left", 100.0 * share)
            }
            _ => done.to_string(),
        };
        let _ = write!(io::stderr(), "{ERASE_LINE}{stage}: {figure}");
    }

    /// Makes way for an answer.
    pub(crate) fn erase(&self) {
        if let Ok(mut line) = self.0.lock()
            && std::mem::take(&mut line.is_shown)
        {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}
