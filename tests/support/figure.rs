//! A smooth shape as plain numbers, which the oracles can read and a failure can print as Rust.

use std::fmt;

use ellipsa::{Ellipse, Shape, Stroke};

#[derive(Clone, Copy)]
pub struct Figure {
    pub center: [f32; 2],
    pub radii: [f32; 2],
    pub angle: f32,
    pub form: Form,
}

#[derive(Clone, Copy)]
pub enum Form {
    Fill,
    Pie(Slice),
    Chord(Slice),
    /// The hole, and the slice if it is a segment.
    Ring(f32, Option<Slice>),
    Stroke(Pen),
    Arc(Slice, Pen),
}

#[derive(Clone, Copy)]
pub struct Slice {
    pub start: f32,
    pub sweep: f32,
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub width: f32,
    pub side: Side,
    pub round: bool,
    /// The lengths on and off.
    pub dashes: Option<[f32; 2]>,
    pub offset: f32,
}

#[derive(Clone, Copy, Debug)]
pub enum Side {
    Centered,
    Inside,
    Outside,
}

impl Figure {
    pub fn ellipse(&self) -> Ellipse {
        let ([cx, cy], [rx, ry]) = (self.center, self.radii);
        Ellipse::new(cx, cy, rx, ry).rotated(self.angle)
    }

    pub fn shape(&self) -> Shape {
        let ellipse = self.ellipse();
        match self.form {
            Form::Fill => ellipse.fill(),
            Form::Pie(slice) => ellipse.pie(slice.start, slice.sweep),
            Form::Chord(slice) => ellipse.chord(slice.start, slice.sweep),
            Form::Ring(hole, None) => ellipse.ring(hole),
            Form::Ring(hole, Some(slice)) => ellipse.ring_segment(hole, slice.start, slice.sweep),
            Form::Stroke(pen) => ellipse.stroke(pen.stroke()),
            Form::Arc(slice, pen) => ellipse.arc(slice.start, slice.sweep, pen.stroke()),
        }
    }

    /// Every float argument of the shape.
    pub fn numbers(&mut self) -> Vec<&mut f32> {
        let mut numbers = vec![&mut self.angle];
        let (slice, pen) = match &mut self.form {
            Form::Ring(hole, slice) => {
                numbers.push(hole);
                (slice.as_mut(), None)
            }
            Form::Fill => (None, None),
            Form::Pie(slice) | Form::Chord(slice) => (Some(slice), None),
            Form::Stroke(pen) => (None, Some(pen)),
            Form::Arc(slice, pen) => (Some(slice), Some(pen)),
        };
        numbers.extend(self.center.iter_mut().chain(&mut self.radii));
        if let Some(Slice { start, sweep }) = slice {
            numbers.extend([start, sweep]);
        }
        if let Some(Pen { width, dashes, offset, .. }) = pen {
            numbers.extend([width, offset]);
            numbers.extend(dashes.iter_mut().flatten());
        }
        numbers
    }
}

impl Form {
    pub fn slice(self) -> Option<Slice> {
        match self {
            Self::Pie(slice) | Self::Chord(slice) | Self::Arc(slice, _) => Some(slice),
            Self::Ring(_, slice) => slice,
            Self::Fill | Self::Stroke(_) => None,
        }
    }

    pub fn pen(self) -> Option<Pen> {
        match self {
            Self::Stroke(pen) | Self::Arc(_, pen) => Some(pen),
            Self::Fill | Self::Pie(_) | Self::Chord(_) | Self::Ring(..) => None,
        }
    }
}

impl Pen {
    /// A solid pen with flat ends.
    pub fn plain(width: f32, side: Side) -> Self {
        Self { width, side, round: false, dashes: None, offset: 0.0 }
    }

    /// The signed distances from the curve of the stroke's inner and outer edge.
    pub fn edges(self) -> [f64; 2] {
        let width = f64::from(self.width);
        match self.side {
            Side::Centered => [-width / 2.0, width / 2.0],
            Side::Inside => [-width, 0.0],
            Side::Outside => [0.0, width],
        }
    }

    pub fn stroke(self) -> Stroke {
        let mut stroke = match self.side {
            Side::Centered => Stroke::new(self.width),
            Side::Inside => Stroke::new(self.width).inside(),
            Side::Outside => Stroke::new(self.width).outside(),
        };
        if self.round {
            stroke = stroke.round_caps();
        }
        self.dashes.map_or(stroke, |[on, off]| stroke.dashed(on, off)).dash_offset(self.offset)
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([cx, cy], [rx, ry], angle) = (self.center, self.radii, self.angle);
        write!(f, "Ellipse::new({cx:?}, {cy:?}, {rx:?}, {ry:?}).rotated({angle:?})")?;
        match self.form {
            Form::Fill => write!(f, ".fill()"),
            Form::Pie(slice) => write!(f, ".pie({slice})"),
            Form::Chord(slice) => write!(f, ".chord({slice})"),
            Form::Ring(hole, None) => write!(f, ".ring({hole:?})"),
            Form::Ring(hole, Some(slice)) => write!(f, ".ring_segment({hole:?}, {slice})"),
            Form::Stroke(pen) => write!(f, ".stroke({pen})"),
            Form::Arc(slice, pen) => write!(f, ".arc({slice}, {pen})"),
        }
    }
}

impl fmt::Display for Slice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}, {:?}", self.start, self.sweep)
    }
}

impl fmt::Display for Pen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = match self.side {
            Side::Centered => "",
            Side::Inside => ".inside()",
            Side::Outside => ".outside()",
        };
        let caps = if self.round { ".round_caps()" } else { "" };
        write!(f, "Stroke::new({:?}){side}{caps}", self.width)?;
        if self.offset != 0.0 {
            write!(f, ".dash_offset({:?})", self.offset)?;
        }
        self.dashes.map_or(Ok(()), |[on, off]| write!(f, ".dashed({on:?}, {off:?})"))
    }
}
