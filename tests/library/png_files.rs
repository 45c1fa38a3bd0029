//! `Framebuffer::save_png`, read back with a decoder.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use ellipsa::{Framebuffer, PixelFormat};

use crate::errors::assert_names;
use crate::support::oracle::blend::{pack, unpack};
use crate::support::random::Case;

/// An empty directory, removed again when dropped.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str) -> Self {
        let path =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", std::process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn names(&self) -> Vec<std::ffi::OsString> {
        fs::read_dir(&self.0).unwrap().map(|entry| entry.unwrap().file_name()).collect()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

/// Saves a frame over an older file and decodes it. `name` must be unique to the test.
pub fn round_trip(frame: &Framebuffer, name: &str) -> (png::ColorType, Vec<u8>) {
    let scratch = Scratch::new(name);
    let path = scratch.0.join("frame.png");
    fs::write(&path, "older").unwrap();
    frame.save_png(&path).unwrap();
    assert_eq!(scratch.names(), ["frame.png"]);
    let mut reader = png::Decoder::new(Cursor::new(fs::read(path).unwrap())).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    reader.finish().unwrap();
    assert_eq!((info.width as usize, info.height as usize), (frame.width(), frame.height()));
    (info.color_type, bytes)
}

#[test]
fn xrgb_is_saved_as_rgb_whatever_its_top_byte() {
    let mut frame = Framebuffer::new(13, 7).unwrap();
    frame.pixels_mut().copy_from_slice(&Case::new(1).noise(13 * 7));
    let expected = frame.pixels().iter().flat_map(|pixel| pixel.to_be_bytes().into_iter().skip(1));
    assert_eq!(round_trip(&frame, "xrgb"), (png::ColorType::Rgb, expected.collect()));
}

#[test]
fn premultiplied_formats_are_saved_with_straight_alpha() {
    for format in [PixelFormat::Argb, PixelFormat::Rgba] {
        let mut frame = Framebuffer::new(256, 256).unwrap().with_format(format);
        for (index, pixel) in frame.pixels_mut().iter_mut().enumerate() {
            let (alpha, red) = ((index / 256) as u8, index as u8);
            *pixel = pack(format, [red, alpha / 3, alpha, alpha]);
        }
        let (color_type, bytes) = round_trip(&frame, "straight");
        assert_eq!(color_type, png::ColorType::Rgba);
        for (&pixel, saved) in frame.pixels().iter().zip(bytes.chunks(4)) {
            let stored = unpack(format, pixel);
            assert_eq!(saved[3], stored[3]);
            for channel in (0..3).filter(|_| stored[3] > 0) {
                let straight =
                    (255.0 * f64::from(stored[channel]) / f64::from(stored[3])).min(255.0);
                assert!(
                    (f64::from(saved[channel]) - straight).abs() <= 0.5,
                    "{stored:?} became {saved:?}"
                );
            }
        }
    }
}

#[test]
fn a_failed_save_names_the_path_and_leaves_nothing_behind() {
    let (scratch, frame) = (Scratch::new("unwritable"), Framebuffer::new(4, 4).unwrap());
    assert_names(frame.save_png(scratch.0.join("missing").join("lost.png")), &["lost.png"]);
    fs::create_dir(scratch.0.join("folder.png")).unwrap();
    assert_names(frame.save_png(scratch.0.join("folder.png")), &["folder.png"]);
    assert_eq!(scratch.names(), ["folder.png"]);
}

#[test]
fn a_failed_save_leaves_an_existing_file_whole() {
    let scratch = Scratch::new("existing");
    let path = scratch.0.join("kept.png");
    fs::write(&path, "older").unwrap();
    // PNG has no way to hold an image without pixels.
    assert_names(Framebuffer::new(0, 4).unwrap().save_png(&path), &["kept.png"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), "older");
    assert_eq!(scratch.names(), ["kept.png"]);
}

#[cfg(unix)]
#[test]
fn a_folders_name_never_becomes_a_file() {
    let (scratch, frame) = (Scratch::new("folders"), Framebuffer::new(4, 4).unwrap());
    let link = scratch.0.join("link");
    for name in ["new/.", "new/", "new/./", "new/./.", "new//", "new/..", "new/../new"] {
        assert_names(frame.save_png(scratch.0.join(name)), &[name]);
        std::os::unix::fs::symlink(name, &link).unwrap();
        assert_names(frame.save_png(&link), &["link"]);
        fs::remove_file(&link).unwrap();
        assert!(scratch.names().is_empty(), "{name}");
    }
    frame.save_png(scratch.0.join("./new.")).unwrap();
    assert_eq!(scratch.names(), ["new."]);
}

#[cfg(unix)]
mod links_and_owners {
    use std::fs::{File, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::*;

    fn save(path: impl AsRef<Path>) {
        Framebuffer::new(4, 4).unwrap().save_png(path).unwrap();
    }

    /// Whether the file is one PNG, with nothing before or after it.
    fn is_png(path: impl AsRef<Path>) -> bool {
        let bytes = fs::read(path).unwrap();
        bytes.starts_with(b"\x89PNG") && bytes.ends_with(b"IEND\xAE\x42\x60\x82")
    }

    #[test]
    fn links_are_followed_even_to_a_file_that_is_yet_to_be() {
        let scratch = Scratch::new("links");
        let [first, second, target] =
            ["first", "inner/second", "inner/target"].map(|name| scratch.0.join(name));
        fs::create_dir(scratch.0.join("inner")).unwrap();
        symlink("inner/second", &first).unwrap();
        symlink("target", &second).unwrap();
        for _ in ["dangling", "whole"] {
            save(&first);
            assert!(first.is_symlink() && second.is_symlink() && is_png(&target));
        }

        let circle = scratch.0.join("circle");
        symlink("circle", &circle).unwrap();
        assert_names(Framebuffer::new(4, 4).unwrap().save_png(&circle), &["circle"]);
        assert!(circle.is_symlink());
    }

    #[test]
    fn every_name_of_a_file_gets_the_picture() {
        let scratch = Scratch::new("names");
        let [one, other] = ["one", "other"].map(|name| scratch.0.join(name));
        save(&one);
        let picture = fs::read(&one).unwrap();
        fs::hard_link(&one, &other).unwrap();
        for old_length in [0, 9, picture.len(), 999] {
            fs::write(&one, vec![b'x'; old_length]).unwrap();
            save(&one);
            assert_eq!(fs::read(&other).unwrap(), picture);
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_log_behind_a_descriptor_goes_on_after_the_picture() {
        use std::{io::Write, os::fd::AsRawFd};

        let scratch = Scratch::new("descriptor");
        let [path, link] = ["log", "out.png"].map(|name| scratch.0.join(name));
        let mut log = File::options().create(true).append(true).open(&path).unwrap();
        symlink(format!("/dev/fd/{}", log.as_raw_fd()), &link).unwrap();
        save(&link);
        assert!(is_png(&path));
        log.write_all(b"later").unwrap();
        assert!(fs::read(&path).unwrap().ends_with(b"later"));
    }

    #[test]
    fn a_file_is_replaced_in_one_step_and_keeps_its_owner_and_mode() {
        let scratch = Scratch::new("owner");
        let path = scratch.0.join("frame.png");
        fs::write(&path, "older").unwrap();
        fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
        // Only root may give a file away. For anyone else it stays their own.
        chown(&path, Some(65534), Some(65534)).ok();
        let identity = || fs::metadata(&path).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
        let (before, reader) = (identity(), File::open(&path).unwrap());
        save(&path);
        assert!(is_png(&path));
        assert_eq!(identity(), before);
        if cfg!(target_os = "linux") {
            assert_eq!(std::io::read_to_string(reader).unwrap(), "older");
        }
    }
}

#[cfg(target_os = "linux")]
mod access {
    use std::fs::{File, Permissions};
    use std::os::unix::fs::PermissionsExt;

    use rustix::fs::{IFlags, XattrFlags, getxattr, ioctl_getflags, ioctl_setflags, setxattr};

    use super::*;

    const ACL: &str = "system.posix_acl_access";
    const DEFAULT_ACL: &str = "system.posix_acl_default";
    const NOTE: &str = "user.note";

    /// `u::rw,u:USER:rw,g::-,m::rw,o::-`, as Linux stores it: a version, then each tag with its
    /// rights and its user.
    fn acl(user: u32) -> Vec<u8> {
        let entries = [(1, 6, !0), (2, 6, user), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
        let words = entries.into_iter().flat_map(|(tag, rights, user)| [tag | rights << 16, user]);
        [2].into_iter().chain(words).flat_map(u32::to_le_bytes).collect()
    }

    fn set(path: &Path, name: &str, value: &[u8]) {
        setxattr(path, name, value, XattrFlags::empty()).unwrap();
    }

    fn access(path: &Path) -> (u32, Option<IFlags>, [Option<Vec<u8>>; 2]) {
        let get = |name| {
            let mut value = [0; 256];
            getxattr(path, name, &mut value).ok().map(|length| value[..length].to_vec())
        };
        let flags = ioctl_getflags(File::open(path).unwrap()).ok();
        (fs::metadata(path).unwrap().permissions().mode(), flags, [ACL, NOTE].map(get))
    }

    /// Prepares two files alike, writes one through `File::create` and saves over the other.
    fn assert_as_created(name: &str, prepare: impl Fn(&Path)) {
        let [created, saved] = ["created", "saved"].map(|it| Scratch::new(&format!("{name}-{it}")));
        let [model, path] = [&created, &saved].map(|scratch| scratch.0.join("frame.png"));
        for path in [&model, &path] {
            fs::write(path, "older").unwrap();
            fs::set_permissions(path, Permissions::from_mode(0o640)).unwrap();
            prepare(path);
        }
        File::create(&model).unwrap();
        Framebuffer::new(4, 4).unwrap().save_png(&path).unwrap();
        assert!(fs::read(&path).unwrap().starts_with(b"\x89PNG"));
        assert_eq!(access(&path), access(&model), "{name}");
        assert_eq!(saved.names(), ["frame.png"]);
    }

    #[test]
    fn a_file_keeps_its_acl_attributes_and_flags() {
        assert_as_created("acl", |path| set(path, ACL, &acl(1234)));
        assert_as_created("note", |path| set(path, NOTE, b"figure 3"));
        assert_as_created("flag", |path| {
            let file = File::open(path).unwrap();
            // Not every file system has flags.
            ioctl_getflags(&file).and_then(|it| ioctl_setflags(&file, it | IFlags::NODUMP)).ok();
        });
    }

    #[test]
    fn only_a_new_file_takes_the_acl_of_its_folder() {
        let share = |path: &Path| set(path.parent().unwrap(), DEFAULT_ACL, &acl(1234));
        assert_as_created("older", share);
        assert_as_created("other", |path| {
            share(path);
            set(path, ACL, &acl(4321));
        });
        assert_as_created("newer", |path| {
            share(path);
            fs::remove_file(path).unwrap();
        });
    }
}
