//! Where the dashes of a stroke lie on an ellipse.

use super::length::Ruler;
use super::position::{Arc, Position};
use super::spacing::Spacing;
use super::{Band, Elliptic, Oval, Pattern};

/// Dashes are numbered clockwise, whichever way the pattern runs.
pub(super) struct Dashes<'a> {
    ruler: &'a Ruler,
    /// What is dashed.
    whole: Arc,
    clockwise: bool,
    /// The ruler's reading where the pattern begins.
    origin: f64,
    pub spacing: Spacing,
    /// The share of the band that is inked, if the pattern is too fine to draw dash by dash.
    pub tone: Option<f64>,
}

impl<'a> Dashes<'a> {
    pub fn new(region: &Elliptic, ruler: &'a Ruler, band: Band, pattern: Pattern) -> Self {
        let Elliptic { oval: Oval { a, b, .. }, arc: mut whole, clockwise, .. } = *region;
        let (from, to) = (ruler.length_to(whole.from), ruler.length_to(whole.to));
        let (mut origin, spacing) = (
            if clockwise { from } else { to },
            match region.is_whole() {
                true => Spacing::closed(ruler.perimeter(), pattern),
                false => Spacing::open((to - from).max(0.0), pattern, band.round, a),
            },
        );
        if spacing.shift != 0.0 {
            origin += if clockwise { spacing.shift } else { -spacing.shift };
            let start = ruler.position_at(origin);
            let from = if clockwise { start } else { start.turned(-1) };
            whole = Arc::new(from, from.turned(1));
        }

        // Dashes fan out beyond a tip, and crowd together where the band nears the centre.
        let beyond_tip = |distance: f64| 1.0 + distance * a / (b * b);
        let spread = match band.round {
            true => [1.0, beyond_tip(band.middle().abs())],
            false => [1.0 - band.inner.min(b) * b / (a * a), beyond_tip(band.outer)],
        };
        let tone = spacing.tone(band, spread, region.scale());
        Self { ruler, whole, clockwise, origin, spacing, tone }
    }

    pub fn start(&self, dash: u64) -> Position {
        self.position(dash, !self.clockwise)
    }

    pub fn end(&self, dash: u64) -> Position {
        self.position(dash, self.clockwise)
    }

    /// The dash in whose period a place on the curve lies.
    pub fn near(&self, position: Position) -> u64 {
        self.renumbered(self.spacing.near(self.along(position)))
    }

    /// Whether a place on the dashed arc lies on a dash.
    pub fn covers(&self, position: Position) -> bool {
        self.spacing.covers(self.along(position))
    }

    /// From the pattern's order to the clockwise one, and back.
    fn renumbered(&self, dash: u64) -> u64 {
        if self.clockwise { dash } else { self.spacing.count - 1 - dash }
    }

    /// How far a place is past the start of the pattern.
    fn along(&self, position: Position) -> f64 {
        let past = self.ruler.length_to(position.after(self.whole.from)) - self.origin;
        (if self.clockwise { past } else { -past }).max(0.0)
    }

    /// Where the pattern enters a dash, or where it `leaves` it.
    fn position(&self, dash: u64, leaves: bool) -> Position {
        let along = self.spacing.ends(self.renumbered(dash))[usize::from(leaves)];
        let Arc { from, to } = self.whole;
        if along <= 0.0 || along >= self.spacing.length {
            return if (along <= 0.0) == self.clockwise { from } else { to };
        }
        match self.ruler.position_at(self.origin + if self.clockwise { along } else { -along }) {
            position if position < from => from,
            position if position > to => to,
            position => position,
        }
    }
}
