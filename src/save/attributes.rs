//! What a file has besides its owner and mode, and would lose or gain if a new one took its name.

use std::fs::File;
use std::{vec, vec::Vec};

use rustix::fs::{fgetxattr, flistxattr, ioctl_getflags};
use rustix::io::Errno;

/// Linux gives no longer list of names, and no longer value.
const MAX_BYTES: usize = 1 << 16;

/// Whether both files have the same ACL, extended attributes and flags. Attributes that cannot be
/// read are taken to differ.
pub(super) fn are_equal(one: &File, other: &File) -> bool {
    ioctl_getflags(one).ok() == ioctl_getflags(other).ok()
        && extended(one).is_some_and(|attributes| Some(attributes) == extended(other))
}

/// Each name with its value, in order. An ACL is one of them.
fn extended(file: &File) -> Option<Vec<[Vec<u8>; 2]>> {
    let (mut names, mut value) = (vec![0; MAX_BYTES], vec![0; MAX_BYTES]);
    let length = match flistxattr(file, &mut names[..]) {
        Err(Errno::NOTSUP) => 0,
        length => length.ok()?,
    };
    let mut attributes = Vec::new();
    for name in names[..length].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let length = fgetxattr(file, name, &mut value[..]).ok()?;
        attributes.push([name.to_vec(), value[..length].to_vec()]);
    }
    attributes.sort();
    Some(attributes)
}
