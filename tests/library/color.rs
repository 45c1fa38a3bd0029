//! Colours: making, mixing and parsing them.

use ellipsa::Color;

use crate::errors::assert_names;

fn channels(color: Color) -> [u8; 4] {
    [color.r(), color.g(), color.b(), color.a()]
}

#[test]
fn constructors_are_const_and_keep_straight_alpha() {
    const COLORS: [Color; 4] = [
        Color::rgb(1, 2, 3),
        Color::rgba(1, 2, 3, 4),
        Color::hex(0x01_0203),
        Color::hex(0x01_0203).with_alpha(0),
    ];
    assert_eq!(COLORS.map(channels), [[1, 2, 3, 255], [1, 2, 3, 4], [1, 2, 3, 255], [1, 2, 3, 0]]);
    assert_eq!(channels(Color::TRANSPARENT), [0; 4]);
}

#[test]
fn hex_digits_parse_with_or_without_a_hash() {
    let forms = [
        ("f80", [255, 136, 0, 255]),
        ("F80c", [255, 136, 0, 204]),
        ("12aB9f", [0x12, 0xAB, 0x9F, 255]),
        ("ff880080", [255, 136, 0, 128]),
        ("00000000", [0; 4]),
    ];
    for (digits, expected) in forms {
        for text in [digits.to_string(), format!("#{digits}")] {
            assert_eq!(channels(text.parse().unwrap()), expected, "{text}");
        }
    }
}

#[test]
fn common_names_parse_in_any_case() {
    let names = [
        ("white", Color::WHITE, 0xFF_FFFF),
        ("BLACK", Color::BLACK, 0),
        ("Red", Color::RED, 0xFF_0000),
        ("bLuE", Color::BLUE, 0xFF),
        ("yellow", Color::YELLOW, 0xFF_FF00),
        ("cyan", Color::CYAN, 0xFFFF),
        ("magenta", Color::MAGENTA, 0xFF_00FF),
        ("gray", Color::GRAY, 0x80_8080),
    ];
    for (name, constant, hex) in names {
        assert_eq!([name.parse().unwrap(), constant], [Color::hex(hex); 2], "{name}");
    }
    assert_eq!("Orange".parse::<Color>().unwrap(), Color::hex(0xFF_A500));
    assert_eq!("transparent".parse::<Color>().unwrap(), Color::TRANSPARENT);
}

#[test]
fn anything_else_is_an_error_that_quotes_it() {
    for text in [
        "",
        "#",
        "#12",
        "12345",
        "#1234567",
        "123456789",
        "#ggg",
        "+ff",
        "#+12345",
        "##fff",
        "é1",
        "ffé€f",
        "reddish",
    ] {
        assert_names(text.parse::<Color>(), &[text]);
    }
}

#[test]
fn opacity_sets_the_alpha_and_is_clamped() {
    let alphas = [(0.0, 0), (0.4, 102), (0.5, 128), (1.0, 255), (-3.0, 0), (f32::INFINITY, 255)];
    for (opacity, alpha) in alphas.into_iter().chain([(f32::NAN, 0)]) {
        assert_eq!(Color::rgba(1, 2, 3, 4).with_opacity(opacity), Color::rgba(1, 2, 3, alpha));
    }
    for alpha in 0..=255 {
        assert_eq!(Color::RED.with_opacity(f32::from(alpha) / 255.0).a(), alpha);
    }
}

#[test]
fn lerp_mixes_each_channel_and_stops_at_the_ends() {
    let (from, to) = (Color::rgba(0, 255, 10, 40), Color::rgba(255, 0, 10, 240));
    assert_eq!(channels(from.lerp(to, 0.25)), [64, 191, 10, 90]);
    assert_eq!([0.0, -1.0, f32::NEG_INFINITY, f32::NAN].map(|t| from.lerp(to, t)), [from; 4]);
    assert_eq!([1.0, 1.5, f32::INFINITY].map(|t| from.lerp(to, t)), [to; 3]);
}

#[test]
fn hsv_goes_round_the_hexagon() {
    let corners =
        [Color::RED, Color::YELLOW, Color::GREEN, Color::CYAN, Color::BLUE, Color::MAGENTA];
    for degrees in (-720..1080).step_by(7) {
        let (sector, share) =
            ((degrees + 720) as usize / 60, f64::from((degrees + 720) % 60) / 60.0);
        let [from, to] = [sector, sector + 1].map(|corner| channels(corners[corner % 6]));
        for (saturation, value) in [(1.0, 1.0), (0.3, 0.9), (0.8, 0.2), (0.0, 0.5)] {
            let color = Color::hsv(degrees as f32, saturation as f32, value as f32);
            assert_eq!(color.a(), 255);
            for i in 0..3 {
                let pure = f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share;
                let ideal = value * (255.0 + saturation * (pure - 255.0));
                let error = f64::from(channels(color)[i]) - ideal;
                assert!(error.abs() < 0.501, "{degrees}°, {saturation}, {value}: {color:?}");
            }
        }
    }
}

#[test]
fn hsv_takes_any_number() {
    const CLAMPED: Color = Color::hsv(120.0, 7.0, f32::INFINITY);
    assert_eq!(CLAMPED, Color::GREEN);
    assert_eq!(Color::hsv(360_000_000.0, 1.0, 1.0), Color::RED);
    for hue in [-1e-9, f32::NAN, f32::INFINITY] {
        assert_eq!(Color::hsv(hue, 1.0, 1.0), Color::RED);
    }
    for nothing in [-1.0, f32::NAN] {
        assert_eq!(Color::hsv(50.0, nothing, 1.0), Color::WHITE);
        assert_eq!(Color::hsv(50.0, 1.0, nothing), Color::BLACK);
    }
}
