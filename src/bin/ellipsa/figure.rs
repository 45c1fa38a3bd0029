//! One description of an ellipse that gives every shape of the library, hard or smooth.

use ellipsa::{Ellipse, PixelEllipse, Shape, Stroke};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Outline,
    Fill,
    Stroke,
    Inside,
    Outside,
    Pie,
    Chord,
    Ring,
    Segment,
    Arc,
    InsideArc,
    RoundArc,
    Dashes,
    Dots,
}

impl Style {
    pub const ALL: [Self; 14] = [
        Self::Outline,
        Self::Fill,
        Self::Stroke,
        Self::Inside,
        Self::Outside,
        Self::Pie,
        Self::Chord,
        Self::Ring,
        Self::Segment,
        Self::Arc,
        Self::InsideArc,
        Self::RoundArc,
        Self::Dashes,
        Self::Dots,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Outline => "outline",
            Self::Fill => "fill",
            Self::Stroke => "stroke",
            Self::Inside => "inside stroke",
            Self::Outside => "outside stroke",
            Self::Pie => "pie",
            Self::Chord => "chord",
            Self::Ring => "ring",
            Self::Segment => "ring segment",
            Self::Arc => "arc",
            Self::InsideArc => "inside arc",
            Self::RoundArc => "round caps",
            Self::Dashes => "dashes",
            Self::Dots => "dots",
        }
    }

    /// Whether [`Figure::width`] matters.
    pub fn has_width(self) -> bool {
        !matches!(self, Self::Outline | Self::Fill | Self::Pie | Self::Chord)
    }

    /// Whether [`Figure::slice`] matters.
    pub fn has_slice(self) -> bool {
        let is_arc = matches!(self, Self::Arc | Self::InsideArc | Self::RoundArc);
        is_arc || matches!(self, Self::Pie | Self::Chord | Self::Segment)
    }

    pub fn has_dashes(self) -> bool {
        matches!(self, Self::Dashes | Self::Dots)
    }
}

/// Lengths are `f64` because they must hold any `i32` exactly. Angles are radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub center: [f64; 2],
    pub radii: [f64; 2],
    pub angle: f32,
    /// Of strokes and arcs, and of rings along the second axis.
    pub width: f32,
    /// The start and sweep of arcs, pies, chords and segments.
    pub slice: [f32; 2],
    /// Hard edges, round the pixel that holds the centre and with whole radii.
    pub hard: bool,
}

impl Figure {
    /// The same figure with the centre and radii of the curve that is really drawn.
    pub fn snapped(self) -> Self {
        if !self.hard {
            return self;
        }
        Self {
            center: self.center.map(|value| value.floor() + 0.5),
            radii: self.radii.map(f64::round),
            ..self
        }
    }

    /// The curve that is really drawn.
    pub fn ellipse(self) -> Ellipse {
        let Self { center, radii, angle, .. } = self.snapped();
        let [center, radii] = [center, radii].map(|pair| pair.map(|value| value as f32));
        Ellipse::at(center, radii).rotated(angle)
    }

    pub fn shape(self, style: Style) -> Shape {
        self.pixel_shape(style).unwrap_or_else(|| self.region(style, 0.0))
    }

    /// The shape from a `PixelEllipse`, if the figure is hard and that has the style.
    pub fn pixel_shape(self, style: Style) -> Option<Shape> {
        let Self { center, radii, slice: [start, sweep], .. } =
            self.hard.then(|| self.snapped())?;
        let [[x, y], [rx, ry]] = [center, radii].map(|pair| pair.map(|v| v.floor() as i32));
        let ellipse = PixelEllipse::new(x, y, rx, ry).rotated(self.angle);
        let width = (self.width.round() as u32).max(1);
        match style {
            Style::Outline => Some(ellipse.outline()),
            Style::Fill => Some(ellipse.fill()),
            Style::Inside => Some(ellipse.stroke(width)),
            Style::InsideArc => Some(ellipse.arc(start, sweep, width)),
            Style::Pie => Some(ellipse.pie(start, sweep)),
            _ => None,
        }
    }

    /// The shape from an `Ellipse`, aliased if the figure is hard.
    pub fn region(self, style: Style, dash_offset: f32) -> Shape {
        let (ellipse, [start, sweep]) = (self.ellipse(), self.slice);
        let stroke = Stroke::new(self.width).dash_offset(dash_offset);
        let hole = (1.0 - self.width / ellipse.radii()[1]).max(0.0);
        let shape = match style {
            Style::Outline => ellipse.stroke(1.0),
            Style::Fill => ellipse.fill(),
            Style::Stroke => ellipse.stroke(stroke),
            Style::Inside => ellipse.stroke(stroke.inside()),
            Style::Outside => ellipse.stroke(stroke.outside()),
            Style::Pie => ellipse.pie(start, sweep),
            Style::Chord => ellipse.chord(start, sweep),
            Style::Ring => ellipse.ring(hole),
            Style::Segment => ellipse.ring_segment(hole, start, sweep),
            Style::Arc => ellipse.arc(start, sweep, stroke),
            Style::InsideArc => ellipse.arc(start, sweep, stroke.inside()),
            Style::RoundArc => ellipse.arc(start, sweep, stroke.round_caps()),
            Style::Dashes => ellipse.stroke(stroke.dashed(3.0 * self.width, 1.5 * self.width)),
            Style::Dots => ellipse.stroke(stroke.round_caps().dashed(0.0, 2.0 * self.width)),
        };
        if self.hard { shape.aliased() } else { shape }
    }
}
