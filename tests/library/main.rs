//! The library, tested through its public interface: one module a topic.
//!
//! `cargo test --test library -- --nocapture` shows the worst error that each accuracy test saw.
//! `support/random.rs` lists the variables that lengthen the seeded tests or repeat one case.

#[path = "../support/mod.rs"]
mod support;

mod accuracy;
mod aliased;
mod blur;
mod bounds;
mod canvas;
mod cases;
mod casts;
mod collisions;
mod color;
mod dash_offsets;
#[cfg(feature = "embedded-graphics")]
mod draw_target;
mod errors;
mod flat;
mod golden;
mod hard;
mod hard_slices;
mod large;
#[cfg(feature = "viewer")]
mod links;
mod memory;
mod midpoint;
mod nearest;
mod oracles;
mod paints;
#[cfg(feature = "png")]
mod png_files;
mod promises;
mod rays;
mod rect;
mod rings;
mod round_caps;
mod smooth;
mod spans;
mod threads;
mod transforms;
mod turned;
