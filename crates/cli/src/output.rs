//! Writing outputs so that nothing is lost.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use gridproof::Answer;
use gridproof::draw::{self, Style};
use tempfile::TempPath;

use crate::args::Display;
use crate::status::Failure;

/// The file of `--svg`, if there is one, and the answers that will be drawn in it.
pub(crate) struct Picture {
    file: Option<Output>,
    style: Style,
    answers: Vec<Answer>,
}

impl Picture {
    pub(crate) fn open(display: &Display, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let taken: Vec<PathBuf> = inputs.iter().chain(&display.output).cloned().collect();
        let file =
            display.svg.as_deref().map(|path| Output::open(Some(path), &taken)).transpose()?;
        let mut style = Style::default();
        style.steps = display.steps;
        Ok(Self { file, style, answers: Vec::new() })
    }

    pub(crate) fn add(&mut self, answer: Answer) {
        self.answers.extend(self.file.is_some().then_some(answer));
    }

    pub(crate) fn finish(self) -> Result<(), Failure> {
        let Some(mut file) = self.file.filter(|_| !self.answers.is_empty()) else { return Ok(()) };
        file.write(draw::svg(&self.answers, &self.style).as_bytes())?;
        file.finish()
    }
}

/// Standard output, or a file that appears whole or not at all.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write + Send + Sync>>,
    path: PathBuf,
    /// Where a regular file is written until it is finished.
    draft: Option<TempPath>,
    pub(crate) is_terminal: bool,
    is_untouched: bool,
}

impl Output {
    /// Refuses to write over any of `inputs`.
    pub(crate) fn open(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let new = |writer: Box<dyn Write + Send + Sync>, path: &Path, draft, is_terminal| Self {
            writer: BufWriter::with_capacity(1 << 16, writer),
            path: path.to_owned(),
            draft,
            is_terminal,
            is_untouched: true,
        };
        let Some(path) = path.filter(|&path| path != "-") else {
            let is_terminal = io::stdout().is_terminal();
            return Ok(new(Box::new(io::stdout()), "standard output".as_ref(), None, is_terminal));
        };
        let fail = |cause: io::Error| Failure::of_file(path, &cause);
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            // A device or a pipe cannot be replaced, and holds nothing to lose.
            return Ok(new(Box::new(File::create(path).map_err(fail)?), path, None, false));
        }
        if inputs.iter().any(|input| is_same_file(input, path)) {
            let message =
                format!("{} is also an input or an output; choose another name", path.display());
            return Err(Failure::Usage(message));
        }
        // Through a link, the file that it points to is the one to replace.
        let target = path.canonicalize().or_else(|_| std::path::absolute(path)).map_err(fail)?;
        let folder = target.parent().unwrap_or(&target);
        let create = |draft: &Path| File::create_new(draft);
        let draft = tempfile::Builder::new().prefix(".gridproof-").make_in(folder, create);
        let (file, draft) = draft.map_err(fail)?.into_parts();
        if let Some(existing) = existing {
            fs::set_permissions(&draft, existing.permissions()).map_err(fail)?;
        }
        Ok(new(Box::new(file), &target, Some(draft), false))
    }

    pub(crate) fn wants_colour(&self) -> bool {
        self.is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if bytes.is_empty() { Ok(()) } else { self.write_with(|writer| writer.write_all(bytes)) }
    }

    pub(crate) fn write_with(
        &mut self,
        write: impl FnOnce(&mut BufWriter<Box<dyn Write + Send + Sync>>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.is_untouched = false;
        write(&mut self.writer)
            .and_then(|()| if self.is_terminal { self.writer.flush() } else { Ok(()) })
            .map_err(|cause| Failure::of_file(&self.path, &cause))
    }

    /// Puts the file in place. If nothing was written, an older file is left as it was.
    pub(crate) fn finish(mut self) -> Result<(), Failure> {
        self.writer.flush().map_err(|cause| Failure::of_file(&self.path, &cause))?;
        drop(self.writer);
        match self.draft.filter(|_| !self.is_untouched) {
            Some(draft) => draft
                .persist(&self.path)
                .map_err(|cause| Failure::of_file(&self.path, &cause.error)),
            None => Ok(()),
        }
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path: &Path| match path == "-" {
        true => same_file::Handle::stdin().ok(),
        // Opening a pipe a second time could wait for ever.
        false => path.is_file().then(|| same_file::Handle::from_path(path).ok()).flatten(),
    };
    std::path::absolute(one).ok() == std::path::absolute(other).ok()
        || identity(one).is_some_and(|found| Some(found) == identity(other))
}
