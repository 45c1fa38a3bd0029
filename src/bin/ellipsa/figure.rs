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
    Arc,
    RoundArc,
    Dashes,
    Dots,
}

impl Style {
    pub const ALL: [Self; 11] = [
        Self::Outline,
        Self::Fill,
        Self::Stroke,
        Self::Inside,
        Self::Outside,
        Self::Pie,
        Self::Chord,
        Self::Arc,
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
            Self::Arc => "arc",
            Self::RoundArc => "round caps",
            Self::Dashes => "dashes",
            Self::Dots => "dots",
        }
    }

    /// Whether [`Figure::width`] matters.
    pub fn has_width(self) -> bool {
        !matches!(self, Self::Outline | Self::Fill | Self::Pie | Self::Chord)
    }
}

/// Lengths are `f64` because they must hold any `i32` exactly. Angles are radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub center: [f64; 2],
    pub radii: [f64; 2],
    pub angle: f32,
    /// Of strokes and arcs.
    pub width: f32,
    /// The start and sweep of arcs, pies and chords.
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

    pub fn shape(self, style: Style) -> Shape {
        let Self { center, radii, .. } = self.snapped();
        if self.hard && matches!(style, Style::Outline | Style::Fill) {
            let [[x, y], [rx, ry]] = [center, radii].map(|pair| pair.map(|v| v.floor() as i32));
            let ellipse = PixelEllipse::new(x, y, rx, ry).rotated(self.angle);
            return match style {
                Style::Outline => ellipse.outline(),
                _ => ellipse.fill(),
            };
        }

        let [[x, y], [rx, ry]] = [center, radii].map(|pair| pair.map(|v| v as f32));
        let ellipse = Ellipse::new(x, y, rx, ry).rotated(self.angle);
        let (stroke, [start, sweep]) = (Stroke::new(self.width), self.slice);
        let shape = match style {
            Style::Outline => ellipse.stroke(1.0),
            Style::Fill => ellipse.fill(),
            Style::Stroke => ellipse.stroke(stroke),
            Style::Inside => ellipse.stroke(stroke.inside()),
            Style::Outside => ellipse.stroke(stroke.outside()),
            Style::Pie => ellipse.pie(start, sweep),
            Style::Chord => ellipse.chord(start, sweep),
            Style::Arc => ellipse.arc(start, sweep, stroke),
            Style::RoundArc => ellipse.arc(start, sweep, stroke.round_caps()),
            Style::Dashes => ellipse.stroke(stroke.dashed(3.0 * self.width, 1.5 * self.width)),
            Style::Dots => ellipse.stroke(stroke.round_caps().dashed(0.0, 2.0 * self.width)),
        };
        if self.hard { shape.aliased() } else { shape }
    }
}
