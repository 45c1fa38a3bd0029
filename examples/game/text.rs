//! The score and the messages. A canvas is an embedded-graphics `DrawTarget`,
//! so the text comes from that crate. The camera places it, but its font has one size.

use ellipsa::{Canvas, Color, RoundedRect};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_10X20;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{Drawable, Point};
use embedded_graphics::text::{Alignment, Text};
use glam::{Affine2, Vec2};

use crate::view::{CLOCK, GOLD, SPACE};
use crate::world::{FIELD, World};
use crate::{NAME, Screen};

const RULES: &str = "Herd the drones, let them come close, and fire.
Long chains score most. Gems recharge the pulse.

Arrows or WASD steer, Space fires, P pauses.

Press Enter to start";

pub fn draw(canvas: &mut Canvas, camera: Affine2, world: &World, screen: Screen, best: u32) {
    let place = |at| camera.transform_point2(at);
    let scores = format!("SCORE {}\nBEST  {best}", world.score);
    write(
        canvas,
        &scores,
        place(Vec2::ZERO) + Vec2::new(20.0, 34.0),
        Alignment::Left,
        Color::WHITE,
    );
    let seconds = world.seconds_left.ceil().to_string();
    write(canvas, &seconds, place(CLOCK) + 5.0 * Vec2::Y, Alignment::Center, Color::WHITE);
    if world.chain > 1 {
        let chain = format!("CHAIN x{}", world.chain);
        write(
            canvas,
            &chain,
            place(FIELD * Vec2::X / 2.0) + 34.0 * Vec2::Y,
            Alignment::Center,
            GOLD,
        );
    }

    let centre = place(FIELD / 2.0);
    match screen {
        Screen::Playing => {}
        Screen::Title => sign(canvas, centre, NAME, RULES),
        Screen::Paused => sign(canvas, centre, "Paused", "Press P to go on, or Esc to quit"),
        Screen::Over => {
            let heading = if world.lives > 0 { "Time is up" } else { "Ship lost" };
            let (score, chain) = (world.score, world.longest_chain);
            let result =
                format!("{score} points\nLongest chain: {chain}\n\nPress Enter to play again");
            sign(canvas, centre, heading, &result);
        }
    }
}

fn sign(canvas: &mut Canvas, centre: Vec2, heading: &str, body: &str) {
    let plate = RoundedRect::new(centre.x - 290.0, centre.y - 150.0, 580.0, 300.0, 24.0);
    canvas.draw(plate.border(8.0).blurred(12.0), GOLD);
    canvas.draw(plate.fill(), SPACE);
    canvas.draw(plate.border(3.0), GOLD);
    let top = centre - Vec2::Y * (4.0 + 10.0 * body.lines().count() as f32);
    write(canvas, &heading.to_uppercase(), top, Alignment::Center, GOLD);
    write(canvas, body, top + 40.0 * Vec2::Y, Alignment::Center, Color::WHITE);
}

fn write(canvas: &mut Canvas, text: &str, at: Vec2, alignment: Alignment, color: Color) {
    let style = MonoTextStyle::new(&FONT_10X20, Rgb888::new(color.r(), color.g(), color.b()));
    let at = Point::new(at.x as i32, at.y as i32);
    let Ok(_) = Text::with_alignment(text, at, style, alignment).draw(canvas);
}
