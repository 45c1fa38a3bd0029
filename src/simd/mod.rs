//! The choice of instruction set, and the vector types behind it.

#[cfg(target_arch = "aarch64")]
mod aarch64;
mod buffer;
mod lanes;
mod portable;
#[cfg(test)]
mod sixteen;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use core::fmt;

pub(crate) use buffer::{Buffer, List};
pub(crate) use lanes::{Floats, Ints, Lane, Lanes, MAX_LANES, TABLE};
pub(crate) use portable::Portable;
#[cfg(test)]
pub(crate) use sixteen::Sixteen;

/// An instruction set that this CPU has: `portable`, `avx2` or `avx512`.
///
/// A canvas uses the best one unless [`Canvas::with_simd`](crate::Canvas::with_simd) says
/// otherwise. All of them draw the same pixels. Without the `std` feature the CPU is not asked,
/// and the levels are those that the build's target features guarantee.
///
/// ```
/// use ellipsa::Simd;
///
/// let levels: Vec<Simd> = Simd::available().collect();
/// assert_eq!(levels[0].to_string(), "portable");
/// assert_eq!(levels.last(), Some(&Simd::best()));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Simd(Level);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Level {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    X86(x86::Extension),
}

/// Work that can be done with any back end.
pub(crate) trait Task {
    fn run<L: Lanes>(self);
}

impl Simd {
    /// The widest level of this CPU.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self(Level::Portable))
    }

    /// Every level of this CPU, from `portable` up to [`best`](Self::best).
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = core::iter::once(Level::Portable);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let levels = levels.chain(x86::Extension::available().map(Level::X86));
        levels.map(Self)
    }

    #[inline(always)]
    pub(crate) fn run(self, task: impl Task) {
        match self.0 {
            Level::Portable => task.run::<Portable>(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Level::X86(extension) => extension.run(task),
        }
    }
}

impl Default for Simd {
    fn default() -> Self {
        Self::best()
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            Level::Portable => "portable",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Level::X86(extension) => extension.name(),
        })
    }
}

impl fmt::Debug for Simd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Simd({self})")
    }
}
