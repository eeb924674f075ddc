//! Klusters' `.res` and `.clu`: a number on each line, and in `.clu` first the count of clusters.

use super::npy::Column;
use crate::experiment::Error;
use crate::recording::read::paths::File;
use crate::recording::read::select::Kind;
use crate::text::format::shorten;

/// Whether the text starts as such a file does. A table may have the same ending.
pub fn fits(text: &str) -> bool {
    text.lines()
        .map(str::trim)
        .find(|line| !line.is_empty())
        .is_none_or(|line| line.parse::<f64>().is_ok())
}

/// The times of a `.res`, or the clusters of a `.clu`.
pub fn read(file: &File, text: &str) -> Result<Column, Error> {
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let mut bytes = Vec::new();
    for (number, line) in lines.skip((Kind::of(file) == Kind::KlustersClusters).into()) {
        let bad = |_| {
            Error::new(&file.name, format!("line {number} is {:?}; give a number", shorten(line)))
        };
        bytes.extend(line.parse::<f64>().map_err(bad)?.to_le_bytes());
    }
    Ok(Column::of_doubles(bytes))
}

/// What the two files of a shank have in common: `rat..1` of `rat.res.1` and `rat.clu.1`.
pub fn shank(file: &File) -> String {
    let base = file.base();
    let (stem, endings) = base.split_once('.').unwrap_or((&base, ""));
    format!("{stem}.{}", endings.replace("res", "").replace("clu", ""))
}
