//! Writes a file as `File::create` would, but in one step wherever a rename gives the same result.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{format, process};

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opening refuses what `File::create` would, such as a directory or a read-only file.
    let old = match File::options().write(true).open(path) {
        Ok(file) if file.metadata().is_ok_and(|metadata| metadata.is_file()) => Some(file),
        // A pipe or a device, which must be opened only once.
        Ok(mut file) => return file.write_all(bytes),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    if let Some(name) = follow_links(path)
        && replace(&name, old, bytes)?
    {
        return Ok(());
    }
    match overwrite(path, bytes) {
        // Some file systems take a file only from its start.
        Err(error) if !is_lack_of_room(&error) => fs::write(path, bytes),
        written => written,
    }
}

/// The name that `path` leads to, whether or not a file has it. There is none if it is a folder's,
/// or if the way leads through a descriptor, whose holder would be left with the old file.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = ends_in_a_name(path).then(|| std::path::absolute(path))?.ok()?;
    for _ in 0..=MAX_LINKS {
        let folder = fs::canonicalize(path.parent()?).ok()?;
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = ends_in_a_name(&target).then(|| folder.join(target))?,
            Err(_) => return Some(path),
        }
    }
    None
}

/// `Path` passes over a last `/` or `/.`, by which the system knows that a folder is meant.
fn ends_in_a_name(path: &Path) -> bool {
    let written = path.as_os_str().as_encoded_bytes();
    path.file_name().is_some_and(|name| written.ends_with(name.as_encoded_bytes()))
}

/// Writes a new file and renames it to `name`. Gives false, with nothing changed, if that is not
/// allowed or would show. A failure that writing in place would meet too is an error.
fn replace(name: &Path, old: Option<File>, bytes: &[u8]) -> io::Result<bool> {
    let (temporary, mut file) = match create_beside(name, old.is_some()) {
        Ok(created) => created,
        Err(error) if is_lack_of_room(&error) => return Err(error),
        Err(_) => return Ok(false),
    };
    let written = match old.map_or(Ok(true), |old| take_after(&file, &old)) {
        Ok(true) => file.write_all(bytes).map(|()| true),
        Ok(false) | Err(_) => Ok(false),
    };
    drop(file);
    let replaced = written.map(|written| written && fs::rename(&temporary, name).is_ok());
    if !matches!(replaced, Ok(true)) {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    replaced
}

/// Whoever opens a file may read it from then on, so one that is to get another's mode starts private.
fn create_beside(name: &Path, is_private: bool) -> io::Result<(PathBuf, File)> {
    static SAVES: AtomicUsize = AtomicUsize::new(0);
    let mut options = File::options();
    options.write(true).create_new(true);
    if is_private {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    loop {
        let serial = SAVES.fetch_add(1, Ordering::Relaxed);
        let path = name.with_file_name(format!(".ellipsa-{}-{serial}.tmp", process::id()));
        match options.open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            created => return Ok((path, created?)),
        }
    }
}

/// Gives `file` the owner, group and mode of the `old` one, and says if nothing else tells them apart.
#[cfg(any(target_os = "linux", target_os = "android"))]
fn take_after(file: &File, old: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let (now, wanted) = (file.metadata()?, old.metadata()?);
    // The mode comes last, as it would let in those whom the folder's default ACL names.
    if wanted.nlink() > 1 || !super::attributes::are_equal(file, old) {
        return Ok(false);
    }
    if (now.uid(), now.gid()) != (wanted.uid(), wanted.gid()) {
        fchown(file, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    file.set_permissions(wanted.permissions()).map(|()| true)
}

/// The standard library cannot read an ACL here, so any file may have one.
#[cfg(not(any(target_os = "linux", target_os = "android")))]
fn take_after(_: &File, _: &File) -> io::Result<bool> {
    Ok(false)
}

/// Writes in place. What lies past the old end goes first, so that a full disk stops it while the
/// old bytes are still there.
fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).create(true).truncate(false).open(path)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    let (head, tail) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    file.write_all(tail).inspect_err(|_| drop(file.set_len(old_length)))?;
    file.rewind()?;
    file.write_all(head)?;
    file.set_len(bytes.len() as u64)
}

fn is_lack_of_room(error: &io::Error) -> bool {
    use ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
    matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge)
}
