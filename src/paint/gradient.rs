//! Gradients as plain values. They are checked here, so no later stage sees a NaN.

use alloc::vec::Vec;
use core::fmt;

use super::{Color, Fill, Paint};
use crate::geometry::Point;
use crate::math::most;

/// The most stops that a gradient has.
pub(super) const MAX_STOPS: usize = 8;

/// How far from the centre to the rim a focus may be.
const FURTHEST_FOCUS: f64 = 0.99;

/// Two to eight colours at positions along a scale, t. [`radial`](Self::radial),
/// [`sweep`](Self::sweep) and [`linear`](Self::linear) lay that scale over whatever shape is drawn,
/// so one paint serves every position, size and rotation. A smooth shape carries it through
/// [`Shape::transformed`](crate::Shape::transformed).
///
/// ```
/// use ellipsa::{Color, Ellipse, Framebuffer, Gradient, Paint};
///
/// // Solid to 0.6 of the way out, and then fading.
/// const SHADOW: Paint = Gradient::new([(0.6, Color::BLACK), (1.0, Color::TRANSPARENT)]).radial();
///
/// let mut frame = Framebuffer::new(160, 120)?;
/// frame.canvas().clear(Color::WHITE);
/// frame.canvas().draw(Ellipse::new(80.0, 60.0, 40.0, 15.0).fill(), SHADOW);
/// assert_eq!(frame.pixels()[60 * 160 + 100], 0);
/// # Ok::<(), ellipsa::Error>(())
/// ```
///
/// A pixel takes the colour at its centre's t. Between two stops the colours are mixed
/// premultiplied, so fading to [`Color::TRANSPARENT`] has no dark fringe. Beyond the ends, the end
/// colours go on. Each channel is within 1/255 of that, plus what a shift of 1/64 pixel would change.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Gradient {
    /// In order. Those past `len` are blank.
    stops: [(Finite, Color); MAX_STOPS],
    /// 0 if a number was not finite.
    len: u8,
}

/// A gradient, and how it lies on a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Graded {
    pub(super) gradient: Gradient,
    pub(super) course: Course,
    pub(super) dithered: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Course {
    Radial,
    Focal { x: Finite, y: Finite },
    Sweep { start: Finite, sweep: Finite },
    Linear { angle: Finite },
}

impl Course {
    /// Where t is 0 in a radial gradient, in shares of the radii.
    pub fn focus(self) -> Point {
        let Self::Focal { x, y } = self else { return Point::new(0.0, 0.0) };
        let focus = Point::new(x.get(), y.get());
        focus * (FURTHEST_FOCUS / most(focus.length(), FURTHEST_FOCUS))
    }
}

impl Gradient {
    const INVALID: Self = Self { stops: [(Finite(0), Color::TRANSPARENT); MAX_STOPS], len: 0 };

    /// Takes each stop's position and colour.
    ///
    /// Positions may lie outside 0 to 1. One that is less than an earlier one is raised to it, and
    /// equal ones make a step. With a NaN or an infinity, the gradient draws nothing.
    ///
    /// Fewer than two stops, or more than eight, do not compile:
    ///
    /// ```compile_fail,E0080
    /// # use ellipsa::{Color, Gradient};
    /// let paint = Gradient::new([(0.5, Color::RED); 9]).radial();
    /// ```
    #[inline]
    pub const fn new<const N: usize>(stops: [(f32, Color); N]) -> Self {
        const { assert!(2 <= N && N <= MAX_STOPS, "a gradient has from 2 to 8 stops") };
        let mut gradient = Self { len: N as u8, ..Self::INVALID };
        let (mut index, mut highest) = (0, f32::MIN);
        while index < N {
            let (position, color) = stops[index];
            if !position.is_finite() {
                return Self::INVALID;
            }
            if position > highest {
                highest = position;
            }
            gradient.stops[index] = (Finite::new(highest), color);
            index += 1;
        }
        gradient
    }

    /// t is 0 at the centre of the shape's ellipse and 1 on its rim, and goes on growing beyond. A
    /// [`Rect`](crate::Rect) uses the ellipse that fits in it.
    #[inline]
    pub const fn radial(self) -> Paint {
        self.along(Course::Radial)
    }

    /// t is 0 at the focus and 1 on the rim, and grows evenly along each ray from the focus.
    ///
    /// The focus is counted along the ellipse's own axes in shares of its radii, and is held within
    /// 0.99 of the way to the rim.
    ///
    /// ```
    /// use ellipsa::{Color, Ellipse, Framebuffer, Gradient};
    ///
    /// // A ball that is lit from the top left.
    /// let lit = Gradient::new([(0.0, Color::WHITE), (1.0, Color::BLUE)]).radial_from([-0.4, -0.5]);
    /// let mut frame = Framebuffer::new(100, 100)?;
    /// frame.canvas().draw(Ellipse::circle(50.5, 50.5, 40.0).fill(), lit);
    /// assert_eq!(frame.pixels()[30 * 100 + 34], 0x00FF_FFFF);
    /// # Ok::<(), ellipsa::Error>(())
    /// ```
    #[inline]
    pub const fn radial_from(self, focus: [f32; 2]) -> Paint {
        match focus {
            [0.0, 0.0] => self.radial(),
            [x, y] if x.is_finite() && y.is_finite() => {
                self.along(Course::Focal { x: Finite::new(x), y: Finite::new(y) })
            }
            _ => Self::INVALID.radial(),
        }
    }

    /// t is 0 on the ray `start` and 1 on the ray `start + sweep`, with the angles of
    /// [`Ellipse::pie`](crate::Ellipse::pie). More than a full turn counts as one.
    ///
    /// Outside the sweep a pixel takes the nearer end. An arc's round cap goes on from its own end
    /// of the arc, and never wraps to the sweep's other end.
    #[inline]
    pub const fn sweep(self, start: f32, sweep: f32) -> Paint {
        if !(start.is_finite() && sweep.is_finite()) {
            return Self::INVALID.radial();
        }
        self.along(Course::Sweep { start: Finite::new(start), sweep: Finite::new(sweep) })
    }

    /// t grows in the direction `angle` radians from the first axis of the shape's ellipse. It is 0
    /// on the tangent at the back of the ellipse, and 1 on the tangent at the front.
    #[inline]
    pub const fn linear(self, angle: f32) -> Paint {
        if !angle.is_finite() {
            return Self::INVALID.radial();
        }
        self.along(Course::Linear { angle: Finite::new(angle) })
    }

    /// A gradient of one colour is that colour, and as quick.
    #[inline]
    const fn along(self, course: Course) -> Paint {
        let (first, mut same) = (self.stops[0].1, 1);
        while same < self.len && self.stops[same as usize].1.bits == first.bits {
            same += 1;
        }
        Paint::new(if same == self.len {
            Fill::Color(first)
        } else {
            Fill::Gradient(Graded { gradient: self, course, dithered: false })
        })
    }

    #[inline]
    pub(super) fn is_opaque(&self) -> bool {
        self.stops().iter().all(|(_, color)| color.a() == 255)
    }

    /// The least distance from a stop to the next.
    pub(super) fn shortest_segment(&self) -> f64 {
        let lengths = self.stops().windows(2).map(|pair| pair[1].0.get() - pair[0].0.get());
        lengths.fold(f64::INFINITY, f64::min)
    }

    /// At least two, or none if the gradient draws nothing.
    #[inline]
    pub(super) fn stops(&self) -> &[(Finite, Color)] {
        &self.stops[..self.len.into()]
    }
}

impl Fill {
    /// As [`Paint::opacity`].
    pub(super) const fn faded(self, share: f32) -> Self {
        const fn fade(color: Color, share: f32) -> Color {
            color.with_alpha((color.a() as f32 * share.clamp(0.0, 1.0) + 0.5) as u8)
        }
        match self {
            _ if !share.is_finite() => Gradient::INVALID.radial().fill,
            Self::Color(color) => Self::Color(fade(color, share)),
            Self::Gradient(mut graded) => {
                let (stops, mut index) = (&mut graded.gradient.stops, 0);
                while index < MAX_STOPS {
                    stops[index].1 = fade(stops[index].1, share);
                    index += 1;
                }
                Self::Gradient(graded)
            }
        }
    }

    /// Only gradients have thresholds, so a colour becomes a gradient from itself to itself.
    pub(super) const fn dithered(self) -> Self {
        let (gradient, course) = match self {
            Self::Color(color) => (Gradient::new([(0.0, color), (1.0, color)]), Course::Radial),
            Self::Gradient(Graded { gradient, course, .. }) => (gradient, course),
        };
        Self::Gradient(Graded { gradient, course, dithered: true })
    }
}

impl Graded {
    /// Appends three words, and two for each stop that is in use.
    pub fn pack(&self, words: &mut Vec<u32>) {
        let (kind, first, second) = match self.course {
            Course::Radial => (0, 0, 0),
            Course::Sweep { start, sweep } => (1, start.0, sweep.0),
            Course::Linear { angle } => (2, angle.0, 0),
            Course::Focal { x, y } => (3, x.0, y.0),
        };
        let head = u32::from_le_bytes([self.gradient.len, kind, self.dithered.into(), 0]);
        words.extend([head, first, second]);
        words.extend(self.gradient.stops().iter().flat_map(|&(at, color)| [at.0, color.bits]));
    }

    /// Reads what `pack` wrote from the start of `words`.
    pub fn unpack(words: &[u32]) -> Self {
        let (first, second) = (Finite(words[1]), Finite(words[2]));
        let [len, kind, dithered, _] = words[0].to_le_bytes();
        let course = match kind {
            0 => Course::Radial,
            1 => Course::Sweep { start: first, sweep: second },
            2 => Course::Linear { angle: first },
            _ => Course::Focal { x: first, y: second },
        };
        let mut gradient = Gradient { len, ..Gradient::INVALID };
        let stops = gradient.stops.iter_mut().take(gradient.len.into());
        for (stop, &[at, bits]) in stops.zip(words[3..].as_chunks().0) {
            *stop = (Finite(at), Color { bits });
        }
        Self { gradient, course, dithered: dithered != 0 }
    }
}

impl fmt::Debug for Gradient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Gradient").field(&self.stops()).finish()
    }
}

/// The bits of a finite `f32` other than −0, which are equal when the numbers are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Finite(u32);

impl Finite {
    #[inline]
    const fn new(value: f32) -> Self {
        Self((value + 0.0).to_bits())
    }

    #[inline]
    pub fn get(self) -> f64 {
        f32::from_bits(self.0).into()
    }
}

impl fmt::Debug for Finite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f32::from_bits(self.0).fmt(f)
    }
}
