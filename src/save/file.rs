//! Writes a file as `File::create` would, but in one step wherever a rename gives the same result.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{format, process};

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opening refuses what `File::create` would, such as a directory or a read-only file.
    let old = match File::options().write(true).open(path) {
        Ok(mut file) => match file.metadata() {
            Ok(metadata) if metadata.is_file() => Some(metadata),
            // A pipe or a device, which must be opened only once.
            _ => return file.write_all(bytes),
        },
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    if !old.as_ref().is_some_and(has_other_names)
        && let Some(name) = follow_links(path)
        && replace(&name, old.as_ref(), bytes)?
    {
        return Ok(());
    }
    fs::write(path, bytes)
}

/// The name that `path` leads to, whether or not a file has it. There is none if the way leads
/// through a descriptor, whose holder would be left with the old file.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..=MAX_LINKS {
        let folder = fs::canonicalize(path.parent()?).ok()?;
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Some(path),
        }
    }
    None
}

/// Writes a new file and renames it to `name`. Gives false, with nothing changed, if that is not
/// allowed. A failure that writing in place would meet too, such as a full disk, is an error.
fn replace(name: &Path, old: Option<&Metadata>, bytes: &[u8]) -> io::Result<bool> {
    let (temporary, mut file) = match create_beside(name) {
        Ok(created) => created,
        Err(error) if matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded) => {
            return Err(error);
        }
        Err(_) => return Ok(false),
    };
    let written = match old.map_or(Ok(()), |old| inherit(&file, old)) {
        Ok(()) => file.write_all(bytes).map(|()| true),
        Err(_) => Ok(false),
    };
    drop(file);
    let replaced = written.map(|written| written && fs::rename(&temporary, name).is_ok());
    if !matches!(replaced, Ok(true)) {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    replaced
}

fn create_beside(name: &Path) -> io::Result<(PathBuf, File)> {
    static SAVES: AtomicUsize = AtomicUsize::new(0);
    loop {
        let serial = SAVES.fetch_add(1, Ordering::Relaxed);
        let path = name.with_file_name(format!(".ellipsa-{}-{serial}.tmp", process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            created => return Ok((path, created?)),
        }
    }
}

/// Gives `file` the owner, group and permissions of the one that it is to replace.
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let new = file.metadata()?;
        if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
            fchown(file, Some(old.uid()), Some(old.gid()))?;
        }
    }
    file.set_permissions(old.permissions())
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

/// The standard library cannot count hard links here.
#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}
