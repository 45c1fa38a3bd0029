//! Collisions of an ellipse that moves with one that stands still.
//!
//! [`geometry::cast`](crate::geometry::cast) finds the exact touch. This module finds a time at
//! which the caller can stop in `f32`:
//!
//! | The exact path | Result |
//! |---|---|
//! | Starts in the other | Time 0 if it goes deeper |
//! | Runs into it | A time at which a last bit of room is left |
//! | Misses it, or slides along it | Nothing, unless rounding takes the end in. Then a time just under 1. |
//!
//! The last row keeps the rounding of a slide's many steps from adding up to a sinking.

use super::rounding::{last_bit, least_gap, widen};
use crate::geometry::cast::{Contact, Crossing, contact};
use crate::geometry::collision::{overlap, push, size};
use crate::geometry::{Oval, Point};
use crate::math::{clamp, least, most, sqrt};
use crate::{Ellipse, Hit};

/// A motion whose angle to a surface has at most this sine slides along it. Taking the normal's
/// part out of a motion in `f32` leaves about a tenth of that.
const SLIDE: f64 = 1e-6;
/// A body is in contact within this many times the room that a cast leaves.
const NEAR: f64 = 8.0;
/// Over this many times that room, a slope of a degree rises by a last bit or more.
const LONG_WAY: f64 = 64.0;
/// Where pushes are equally short, a step of this share of the largest radius picks the one that
/// the motion shortens.
const TIE_BREAK: f64 = 1e-8;

impl Ellipse {
    /// The first touch with `other`'s fill as `self` moves by `motion`, however fast and however
    /// thin they are. The normal points out of `other`.
    ///
    /// The time is rounded so that `self`, translated by time × motion, does not yet
    /// [overlap](Self::overlaps). If the two overlap at the start, it is a hit at time 0 when the
    /// motion goes deeper, and `None` when it does not. An invalid ellipse or a motion that is not
    /// finite gives `None`.
    ///
    /// ```
    /// use ellipsa::{Ellipse, Line};
    ///
    /// let (ball, wall) = (Ellipse::circle(0.0, 0.0, 5.0), Line::new([55.0, -9.0], [55.0, 9.0]));
    /// let hit = ball.cast([200.0, 0.0], wall.into()).unwrap();
    /// assert!((hit.time() - 0.25).abs() < 1e-6);
    /// assert_eq!((hit.point(), hit.normal()), ([55.0, 0.0], [-1.0, 0.0]));
    /// assert!(!ball.translated(200.0 * hit.time(), 0.0).overlaps(wall.into()));
    /// ```
    #[inline]
    pub fn cast(self, motion: impl Into<[f32; 2]>, other: Self) -> Option<Hit> {
        let motion = motion.into();
        if self.passes_far_from(motion, other) { None } else { self.cast_nearby(motion, other) }
    }

    /// Whether the circles round the two stay apart by more than rounding.
    #[inline]
    pub(super) fn passes_far_from(self, motion: [f32; 2], other: Self) -> bool {
        let (start, motion) = (widen(self.center()), widen(motion));
        let offset = widen(other.center()) - start;
        let reach = f64::from(self.longer_radius()) + f64::from(other.longer_radius());
        // The nearest place is at time `part / whole`. Both sides are multiplied by `whole`.
        let (ahead, whole) = (offset.dot(motion), motion.dot(motion));
        let part = clamp(ahead, 0.0, whole);
        let near = 1.01 * reach * reach + 1e-10 * start.dot(start) + 1e-80;
        ((1.0 - 1e-10) * offset.dot(offset) - near) * whole > part * (2.0 * ahead - part)
    }

    fn cast_nearby(self, motion: [f32; 2], other: Self) -> Option<Hit> {
        let length = widen(motion).length();
        if !(self.is_valid() && other.is_valid() && length > 0.0 && length.is_finite()) {
            return None;
        }
        let (ovals, direction) = ([self.into(), other.into()], widen(motion) * (1.0 / length));
        Cast { moving: self, fixed: other, ovals, motion, length, direction, size: size(ovals) }
            .run()
    }
}

struct Cast {
    moving: Ellipse,
    fixed: Ellipse,
    /// Those two, in that order.
    ovals: [Oval; 2],
    motion: [f32; 2],
    /// Of the motion.
    length: f64,
    direction: Point,
    /// The largest radius.
    size: f64,
}

/// A [`Contact`] as the moving centre meets it.
#[derive(Clone, Copy)]
struct Touch {
    contact: Contact,
    /// The moving centre at the touch.
    center: Point,
    /// The sine of the angle at which the path comes in.
    steepness: f64,
}

impl Touch {
    fn new(ovals: [Oval; 2], direction: Point) -> Option<Self> {
        let contact = contact(ovals, direction)?;
        let steepness = most(-direction.dot(contact.crossing.normal), 0.0);
        Some(Self { contact, center: ovals[1].center + contact.offset, steepness })
    }

    fn is_reached_by(&self, length: f64) -> bool {
        (0.0..=length).contains(&self.contact.crossing.distance)
    }

    /// How far before the touch the two are `gap` apart, if they curve there as they do at it.
    fn lead(&self, gap: f64) -> f64 {
        let radius = self.contact.radius;
        let (rise, room) = (radius * self.steepness, gap * (2.0 * radius + gap));
        room / (rise + sqrt(rise * rise + room))
    }
}

impl Cast {
    fn run(&self) -> Option<Hit> {
        let touch = Touch::new(self.ovals, self.direction);
        // A tangent that lies well ahead parts the two, which spares the test.
        let may_overlap = touch.is_some_and(|Touch { contact, steepness, .. }| {
            contact.crossing.distance * steepness <= least_gap(self.size)
        });
        if may_overlap && self.moving.overlaps(self.fixed) {
            return self.hit_at_start();
        }
        touch.and_then(|touch| self.hit_on_the_way(touch)).or_else(|| self.hit_at_end())
    }

    fn hit_at_start(&self) -> Option<Hit> {
        let [moving, fixed] = self.ovals;
        let center = moving.center + self.direction * (TIE_BREAK * self.size);
        let normal = push([Oval { center, ..moving }, fixed])?.normal;
        if self.slides_or_leaves(normal) {
            return None;
        }
        // They touch where they would after the push.
        let point = contact(self.ovals, normal * -1.0)?.crossing.point;
        Some(Hit::new(0.0, point, normal))
    }

    fn hit_on_the_way(&self, touch: Touch) -> Option<Hit> {
        let Crossing { distance, point, normal } = touch.contact.crossing;
        if !touch.is_reached_by(self.length) {
            return None;
        }
        if self.slides_or_leaves(normal) && self.is_near(self.moving, touch) {
            return None;
        }
        // At a shallow angle the full room may lie far back, past the end of a flat side.
        let lead = least(touch.lead(self.room(touch)), NEAR * self.room(touch));
        Some(Hit::new(self.clear_time(touch, distance - lead, 0.25 * lead), point, normal))
    }

    /// The hit of a path that ends in the other only because its end is rounded.
    fn hit_at_end(&self) -> Option<Hit> {
        let touch = self.touch_at_end()?;
        let Crossing { point, normal, .. } = touch.contact.crossing;
        // Along a slope, every few last bits of the way round to a place that is clear.
        let step = last_bit(touch.center, self.direction);
        let time = self.clear_time(touch, self.length, 0.5 * step);
        let room = self.room(touch);
        let sticks = time < 0.125 && self.length > LONG_WAY * room && self.slides_or_leaves(normal);
        if !sticks {
            return (time < 1.0).then(|| Hit::new(time, point, normal));
        }
        // A surface a hair off level or diagonal has no such place. A body then sinks by a last bit.
        // One so thin that it would go through gets a normal along which the slide draws away.
        let rise = room + SLIDE * self.length;
        let leaning = normal - self.direction * (rise / self.length);
        let normal = leaning * (1.0 / leaning.length());
        (rise >= self.way_in(touch)).then(|| Hit::new(time, point, normal))
    }

    /// Where the way to the rounded end goes through the other, or comes too close to it to be
    /// sure that they are apart.
    fn touch_at_end(&self) -> Option<Touch> {
        let end = self.moved(1.0);
        let way = widen(end.center()) - self.ovals[0].center;
        let length = Some(way.length()).filter(|&length| length > 0.0 && length.is_finite())?;
        let touch = Touch::new(self.ovals, way * (1.0 / length));
        if let Some(touch) = touch.filter(|touch| touch.is_reached_by(length)) {
            return self.is_near(end, touch).then_some(touch);
        }
        let normal = push(self.grown(end, least_gap(self.size)))?.normal;
        Touch::new(self.grown(end, 0.0), normal * -1.0).filter(|_| way.dot(normal) < 0.0)
    }

    fn slides_or_leaves(&self, normal: Point) -> bool {
        self.direction.dot(normal) >= -SLIDE
    }

    /// Whether only rounding, or the tilt of a slide, keeps it from the fixed one.
    fn is_near(&self, moved: Ellipse, touch: Touch) -> bool {
        let slack = NEAR * self.room(touch) + SLIDE * least(self.length, self.size);
        overlap(self.grown(moved, slack))
    }

    /// The two ovals, with the first moved and its radii longer by `slack`.
    fn grown(&self, moved: Ellipse, slack: f64) -> [Oval; 2] {
        let [oval @ Oval { a, b, .. }, fixed] = self.ovals;
        [Oval { center: widen(moved.center()), a: a + slack, b: b + slack, ..oval }, fixed]
    }

    /// The gap that outlasts the rounding of the time, the move and the centre.
    fn room(&self, touch: Touch) -> f64 {
        let (normal, way) = (touch.contact.crossing.normal, touch.center - self.ovals[0].center);
        last_bit(touch.center, normal) + last_bit(way, normal) + 2.0 * least_gap(self.size)
    }

    /// A depth past the touch at which the moving one is still far from coming out beyond.
    fn way_in(&self, touch: Touch) -> f64 {
        0.5 * touch.contact.offset.dot(touch.contact.crossing.normal)
    }

    /// The time at `distance`, or at the first of ever longer steps back that is clear.
    fn clear_time(&self, touch: Touch, distance: f64, step: f64) -> f32 {
        let mut distance = least(distance, self.length);
        let mut step = most(step, f64::from(f32::EPSILON) * distance);
        while distance > 0.0 {
            let time = (distance / self.length) as f32;
            let moved = self.moved(time);
            let offset = widen(moved.center()) - self.ovals[1].center;
            let gap = (offset - touch.contact.offset).dot(touch.contact.crossing.normal);
            // Short of the tangent it is clear. Past it, it may be beside the curve.
            let is_beside =
                || gap > -self.way_in(touch) && !overlap(self.grown(moved, least_gap(self.size)));
            if gap > least_gap(self.size) || is_beside() {
                return time;
            }
            distance -= step;
            step *= 1.25;
        }
        0.0
    }

    /// As the caller will work it out.
    fn moved(&self, time: f32) -> Ellipse {
        self.moving.translated(time * self.motion[0], time * self.motion[1])
    }
}
