//! The steps scene: the midpoint walk on a large grid, explained one pixel at a time.

mod board;
mod lesson;

use ellipsa::window::Key;
use ellipsa::{Canvas, Rect};

use super::{Clock, Scene};
use crate::steps::problem::Problem;
use crate::steps::walk::{MAX_RADIUS, Moment, Walk};
use crate::ui::{Layout, text, theme};

/// For how long the finished picture stays before the walk starts again.
const REST_SECONDS: f64 = 3.0;
const LESSON_WIDTH: u32 = 440;
const NARROW_LESSON_WIDTH: u32 = 330;
/// The height that the lesson's words and a few rows of its table need.
const LESSON_HEIGHT: u32 = 410;
const MIN_BOARD_WIDTH: u32 = 320;
/// The board keeps this width before the lesson gets its full one.
const ROOMY_BOARD_WIDTH: u32 = 520;
const CLOSE_UP_WIDTH: u32 = 352;
const MIN_CLOSE_UP_HEIGHT: u32 = 160;
/// The width and height that a strip below the grid needs, for the close-up and the legend.
const MIN_STRIP: [u32; 2] = [420, 140];
const MAX_STRIP_HEIGHT: u32 = 220;
const LEGEND_WIDTH: u32 = 204;

pub struct Steps {
    walk: Walk,
}

impl Steps {
    pub fn new(problem: Problem) -> Self {
        Self { walk: Walk::new(problem) }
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
        let radii = radii.map(|radius| radius.clamp(0, MAX_RADIUS));
        self.walk = Walk::new(Problem { radii, ..self.walk.problem });
        clock.seconds = 0.0;
    }
}

/// Takes room for the lesson from the bottom of a tall `area`.
fn lesson_below(canvas: &mut Canvas, area: &mut Rect, walk: &Walk, moment: Moment) {
    *area = area.inset(14);
    let mut below = area.cut_bottom((area.height / 2).clamp(LESSON_HEIGHT, LESSON_HEIGHT + 60));
    below.cut_top(12);
    lesson::draw(&mut canvas.clipped(below), walk, moment);
}

/// Takes room for the lesson from the right of `area`, and for the legend from its bottom. The
/// close-up goes above the lesson, or else beside it, or else below the grid, or is left out.
fn lesson_beside(canvas: &mut Canvas, area: &mut Rect, walk: &Walk, moment: Moment) {
    let is_roomy = area.width >= LESSON_WIDTH + ROOMY_BOARD_WIDTH;
    let width = if is_roomy { LESSON_WIDTH } else { NARROW_LESSON_WIDTH };
    let mut side = area.cut_right(width).inset(14);
    let spare = side.height.saturating_sub(LESSON_HEIGHT);
    let mut close_up = None;
    if spare >= MIN_CLOSE_UP_HEIGHT {
        close_up = Some(side.cut_top(spare.min(side.width)));
        side.cut_top(12);
    } else if area.width >= CLOSE_UP_WIDTH + LESSON_WIDTH {
        close_up = Some(area.cut_right(CLOSE_UP_WIDTH).inset(14));
    }
    lesson::draw(&mut canvas.clipped(side), walk, moment);

    *area = area.inset(14);
    let spare = area.height.saturating_sub(board::height_for(walk, area.width));
    if close_up.is_none() && spare >= MIN_STRIP[1] && area.width >= MIN_STRIP[0] {
        let mut strip = area.cut_bottom(spare.min(MAX_STRIP_HEIGHT));
        strip.cut_top(4);
        board::legend(canvas, &mut strip.cut_right(LEGEND_WIDTH));
        strip.cut_right(12);
        close_up = Some(strip);
    } else {
        board::legend(canvas, area);
    }
    if let Some(room) = close_up {
        board::close_up(&mut canvas.clipped(room), walk, moment);
    }
}

impl Scene for Steps {
    fn draw(&mut self, canvas: &mut Canvas, clock: Clock) {
        let (walk, moment) = (&self.walk, self.walk.moment(self.position(clock)));
        let mut area = canvas.clip();
        canvas.clear(theme::BACKGROUND);
        let is_tall = area.height >= area.width.max(LESSON_HEIGHT + MIN_BOARD_WIDTH);
        if is_tall && area.width >= NARROW_LESSON_WIDTH {
            lesson_below(canvas, &mut area, walk, moment);
            board::legend(canvas, &mut area);
        } else if text::is_cramped(area) {
            let font = if area.width < 400 { text::TINY } else { text::SMALL };
            let caption = area.cut_bottom(2 * font.leading() + 2);
            lesson::caption(&mut canvas.clipped(caption), font, walk, moment);
        } else {
            lesson_beside(canvas, &mut area, walk, moment);
        }
        board::whole(&mut canvas.clipped(area), walk, moment);
    }

    fn keys(&self) -> &'static [&'static str] {
        &["Left/Right: step", "Home: start", "End: outline", "A/D: rx", "S/W: ry"]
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
            Key::End => self.pause_at(self.walk.steps.len(), clock),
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

    fn picture(scene: &mut Steps, clock: Clock, [width, height]: [usize; 2]) -> Vec<u32> {
        let mut frame = Framebuffer::new(width, height).unwrap();
        scene.draw(&mut frame.canvas(), clock);
        frame.pixels().to_vec()
    }

    #[test]
    fn stepping_goes_both_ways_and_stops_at_the_ends() {
        for radii in [[0, 0], [0, 3], [3, 0], [8, 6], [1, MAX_RADIUS], [MAX_RADIUS; 2]] {
            let mut scene = Steps::new(Problem { radii, center: [0, 0] });
            let mut clock = Clock::default();
            for (end, inwards, outwards) in
                [(0, Key::Right, Key::Left), (usize::MAX, Key::Left, Key::Right)]
            {
                scene.pause_at(end, &mut clock);
                let at_end = picture(&mut scene, clock, [900, 700]);
                let mut after = |key| {
                    scene.key(key, &mut clock);
                    picture(&mut scene, clock, [900, 700])
                };
                assert!(after(inwards) != at_end, "{radii:?}");
                assert!(after(outwards) == at_end, "{radii:?}");
                assert!(after(outwards) == at_end, "{radii:?}");
            }
        }
    }

    #[test]
    fn end_shows_the_finished_outline_and_home_the_first_step() {
        let mut scene = Steps::new(Problem { radii: [8, 6], center: [50, 20] });
        let mut clock = Clock::default();
        for (key, label) in [(Key::End, "The finished outline"), (Key::Home, "(50, 26)")] {
            scene.key(key, &mut clock);
            let (written, _) = text::record(|| drop(picture(&mut scene, clock, [1280, 662])));
            assert!(written.iter().any(|text| text == label), "{written:?}");
            assert!(clock.paused);
        }
    }

    #[test]
    fn a_middling_window_has_a_large_ellipse_and_the_close_up() {
        // What the bars leave of 800×600.
        let size @ [width, _] = [800, 525];
        let mut scene = Steps::new(Problem { radii: [8, 6], center: [0, 0] });
        let (mut clock, mut pixels) = (Clock::default(), Vec::new());
        scene.key(Key::End, &mut clock);
        let (written, _) = text::record(|| pixels = picture(&mut scene, clock, size));
        assert!(written.iter().any(|text| text == "(7, 3)"), "{written:?}");
        // The outline is 17 cells wide, and its tips are of region 2.
        let tip = theme::mix(theme::PANEL, board::region_color(2), 0.75);
        let is_tip = |&pixel: &u32| pixel == u32::from_be_bytes([0, tip.r(), tip.g(), tip.b()]);
        let span = |row: &[u32]| Some(row.iter().rposition(is_tip)? - row.iter().position(is_tip)?);
        assert!(pixels.chunks(width).filter_map(span).max() > Some(17 * 20));
    }

    #[test]
    fn small_and_tall_windows_keep_the_whole_explanation() {
        // What the bars leave of 640×480, 800×600 and 600×1000.
        for size in [[640, 405], [800, 525], [600, 925]] {
            for (radii, center) in [([8, 6], [0, 0]), ([15, 1], [0, 0]), ([200, 120], [320, 240])] {
                let mut scene = Steps::new(Problem { radii, center });
                let (mut clock, steps) = (Clock::default(), scene.walk.steps.len());
                for position in [0, 3, steps / 2, steps - 2, steps, steps + 1] {
                    scene.pause_at(position, &mut clock);
                    let (written, cut) = text::record(|| drop(picture(&mut scene, clock, size)));
                    assert!(cut.is_empty(), "{size:?}, {radii:?}, {position}: {cut:?}");
                    let explains = written.join(" ").contains("the midpoint is");
                    assert_eq!(explains, position < steps, "{size:?}, {radii:?}: {written:?}");
                }
            }
        }
    }
}
