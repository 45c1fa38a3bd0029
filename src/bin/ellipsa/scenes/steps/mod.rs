//! The steps scene: the midpoint walk on a large grid, explained one pixel at a time.

mod board;
mod lesson;
mod walk;

use ellipsa::Canvas;
use ellipsa::window::Key;

use super::{Clock, Scene};
use crate::ui::{Layout, text, theme};
use walk::Walk;

/// Beyond this, the grid's cells are far smaller than the screen's pixels.
pub const MAX_WALK_RADIUS: i32 = 1000;

/// For how long the finished picture stays before the walk starts again.
const REST_SECONDS: f64 = 3.0;
const LESSON_WIDTH: u32 = 440;
/// The height that the lesson's words and a few rows of its table need.
const LESSON_HEIGHT: u32 = 410;
const MIN_BOARD_WIDTH: u32 = 320;
const MIN_CLOSE_UP_HEIGHT: u32 = 160;

pub struct Steps {
    walk: Walk,
}

impl Steps {
    pub fn new(radii: [i32; 2]) -> Self {
        Self { walk: Walk::new(radii) }
    }

    /// Moments a second: slow enough to read, unless the walk is long.
    fn rate(&self) -> f64 {
        (self.walk.moments() as f64 / 30.0).max(0.6)
    }

    fn position(&self, clock: Clock) -> usize {
        let moments = self.walk.moments();
        let position = clock.seconds * self.rate() % (moments as f64 + REST_SECONDS * self.rate());
        (position as usize).min(moments - 1)
    }

    fn pause_at(&self, position: usize, clock: &mut Clock) {
        clock.seconds = (position.min(self.walk.moments() - 1) as f64 + 0.5) / self.rate();
        clock.paused = true;
    }

    fn change_radii(&mut self, dx: i32, dy: i32, clock: &mut Clock) {
        let radii = [self.walk.rx + dx, self.walk.ry + dy];
        self.walk = Walk::new(radii.map(|radius| radius.clamp(0, MAX_WALK_RADIUS)));
        clock.seconds = 0.0;
    }
}

impl Scene for Steps {
    fn draw(&mut self, canvas: &mut Canvas, clock: Clock) {
        let (walk, moment) = (&self.walk, self.walk.moment(self.position(clock)));
        let mut area = canvas.clip();
        canvas.clear(theme::BACKGROUND);
        if text::is_cramped(area) || area.width < LESSON_WIDTH + MIN_BOARD_WIDTH {
            let font = if area.width < 400 { text::TINY } else { text::SMALL };
            let caption = area.cut_bottom(2 * font.leading() + 2);
            lesson::caption(&mut canvas.clipped(caption), font, walk, moment);
        } else {
            let mut side = area.cut_right(LESSON_WIDTH).inset(14);
            // The close-up goes above the lesson, or else beside it, or is left out.
            let spare = side.height.saturating_sub(LESSON_HEIGHT);
            if spare >= MIN_CLOSE_UP_HEIGHT {
                board::close_up(
                    &mut canvas.clipped(side.cut_top(spare.min(side.width))),
                    walk,
                    moment,
                );
                side.cut_top(12);
            } else if area.width >= 2 * LESSON_WIDTH {
                board::close_up(
                    &mut canvas.clipped(area.cut_right(LESSON_WIDTH * 4 / 5).inset(14)),
                    walk,
                    moment,
                );
            }
            lesson::draw(&mut canvas.clipped(side), walk, moment);
            area = area.inset(14);
            board::legend(&mut canvas.clipped(area.cut_bottom(26)));
        }
        board::whole(&mut canvas.clipped(area), walk, moment);
    }

    fn keys(&self) -> &'static [&'static str] {
        &["Left/Right: step", "Home/End: jump", "A/D: rx", "S/W: ry"]
    }

    fn repeats_keys(&self) -> bool {
        true
    }

    fn key(&mut self, key: Key, clock: &mut Clock) {
        let position = self.position(*clock);
        match key {
            Key::Left => self.pause_at(position.saturating_sub(1), clock),
            Key::Right => self.pause_at(position + 1, clock),
            Key::Home => self.pause_at(0, clock),
            Key::End => self.pause_at(usize::MAX, clock),
            Key::A => self.change_radii(-1, 0, clock),
            Key::D => self.change_radii(1, 0, clock),
            Key::S | Key::Down => self.change_radii(0, -1, clock),
            Key::W | Key::Up => self.change_radii(0, 1, clock),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use ellipsa::Framebuffer;

    use super::*;

    fn picture(scene: &mut Steps, clock: Clock) -> Vec<u32> {
        let mut frame = Framebuffer::new(900, 700).unwrap();
        scene.draw(&mut frame.canvas(), clock);
        frame.pixels().to_vec()
    }

    #[test]
    fn stepping_goes_both_ways_and_stops_at_the_ends() {
        let max = MAX_WALK_RADIUS;
        for radii in [[0, 0], [0, 3], [3, 0], [8, 6], [1, max], [max, max]] {
            let (mut scene, mut clock) = (Steps::new(radii), Clock::default());
            for [end, inwards, outwards] in
                [[Key::Home, Key::Right, Key::Left], [Key::End, Key::Left, Key::Right]]
            {
                let mut after = |key| {
                    scene.key(key, &mut clock);
                    picture(&mut scene, clock)
                };
                let at_end = after(end);
                assert!(after(inwards) != at_end, "{radii:?}");
                assert!(after(outwards) == at_end, "{radii:?}");
                assert!(after(outwards) == at_end, "{radii:?}");
            }
        }
    }
}
