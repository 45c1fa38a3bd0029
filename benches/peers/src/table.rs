//! Markdown tables, and figures set beside their targets.

use tabled::builder::Builder;
use tabled::settings::object::Columns;
use tabled::settings::{Alignment, Style};

use crate::workload::Size;

pub struct Table {
    builder: Builder,
    /// How many columns on the left hold names.
    names: usize,
}

impl Table {
    pub fn new(names: &[&str], figures: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self { builder: Builder::new(), names: names.len() };
        table.row(names, figures);
        table
    }

    /// A table with a column of figures for each size class.
    pub fn by_size(names: &[&str], sizes: &[Size]) -> Self {
        Self::new(names, sizes.iter().map(|size| format!("{} px", size.pixels)))
    }

    pub fn row(&mut self, names: &[&str], figures: impl IntoIterator<Item = impl ToString>) {
        let names = names.iter().map(ToString::to_string);
        let figures = figures.into_iter().map(|figure| figure.to_string());
        self.builder.push_record(names.chain(figures));
    }

    /// Prints the table under a heading, unless the filters have left it no rows.
    pub fn print(self, heading: &str, caption: &str) {
        if self.builder.count_records() > 1 {
            println!("\n## {heading}\n\n{caption}\n\n{}", self.markdown());
        }
    }

    pub fn markdown(self) -> String {
        let mut table = self.builder.build();
        table.with(Style::markdown());
        table.modify(Columns::new(self.names..), Alignment::right());
        table.to_string()
    }
}

/// `value` with the least it should be in brackets, marked if it is less.
pub fn at_least(value: f64, target: f64) -> String {
    judged(value, target, value >= target)
}

/// `value` with the most it should be in brackets, marked if it is more.
pub fn at_most(value: f64, limit: f64) -> String {
    judged(value, limit, value <= limit)
}

fn judged(value: f64, bound: f64, holds: bool) -> String {
    let mark = if holds { "" } else { "**miss** " };
    format!("{mark}{value:.2} ({bound})")
}
