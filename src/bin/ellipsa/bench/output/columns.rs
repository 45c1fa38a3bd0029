//! Lines up columns of text, in groups that each have a title.

pub struct Column {
    /// The heading, and then a cell for each row.
    pub cells: Vec<String>,
    pub is_flush_left: bool,
}

pub struct Group {
    pub title: String,
    pub columns: Vec<Column>,
}

/// The titles, the headings and then the rows.
pub fn lines(groups: &[Group]) -> Vec<String> {
    let blocks: Vec<_> = groups.iter().map(Group::lines).collect();
    side_by_side(&blocks, "  ").iter().map(|line| line.trim_end().into()).collect()
}

impl Group {
    fn lines(&self) -> Vec<String> {
        let columns: Vec<_> =
            self.columns.iter().map(|it| pad(&it.cells, it.is_flush_left)).collect();
        pad(&[vec![self.title.clone()], side_by_side(&columns, " ")].concat(), true)
    }
}

/// Makes the lines equally long.
fn pad(lines: &[String], is_flush_left: bool) -> Vec<String> {
    let width = lines.iter().map(String::len).max().unwrap_or(0);
    let pad = |it| if is_flush_left { format!("{it:width$}") } else { format!("{it:>width$}") };
    lines.iter().map(pad).collect()
}

fn side_by_side(blocks: &[Vec<String>], gap: &str) -> Vec<String> {
    let line = |at: usize| blocks.iter().map(|it| it[at].as_str()).collect::<Vec<_>>().join(gap);
    (0..blocks[0].len()).map(line).collect()
}
