//! One shape on four workers.

use super::pool::{share, threads};
use crate::math::floor;
use crate::{Canvas, Paint, Shape};

impl Canvas<'_> {
    /// Draws one shape with a worker of the current rayon pool for each quadrant round its centre.
    /// The pixels are those of [`draw`](Self::draw). The calling thread is one of the workers, and
    /// takes the quadrants of any that are busy.
    ///
    /// Waking workers takes longer than drawing most shapes, so this pays only for fills and
    /// strokes a thousand pixels across. Without the `parallel` feature it runs on the calling thread.
    pub fn draw_quadrants(&mut self, shape: impl Into<Shape>, paint: impl Into<Paint>) {
        draw(self, &shape.into(), &paint.into());
    }
}

fn draw(canvas: &mut Canvas<'_>, shape: &Shape, paint: &Paint) {
    let center = shape.rim().center;
    let [x, y] = [center.x, center.y].map(|at| floor(at).clamp(0, i32::MAX.into()) as i32);
    let views = canvas.split_quadrants(x, y).into_iter();
    share(views, threads().min(4), |mut view, _| view.draw_shape(shape, paint));
}
