//! Seeded test cases that can be run again one at a time.
//!
//! | Variable | Sets |
//! |---|---|
//! | `ELLIPSA_CASES` | the cases of each property test |
//! | `ELLIPSA_ORACLE_CASES` | the cases of each test that needs a slow oracle |
//! | `ELLIPSA_SEED` | the first seed; the following cases count up from it |

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};

/// A variable of the environment. wasm has none, so there it is read from that of the build.
macro_rules! setting {
    ($name:literal, $default:expr) => {{
        #[cfg(target_family = "wasm")]
        let text = option_env!($name);
        #[cfg(not(target_family = "wasm"))]
        let text = std::env::var($name).ok();
        text.map_or($default, |text| {
            let number = text.parse::<u64>();
            number.unwrap_or_else(|_| panic!("{} must be a whole number, not {text:?}", $name))
        })
    }};
}

/// `count` cases with consecutive seeds.
pub fn cases(count: u64) -> impl Iterator<Item = Case> {
    let first = setting!("ELLIPSA_SEED", 0);
    (first..first + count).map(Case::new)
}

/// The cases of a property test.
pub fn property_cases() -> impl Iterator<Item = Case> {
    cases(setting!("ELLIPSA_CASES", 10_000))
}

/// The cases of a test against a slow oracle, `weight` times the usual number.
pub fn oracle_cases(weight: u64) -> impl Iterator<Item = Case> {
    cases(weight * setting!("ELLIPSA_ORACLE_CASES", 200))
}

/// A SplitMix64 stream that prints its seed and its latest notes if the test panics.
pub struct Case {
    pub seed: u64,
    state: u64,
    notes: Vec<String>,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        Self { seed, state: seed, notes: Vec::new() }
    }

    /// Records part of the input, to be shown on failure.
    pub fn note(&mut self, input: impl Display) {
        self.notes.push(input.to_string());
    }

    /// Another stream, which leaves this one as it is.
    pub fn fork(&self) -> Self {
        Self { seed: self.seed, state: !self.state, notes: Vec::new() }
    }

    pub fn bits(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut z = self.state;
        z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    pub fn one_in(&mut self, n: u64) -> bool {
        self.bits().is_multiple_of(n)
    }

    pub fn int(&mut self, range: RangeInclusive<i32>) -> i32 {
        let (low, high) = (i64::from(*range.start()), i64::from(*range.end()));
        (low + (self.bits() % (high - low + 1) as u64) as i64) as i32
    }

    pub fn uniform(&mut self, range: Range<f32>) -> f32 {
        let share = (self.bits() >> 40) as f32 / (1 << 24) as f32;
        range.start + (range.end - range.start) * share
    }

    /// A positive number, each order of magnitude as likely as the next.
    pub fn magnitude(&mut self, range: Range<f32>) -> f32 {
        let exponent = self.uniform(range.start.ln()..range.end.ln());
        exponent.exp().clamp(range.start, range.end)
    }

    pub fn sign(&mut self) -> f32 {
        self.pick(&[-1.0, 1.0])
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.bits() % choices.len() as u64) as usize]
    }

    /// Arbitrary words, most of which are not valid premultiplied pixels.
    pub fn noise(&mut self, count: usize) -> Vec<u32> {
        (0..count).map(|_| self.bits() as u32).collect()
    }
}

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let latest = &self.notes[self.notes.len().saturating_sub(6)..];
            eprintln!("failing case: ELLIPSA_SEED={}\n{}", self.seed, latest.join("\n"));
        }
    }
}
