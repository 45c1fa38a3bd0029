//! A linear axis with round numbers on it.

/// An axis has about this many steps at most.
const MAX_STEPS: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Axis {
    step: f64,
    /// The two ends, in steps.
    ends: [i64; 2],
}

impl Axis {
    /// Holds everything from `least` to `most`, which must be greater.
    pub fn spanning(least: f64, most: f64) -> Self {
        let shortest = (most - least) / MAX_STEPS;
        let power = 10_f64.powf(shortest.log10().floor());
        let round = [1.0, 2.0, 5.0].map(|factor| factor * power);
        let step = round.into_iter().find(|&step| step >= shortest).unwrap_or(10.0 * power);
        Self { step, ends: [(least / step).floor() as i64, (most / step).ceil() as i64] }
    }

    /// Where a value lies, from 0 at the start to 1 at the end.
    pub fn share(self, value: f64) -> f64 {
        let [first, last] = self.ends.map(|end| end as f64);
        (value / self.step - first) / (last - first)
    }

    /// The round values, each with its digits.
    pub fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let decimals = (-self.step.log10() - 0.01).ceil().max(0.0) as usize;
        let values = (self.ends[0]..=self.ends[1]).map(move |steps| steps as f64 * self.step);
        values.map(move |value| (value, format!("{value:.decimals$}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_axis_ends_on_round_numbers_beyond_its_values() {
        for (least, most, expected) in [
            (0.0, 37.2, "0 10 20 30 40"),
            (0.0, 1.1, "0.0 0.5 1.0 1.5"),
            (0.0, 999.0, "0 500 1000"),
            (0.93, 1.32, "0.9 1.0 1.1 1.2 1.3 1.4"),
            (0.96, 1.09, "0.95 1.00 1.05 1.10"),
        ] {
            let axis = Axis::spanning(least, most);
            let (values, digits): (Vec<_>, Vec<_>) = axis.ticks().unzip();
            assert_eq!(digits.join(" "), expected);
            assert!(axis.share(values[0]).abs() < 1e-9);
            assert!((axis.share(values[values.len() - 1]) - 1.0).abs() < 1e-9);
        }
    }
}
