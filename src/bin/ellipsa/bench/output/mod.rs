//! The forms of a report: a table and a chart for people, and CSV and JSON for programs.

pub mod chart;
mod columns;
pub mod csv;
pub mod json;
pub mod table;
