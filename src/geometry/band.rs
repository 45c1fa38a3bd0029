//! What a stroke is like, whatever it runs along.

/// The cross-section of a stroke, and its dashes.
#[derive(Clone, Copy)]
pub(crate) struct Band {
    /// How far it reaches outside the curve.
    pub outer: f64,
    /// How far it reaches inside.
    pub inner: f64,
    pub round: bool,
    pub pattern: Option<Pattern>,
}

/// The lengths of a stroke's dashes.
#[derive(Clone, Copy)]
pub(crate) struct Pattern {
    pub on: f64,
    pub off: f64,
    pub offset: f64,
    /// The σ of the blur that they will get, which hides finer ones.
    pub blur: f64,
}

impl Band {
    pub fn radius(self) -> f64 {
        (self.outer + self.inner) / 2.0
    }

    /// How far outside the curve its centre line lies.
    pub fn middle(self) -> f64 {
        (self.outer - self.inner) / 2.0
    }

    /// With as much on either side of the curve.
    pub(super) fn centered(self) -> Self {
        Self { outer: self.radius(), inner: self.radius(), ..self }
    }

    pub(super) fn zoomed(self, zoom: f64, blur: f64) -> Self {
        let pattern = self.pattern.map(|Pattern { on, off, offset, .. }| Pattern {
            on: on * zoom,
            off: off * zoom,
            offset: offset * zoom,
            blur,
        });
        Self { outer: self.outer * zoom, inner: self.inner * zoom, pattern, ..self }
    }
}
