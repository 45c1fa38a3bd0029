//! What the tests share: seeded generators, pictures, and the slow oracles.

pub mod bodies;
pub mod figure;
pub mod flat;
pub mod generate;
pub mod oracle;
pub mod picture;
pub mod random;
pub mod scene;
pub mod sprite;
pub mod typed;
