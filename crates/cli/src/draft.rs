//! A file that has no name until it is whole, so that however the program ends, no part of it is
//! left behind.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

pub(crate) struct Draft {
    file: File,
    target: PathBuf,
    /// Whether the system can give the file itself a name, with no copy.
    is_linkable: bool,
}

/// Each path on the way through some links, the last being the file itself, which need not exist.
pub(crate) fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(std::path::absolute(path).ok(), next).take(MOST_LINKS)
}

impl Draft {
    /// Through a link, the file that it points to is the one to replace.
    pub(crate) fn new(path: &Path) -> io::Result<Self> {
        let target = links(path).last().filter(|last| !last.is_symlink());
        let target = target.ok_or_else(|| io::Error::other("this is a loop of links"))?;
        if let Ok(existing) = target.metadata() {
            // Replacing a file needs only the right to write in its folder, so ask the file itself.
            if existing.permissions().readonly() {
                return Err(io::Error::other("the file is read-only"));
            }
            File::options().write(true).open(&target)?;
        }
        let folder = target.parent().unwrap_or(&target);
        Ok(match linkable(folder) {
            Some(file) => Self { file, target, is_linkable: true },
            None => Self { file: tempfile::tempfile_in(folder)?, target, is_linkable: false },
        })
    }

    pub(crate) fn writer(&self) -> io::Result<File> {
        self.file.try_clone()
    }

    /// What has been written.
    pub(crate) fn into_reader(mut self) -> io::Result<File> {
        self.file.rewind().map(|()| self.file)
    }

    /// Puts the file in place, with the permissions of the one that it replaces.
    pub(crate) fn publish(mut self) -> io::Result<()> {
        let mut named = tempfile::Builder::new();
        let (named, folder) =
            (named.prefix(".gridproof-"), self.target.parent().unwrap_or(&self.target));
        let linked =
            self.is_linkable.then(|| named.make_in(folder, |name| link(&self.file, name)).ok());
        let name = match linked.flatten() {
            Some(linked) => linked.into_temp_path(),
            None => {
                let mut copy = named.make_in(folder, |name| File::create_new(name))?;
                self.file.rewind()?;
                io::copy(&mut self.file, copy.as_file_mut())?;
                copy.into_temp_path()
            }
        };
        if let Ok(existing) = self.target.metadata() {
            fs::set_permissions(&name, existing.permissions())?;
        }
        name.persist(&self.target).map_err(|cause| cause.error)
    }
}

#[cfg(target_os = "linux")]
fn linkable(folder: &Path) -> Option<File> {
    use rustix::fs::{Mode, OFlags, open};
    let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
    open(folder, flags, Mode::from_raw_mode(0o666)).ok().map(File::from)
}

#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    let own = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
    Ok(linkat(CWD, own, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn linkable(_: &Path) -> Option<File> {
    None
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
