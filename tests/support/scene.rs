//! Every kind of shape and paint: one fixed example of each, and random ones.

use ellipsa::{
    Blend, Color, Ellipse, Line, Paint, PixelEllipse, PixelFormat, Rect, RoundedRect, Shape, Stroke,
};

use super::figure::Figure;
use super::flat;
use super::generate::{self, Size, Style};
use super::random::Case;

pub const FORMATS: [PixelFormat; 3] = [PixelFormat::Xrgb, PixelFormat::Argb, PixelFormat::Rgba];

pub const BLENDS: [Blend; 6] =
    [Blend::Over, Blend::Replace, Blend::Add, Blend::Multiply, Blend::Screen, Blend::Erase];

/// One shape of each kind, upright and turned, about the pixel (cx, cy).
pub fn every_shape(cx: i32, cy: i32, rx: i32, ry: i32) -> Vec<Shape> {
    let even_box = Rect::new(cx - rx, cy - ry, 2 * rx as u32, 2 * ry as u32);
    let mut shapes = vec![even_box.into()];
    for angle in [0.0, 0.6] {
        for hard in [PixelEllipse::new(cx, cy, rx, ry), PixelEllipse::from_rect(even_box)] {
            let hard = hard.rotated(angle);
            shapes.extend([hard.outline(), hard.fill(), hard.stroke(2)]);
            shapes.extend([hard.arc(-1.0, 4.5, 3), hard.pie(0.4, -2.0)]);
        }
        let ellipse =
            Ellipse::new(cx as f32 + 0.3, cy as f32 + 0.6, rx as f32, ry as f32).rotated(angle);
        let smooth = [
            ellipse.fill(),
            ellipse.pie(0.4, 4.0),
            ellipse.chord(1.0, -2.5),
            ellipse.ring(0.6),
            ellipse.ring_segment(0.4, 2.0, -4.5),
            ellipse.stroke(Stroke::new(2.0).dashed(5.0, 3.0).dash_offset(6.5)),
            ellipse.stroke(1.5),
            ellipse.stroke(Stroke::new(ry as f32 * 0.8).inside()),
            ellipse.stroke(Stroke::new(2.0).outside().dashed(4.0, 2.5)),
            ellipse.arc(-1.0, 3.5, 3.0),
            ellipse.arc(2.0, -5.0, Stroke::new(4.0).round_caps()),
            ellipse.arc(0.5, 5.0, Stroke::new(2.5).round_caps().dashed(1.0, 5.0)),
        ];
        let ([x, y], [a, b]) = (ellipse.center(), ellipse.radii());
        let line = Line::new([x - a, y - b * angle], [x + a, y + b * angle]);
        let panel =
            |radius| RoundedRect::new(x - a, y - b, 2.0 * a, 2.0 * b, radius).rotated(angle);
        let dots = Stroke::new(3.0).round_caps().dashed(1.0, 2.0);
        let flat =
            [line.stroke(2.0), line.stroke(dots), panel(0.0).fill(), panel(b / 2.0).border(1.5)];
        shapes.extend(smooth.into_iter().chain(flat).flat_map(|shape| [shape, shape.aliased()]));
        shapes.extend([smooth[0].blurred(1.5), smooth[10].blurred(0.4)]);
    }
    shapes
}

/// Opaque, translucent and radial paint under each blend, with and without linear light.
pub fn every_paint() -> Vec<Paint> {
    let (orange, teal) = (Color::hex(0xFF8811), Color::rgba(20, 200, 180, 160));
    let colors = [orange.into(), teal.into(), Paint::radial(orange, teal)];
    let blended = BLENDS.into_iter().flat_map(|blend| colors.map(|paint| paint.blend(blend)));
    blended.flat_map(|paint| [paint, paint.linear_light()]).collect()
}

/// A byte that is often at one of its limits.
pub fn channel(case: &mut Case) -> u8 {
    let any = case.bits() as u8;
    case.pick(&[0, 255, 255, any % 4, any, any, any, any])
}

pub fn color(case: &mut Case) -> Color {
    Color::rgba(channel(case), channel(case), channel(case), channel(case))
}

pub fn paint(case: &mut Case) -> Paint {
    let mut paint =
        if case.one_in(4) { Paint::radial(color(case), color(case)) } else { color(case).into() };
    if case.one_in(2) {
        paint = paint.blend(case.pick(&BLENDS));
    }
    if case.one_in(5) {
        paint = paint.linear_light();
    }
    case.note(format_args!("{paint:?}"));
    paint
}

/// Which numbers a random shape is made of.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbers {
    /// Valid ones, with radii up to 300.
    Ordinary,
    /// Any size, and now and then a limit of the type or something invalid.
    Extreme,
}

pub fn extreme_float(case: &mut Case) -> f32 {
    let (any_bits, any_size) = (f32::from_bits(case.bits() as u32), case.magnitude(1e-12..1e12));
    let limits =
        [0.0, 1e-45, f32::MIN_POSITIVE, 1e-20, 16_777_216.0, 2_147_483_648.0, 1e25, f32::MAX];
    let limit = case.pick(&limits);
    let invalid = case.pick(&[f32::NAN, f32::INFINITY]);
    let value = case.pick(&[invalid, any_bits, any_size, any_size, limit, limit, limit]);
    if case.one_in(4) { -value } else { value }
}

/// `usual`, or now and then an extreme float in its place.
fn float(case: &mut Case, numbers: Numbers, usual: f32) -> f32 {
    if numbers == Numbers::Extreme && case.one_in(8) { extreme_float(case) } else { usual }
}

/// `usual`, or now and then an extreme integer in its place.
fn integer(case: &mut Case, numbers: Numbers, usual: i32) -> i32 {
    if numbers == Numbers::Ordinary || !case.one_in(6) {
        return usual;
    }
    let any = case.bits() as i32 >> case.int(0..=24);
    case.pick(&[
        i32::MIN,
        i32::MIN + 1,
        -1,
        0,
        32_768,
        46_341,
        i32::MAX - 1,
        i32::MAX,
        any,
        any,
        any,
    ])
}

/// A rectangle that starts in or near `window`, unless its numbers are extreme.
pub fn rect(case: &mut Case, numbers: Numbers, window: Rect) -> Rect {
    let [(x, width), (y, height)] =
        [(window.x, window.width), (window.y, window.height)].map(|(start, length)| {
            let length = length as i32;
            let (start, length) =
                (start + case.int(-8..=length * 2 / 3), case.int(0..=length + 12));
            (integer(case, numbers, start), integer(case, numbers, length) as u32)
        });
    Rect::new(x, y, width, height)
}

/// A smooth figure of any style whose edge crosses `window`, unless its numbers are extreme.
pub fn figure(case: &mut Case, numbers: Numbers, window: Rect) -> Figure {
    let sizes = if numbers == Numbers::Ordinary { &Size::ALL[..3] } else { &Size::ALL };
    let (style, size) = (case.pick(&Style::ALL), case.pick(sizes));
    let mut figure = generate::figure(case, style, size);
    generate::aim(case, &mut figure, window);
    if numbers == Numbers::Extreme && case.one_in(2) {
        for number in figure.numbers() {
            if case.one_in(5) {
                *number = extreme_float(case);
            }
        }
    }
    figure
}

fn hard_ellipse(case: &mut Case, numbers: Numbers, window: Rect) -> PixelEllipse {
    let near = rect(case, numbers, window);
    let ellipse = if case.one_in(2) {
        case.note(format_args!("PixelEllipse::from_rect({near:?})"));
        PixelEllipse::from_rect(near)
    } else {
        let [rx, ry] = [(); 2].map(|()| {
            let usual = case.magnitude(0.5..300.0) as i32;
            integer(case, numbers, usual)
        });
        // Half of them have their left tip near the window, however long they are.
        let (cx, cy) = (near.x.saturating_add(case.pick(&[0, rx])), near.y);
        case.note(format_args!("PixelEllipse::new({cx}, {cy}, {rx}, {ry})"));
        PixelEllipse::new(cx, cy, rx, ry)
    };
    let usual = generate::angle(case);
    let angle = float(case, numbers, usual);
    case.note(format_args!(".rotated({angle:?})"));
    ellipse.rotated(angle)
}

/// A hard stroke, arc or pie, and the call that made it.
fn hard_part(case: &mut Case, numbers: Numbers, window: Rect) -> (Shape, String) {
    let ellipse = hard_ellipse(case, numbers, window);
    let usual = case.magnitude(1.0..40.0) as i32;
    let (width, slice) = (integer(case, numbers, usual) as u32, generate::slice(case, [1.0; 2]));
    let [start, sweep] = [slice.start, slice.sweep].map(|usual| float(case, numbers, usual));
    match case.int(0..=2) {
        0 => (ellipse.stroke(width), format!(".stroke({width})")),
        1 => (ellipse.arc(start, sweep, width), format!(".arc({start:?}, {sweep:?}, {width})")),
        _ => (ellipse.pie(start, sweep), format!(".pie({start:?}, {sweep:?})")),
    }
}

/// A line or a rounded rectangle, and its numbers.
fn flat_shape(case: &mut Case, numbers: Numbers, window: Rect) -> (Shape, String) {
    let mut flat = flat::any(case, window);
    for number in flat.numbers() {
        *number = float(case, numbers, *number);
    }
    match case.one_in(4) {
        true => (flat.shape().aliased(), format!("{flat:?}, aliased")),
        false => (flat.shape(), format!("{flat:?}")),
    }
}

/// A matrix that leaves the middle of `window` where it is, unless its numbers are extreme.
fn camera(case: &mut Case, numbers: Numbers, window: Rect) -> [f32; 6] {
    let [a, b, c, d, ..] = generate::matrix(case);
    let [x, y] = [(window.x, window.width), (window.y, window.height)]
        .map(|(start, length)| start as f32 + length as f32 / 2.0);
    [a, b, c, d, x - a * x - c * y, y - b * x - d * y].map(|usual| float(case, numbers, usual))
}

/// A shape of any kind, most likely visible in `window`.
pub fn shape(case: &mut Case, numbers: Numbers, window: Rect) -> Shape {
    let (shape, source) = match case.int(0..=18) {
        0 => {
            let rect = rect(case, numbers, window);
            (rect.into(), format!("{rect:?}"))
        }
        1 | 2 => (hard_ellipse(case, numbers, window).outline(), ".outline()".into()),
        3 | 4 => (hard_ellipse(case, numbers, window).fill(), ".fill()".into()),
        16..=18 => hard_part(case, numbers, window),
        5..=7 => {
            let figure = figure(case, numbers, window);
            (figure.shape().aliased(), format!("{figure}.aliased()"))
        }
        _ => {
            let figure = figure(case, numbers, window);
            (figure.shape(), figure.to_string())
        }
    };
    let mut fork = case.fork();
    let (mut shape, source) =
        if fork.one_in(5) { flat_shape(&mut fork, numbers, window) } else { (shape, source) };
    case.note(source);
    if fork.one_in(8) {
        let usual = fork.magnitude(0.05..20.0);
        let sigma = float(&mut fork, numbers, usual);
        case.note(format_args!(".blurred({sigma:?})"));
        shape = shape.blurred(sigma);
    }
    if !case.one_in(8) {
        return shape;
    }
    let matrix = camera(case, numbers, window);
    case.note(format_args!(".transformed({matrix:?})"));
    shape.transformed(matrix)
}

/// `count` shapes with their paints, scattered over `window`.
pub fn scatter(
    case: &mut Case,
    numbers: Numbers,
    window: Rect,
    count: usize,
) -> Vec<(Shape, Paint)> {
    let item = |_| {
        let (x, y) = (case.int(0..=window.width as i32), case.int(0..=window.height as i32));
        let spot = Rect::new(window.x + x - 12, window.y + y - 12, 24, 24);
        (shape(case, numbers, spot), paint(case))
    };
    (0..count).map(item).collect()
}
