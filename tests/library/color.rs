//! Colours and their parsing.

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
