//! Time in a scene, and the time that drawing it takes.

use std::collections::VecDeque;
use std::f64::consts::TAU;
use std::time::Duration;

#[derive(Clone, Copy, Default)]
pub struct Clock {
    pub seconds: f64,
    pub paused: bool,
}

impl Clock {
    /// The angle of a wheel that turns at `rate` radians a second. It is kept within
    /// a turn, so that motion is still smooth after days.
    pub fn angle(self, rate: f32) -> f32 {
        (self.seconds * f64::from(rate) % TAU) as f32
    }
}

/// The median of the last few times, which is steady enough to read.
#[derive(Default)]
pub struct Meter(VecDeque<Duration>);

impl Meter {
    const SAMPLES: usize = 120;

    pub fn record(&mut self, time: Duration) {
        self.0.truncate(Self::SAMPLES - 1);
        self.0.push_front(time);
    }

    pub fn reset(&mut self) {
        self.0.clear();
    }

    /// 0 until something is recorded.
    pub fn seconds(&self) -> f64 {
        let mut times = Vec::from(self.0.clone());
        times.sort_unstable();
        times.get(times.len() / 2).map_or(0.0, Duration::as_secs_f64)
    }
}
