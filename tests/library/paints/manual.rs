//! The manual's page on paints against the program that draws its pictures.

#[test]
fn the_manual_quotes_the_code_that_drew_each_picture() {
    macro_rules! programs {
        ($($name:literal),+) => {
            [$(($name, include_str!(concat!("../../../examples/paints/", $name, ".rs")))),+]
        };
    }
    for (name, program) in programs!("colors", "blends", "gradients", "images", "light") {
        assert!(include_str!("../../../docs/paints.md").contains(program), "{name} differs");
    }
}
