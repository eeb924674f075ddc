//! Tables for a terminal or for Markdown.

use crate::text::format::plain;

/// Rows of cells; the first is the header.
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new<S: AsRef<str>>(header: impl IntoIterator<Item = S>) -> Self {
        let mut table = Self(Vec::new());
        table.row(header);
        table
    }

    pub fn row<S: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = S>) {
        self.0.push(cells.into_iter().map(|cell| plain(cell.as_ref())).collect());
    }

    /// Columns padded to one width, with a rule under the header.
    pub fn aligned(&self) -> String {
        let width = |k: usize| self.0.iter().map(|row| row[k].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.0[0].len()).map(width).collect();
        let rule = widths.iter().map(|&width| "─".repeat(width)).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  "));
            cells.collect::<String>().trim_end().to_owned() + "\n"
        };
        [&self.0[0], &rule].into_iter().chain(&self.0[1..]).map(line).collect()
    }

    pub fn markdown(&self) -> String {
        let rule = vec!["---".to_owned(); self.0[0].len()];
        let line = |row: &Vec<String>| {
            let cells = row.iter().map(|cell| format!("| {} ", cell.replace('|', "\\|")));
            cells.collect::<String>() + "|\n"
        };
        [&self.0[0], &rule].into_iter().chain(&self.0[1..]).map(line).collect()
    }
}
