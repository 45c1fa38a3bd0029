//! A sprite by its definition. The corners go forwards through each matrix, a pixel is placed by
//! its distances from the four sides, and every texel of the part is weighed.

use std::array;

use ellipsa::Rect;

use super::blend::Rgba;
use super::plane::{Point, point};
use crate::support::picture::pixels_of;
use crate::support::sprite::Sprite;

/// A point, as seen along one axis of the image.
#[derive(Clone, Copy)]
struct Along {
    /// Pixels from the first side to the point, and to the opposite side.
    distance: f64,
    breadth: f64,
    texels: f64,
}

impl Along {
    fn position(self) -> f64 {
        self.distance / self.breadth * self.texels
    }

    /// The texels that a pixel spans.
    fn span(self) -> f64 {
        self.texels / self.breadth
    }

    fn weight(self, texel: i32) -> f64 {
        (self.span().max(1.0) - (f64::from(texel) + 0.5 - self.position()).abs()).max(1e-30)
    }

    fn coverage(self) -> f64 {
        ((self.distance + 0.5).min(self.breadth) - (self.distance - 0.5).max(0.0)).max(0.0)
    }
}

pub struct Ideal<'a> {
    sprite: &'a Sprite,
    part: Rect,
    /// The top left corner, and those to its right and below it.
    corners: [Point; 3],
}

impl<'a> Ideal<'a> {
    pub fn new(sprite: &'a Sprite) -> Self {
        let Rect { x, y, width, height } = sprite.place;
        let corners = [(0, 0), (width, 0), (0, height)].map(|(right, down)| {
            let corner = point(f64::from(x) + f64::from(right), f64::from(y) + f64::from(down));
            sprite.matrices.iter().fold(corner, |Point { x, y }, matrix| {
                let [a, b, c, d, e, f] = matrix.map(f64::from);
                point(a * x + c * y + e, b * x + d * y + f)
            })
        });
        Self { sprite, part: sprite.part.intersection(sprite.size), corners }
    }

    fn locate(&self, at: Point) -> [Along; 2] {
        let [corner, right, below] = self.corners;
        [(right, below, self.part.width), (below, right, self.part.height)].map(
            |(opposite, side, texels)| {
                let side = side - corner;
                let from_side = |at: Point| side.cross(at - corner) / side.length();
                let breadth = from_side(opposite);
                let distance = from_side(at) * breadth.signum();
                Along { distance, breadth: breadth.abs(), texels: texels.into() }
            },
        )
    }

    pub fn shrinks(&self) -> bool {
        self.locate(self.corners[0]).iter().any(|along| along.span() > 1.000_001)
    }

    /// The colour of an unfiltered image at a point, if it is there.
    pub fn under(&self, at: Point) -> Option<Rgba> {
        let [x, y] = self.locate(at).map(|along| along.position().floor() as i32);
        let texel = (x.saturating_add(self.part.x), y.saturating_add(self.part.y));
        self.part.contains(texel.0, texel.1).then(|| self.color(texel))
    }

    /// How much of the pixel round a point a smooth image covers.
    pub fn coverage(&self, at: Point) -> f64 {
        // A pixel that misses the box round the corners has none.
        let [corner, right, below] = self.corners;
        let offsets = [corner, right, below, right + below - corner].map(|corner| corner - at);
        let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
        let misses = |(x, y)| offsets.iter().all(|offset| offset.dot(point(x, y)) > 0.499);
        if sides.into_iter().any(misses) {
            return 0.0;
        }
        self.locate(at).map(Along::coverage).iter().product()
    }

    /// The colour of a smooth image at a point.
    pub fn mean(&self, at: Point) -> Rgba {
        let ([across, down], mut sums, mut total) = (self.locate(at), [0.0; 4], 0.0);
        for (x, y) in pixels_of(self.part) {
            let weight = across.weight(x - self.part.x) * down.weight(y - self.part.y);
            if weight > 1e-25 {
                let color = self.color((x, y));
                sums = array::from_fn(|i| sums[i] + weight * color[i]);
                total += weight;
            }
        }
        sums.map(|sum| sum / f64::max(total, 1e-30))
    }

    fn color(&self, texel: (i32, i32)) -> Rgba {
        let Sprite { tint, opacity, .. } = *self.sprite;
        let (bytes, tints) = (self.sprite.texel(texel), [tint.r(), tint.g(), tint.b(), 255]);
        let alpha = f64::from(tint.a()) / 255.0 * f64::from(opacity.clamp(0.0, 1.0));
        array::from_fn(|i| f64::from(bytes[i]) * f64::from(tints[i]) / (255.0 * 255.0) * alpha)
    }
}
