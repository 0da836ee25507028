//! Reading inputs, and writing outputs so that nothing is lost.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use gridproof::{Input, limits};
use tempfile::TempPath;

use crate::status::Failure;

fn failure(path: &Path, cause: &io::Error) -> Failure {
    Failure::Usage(match cause.kind() {
        io::ErrorKind::BrokenPipe => return Failure::ClosedPipe,
        io::ErrorKind::NotFound => format!("no such file or folder: {}", path.display()),
        _ => format!("{}: {cause}", path.display()),
    })
}

/// Reads a file, or standard input for `-`, up to the limit on inputs.
pub(crate) fn read(path: &Path) -> Result<Input, Failure> {
    let is_stdin = path == "-";
    let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
    let too_large = || {
        Failure::Usage(format!(
            "{name} is larger than the limit of {} MiB",
            limits::INPUT_BYTES >> 20
        ))
    };
    let fail = |cause: io::Error| failure(name.as_ref(), &cause);
    let (mut source, size): (Box<dyn Read>, u64) = match is_stdin {
        true => (Box::new(io::stdin()), 0),
        false => {
            let file = File::open(path).map_err(fail)?;
            let size = file.metadata().map_err(fail)?.len();
            (Box::new(file), size)
        }
    };
    if size > limits::INPUT_BYTES as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    (&mut source).take(limits::INPUT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(fail)?;
    if bytes.len() > limits::INPUT_BYTES { Err(too_large()) } else { Ok(Input::file(name, bytes)) }
}

/// Puts a file's contents in place of an argument that names one, and returns its path.
pub(crate) fn load(input: &mut Input) -> Result<Option<PathBuf>, Failure> {
    let argument = String::from_utf8_lossy(input.bytes()).into_owned();
    let path = PathBuf::from(&argument);
    // Boards such as `../..` are also the names of folders.
    let is_file = path.metadata().is_ok_and(|found| !found.is_dir());
    if argument != "-" && !is_file && is_typed_out(&argument) {
        return Ok(None);
    }
    *input = read(&path)?;
    Ok(Some(path))
}

/// Whether an argument is a puzzle, even a mistyped one, and not a mistyped path.
fn is_typed_out(argument: &str) -> bool {
    let is_foreign = |c: char| c.is_alphabetic() && !"xoXO".contains(c);
    let foreign = argument.chars().filter(|&c| is_foreign(c)).count();
    let has_extension = argument.rsplit_once('.').is_some_and(|(_, extension)| {
        extension.len() <= 5
            && extension.starts_with(is_foreign)
            && extension.chars().all(char::is_alphanumeric)
            && extension.chars().filter(|&c| is_foreign(c)).count() + 1 >= extension.len().max(2)
    });
    let is_id = argument.starts_with(|c: char| c.is_ascii_digit()) && argument.contains([':', '#']);
    ["on", "off", "same"].iter().any(|word| argument.eq_ignore_ascii_case(word))
        || argument.contains('\n')
        || argument.starts_with(['[', '(', '{'])
        || is_id
        || (!has_extension && (foreign == 0 || (foreign <= 2 && 3 * foreign <= argument.len())))
}

/// Standard output, or a file that appears whole or not at all.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write + Send + Sync>>,
    path: PathBuf,
    /// Where a regular file is written until it is finished.
    draft: Option<TempPath>,
    is_terminal: bool,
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
        let fail = |cause: io::Error| failure(path, &cause);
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
        self.write_with(|writer| writer.write_all(bytes))
    }

    pub(crate) fn write_with(
        &mut self,
        write: impl FnOnce(&mut BufWriter<Box<dyn Write + Send + Sync>>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.is_untouched = false;
        write(&mut self.writer)
            .and_then(|()| if self.is_terminal { self.writer.flush() } else { Ok(()) })
            .map_err(|cause| failure(&self.path, &cause))
    }

    /// Puts the file in place. If nothing was written, an older file is left as it was.
    pub(crate) fn finish(mut self) -> Result<(), Failure> {
        self.writer.flush().map_err(|cause| failure(&self.path, &cause))?;
        drop(self.writer);
        match self.draft.filter(|_| !self.is_untouched) {
            Some(draft) => {
                draft.persist(&self.path).map_err(|cause| failure(&self.path, &cause.error))
            }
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
