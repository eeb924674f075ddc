//! A figure without the picture: as CSV, as a table and as a few sentences.

use serde::Serialize;

use super::data::Datum;
use super::{Axis, Figure, Mark, Series};
use crate::text::format::{number, plain, rounded};

const MAX_ROWS: usize = 200;
const MAX_DESCRIBED: usize = 8;

/// A figure's values, rounded for reading and evenly thinned to about 200 rows.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DataTable {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The number of rows before thinning.
    pub total: usize,
    /// How an earlier run differs, and what is hidden.
    pub remarks: Vec<String>,
}

/// The columns that a figure needs, and how its numbers are written.
struct Columns<'a> {
    figure: &'a Figure,
    errors: bool,
    write: fn(f64) -> String,
}

impl<'a> Columns<'a> {
    fn new(figure: &'a Figure, write: fn(f64) -> String) -> Self {
        let mut data = figure.series.iter().flat_map(|series| series.mark.known());
        Self { figure, errors: data.any(|datum| datum.error.is_finite()), write }
    }

    /// Axes that name their ticks get a second column, for those names.
    fn named_axes(&self) -> impl Iterator<Item = (usize, &Axis)> {
        [&self.figure.x, &self.figure.y].into_iter().enumerate().filter(|(_, a)| a.ticks.is_some())
    }

    fn names(&self) -> Vec<String> {
        let title = |axis: &Axis, otherwise: &str| match plain(&axis.title(0)) {
            title if title.is_empty() => otherwise.to_owned(),
            title => title,
        };
        let Figure { x, y, .. } = self.figure;
        let mut names = vec!["series".into(), "mark".into(), title(x, "x"), title(y, "y")];
        names.extend(self.errors.then(|| "standard error".into()));
        names.extend(self.figure.colour_axis().map(|axis| title(axis, "z")));
        names.extend(self.named_axes().map(|(k, _)| ["x label", "y label"][k].into()));
        names.push("source".into());
        names.extend(self.figure.earlier.as_ref().map(|_| "run".into()));
        names
    }

    /// `text` guards the cells that hold words.
    fn row(&self, series: &Series, datum: Datum, text: fn(String) -> String) -> Vec<String> {
        let cell = |value: f64| if value.is_finite() { (self.write)(value) } else { String::new() };
        let label = text(plain(&series.label));
        let mut row = vec![label, series.mark.kind().into(), cell(datum.x), cell(datum.y)];
        row.extend(self.errors.then(|| cell(datum.error)));
        row.extend(self.figure.colour_axis().map(|_| cell(datum.z)));
        let name =
            |(k, axis): (usize, &Axis)| plain(axis.name_of([datum.x, datum.y][k]).unwrap_or(""));
        row.extend(self.named_axes().map(name).map(text));
        row.push(series.role.name().into());
        row.extend(self.figure.run_of(series).map(|name| text(name.into())));
        row
    }
}

fn tabulated(figure: &Figure) -> impl Iterator<Item = &Series> {
    figure.series.iter().filter(|series| series.is_tabulated())
}

/// Every value at full precision, one to a row, under `#` lines with any link and remarks.
pub fn csv(figure: &Figure, link: &str) -> String {
    let columns = Columns::new(figure, number);
    let line = |cells: Vec<String>| cells.join(",") + "\n";
    // A separator in the comment would start a new cell, which could then be a formula.
    let link: String = link.chars().map(url_safe).collect();
    let mut text = if link.is_empty() { String::new() } else { format!("# {link}\n") };
    text.extend(figure.remarks().iter().map(|words| comment(words)));
    text += &line(columns.names().into_iter().map(cell).collect());
    for series in tabulated(figure) {
        text.extend(series.mark.known().map(|datum| line(columns.row(series, datum, cell))));
    }
    text
}

/// Words as a comment line in which no spreadsheet finds a cell that is a formula.
fn comment(words: &str) -> String {
    let words = plain(words).replace(char::is_control, " ").replace('"', "'");
    let mut line = String::from("# ");
    for part in words.split_inclusive([',', ';']) {
        if part.trim_start().starts_with(['=', '+', '-', '@']) {
            line.push('\'');
        }
        line += part;
    }
    line + "\n"
}

fn url_safe(letter: char) -> String {
    match letter {
        ',' | ';' | '"' | '\0'..=' ' => format!("%{:02X}", u32::from(letter)),
        _ => letter.into(),
    }
}

/// Words as one CSV cell that no spreadsheet takes for a formula, and no reader for a comment.
pub fn cell(words: String) -> String {
    let words = words.replace(char::is_control, " ");
    let guard = if words.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if words.contains([',', ';', '"', '#']) {
        format!("\"{guard}{}\"", words.replace('"', "\"\""))
    } else {
        format!("{guard}{words}")
    }
}

/// The values for a screen reader. Short series are kept whole where long ones are thinned.
pub fn table(figure: &Figure) -> DataTable {
    let columns = Columns::new(figure, |value| rounded(value, 5));
    let counts: Vec<_> = tabulated(figure).map(|series| series.mark.known().count()).collect();
    let fits = |most: &usize| counts.iter().map(|n| n.min(most)).sum::<usize>() <= MAX_ROWS;
    let most = (1..=MAX_ROWS).rev().find(fits).unwrap_or(1);
    let rows = tabulated(figure).zip(&counts).flat_map(|(series, count)| {
        let kept = series.mark.known().step_by(count.div_ceil(most).max(1));
        kept.map(|datum| columns.row(series, datum, |words| words))
    });
    let rows = rows.take(MAX_ROWS).collect();
    DataTable {
        columns: columns.names(),
        rows,
        total: counts.iter().sum(),
        remarks: figure.remarks(),
    }
}

/// What the figure plots, and where each series is highest and lowest.
pub fn summary(figure: &Figure) -> String {
    let title = |axis: &Axis| axis.title(0) + if axis.log { ", logarithmic," } else { "" };
    let axes = format!("{} against {}", title(&figure.y), title(&figure.x));
    let mut sentences = vec![figure.title.clone(), axes.trim_end_matches(',').to_owned()];
    sentences.extend(figure.is_blank().then(|| figure.blank_words().into()));
    let mut described = tabulated(figure).filter_map(|series| describe(figure, series));
    sentences.extend(described.by_ref().take(MAX_DESCRIBED));
    match described.count() {
        0 => {}
        more => sentences.push(format!("And {more} more series")),
    }
    sentences.extend(figure.remarks());
    let ended = |s: &String| format!("{s}{}", if s.ends_with(['.', '?', '!']) { "" } else { "." });
    plain(&sentences.iter().filter(|s| !s.is_empty()).map(ended).collect::<Vec<_>>().join(" "))
}

/// The lowest and the highest point, and the number of points.
#[inline(never)]
fn extremes(mark: &Mark) -> Option<(Datum, Datum, usize)> {
    let height = |datum: Datum| if datum.z.is_nan() { datum.y } else { datum.z };
    mark.known().map(|datum| (datum, datum, 1)).reduce(|(low, high, count), (next, ..)| {
        let low = if height(next) < height(low) { next } else { low };
        (low, if height(next) >= height(high) { next } else { high }, count + 1)
    })
}

fn describe(figure: &Figure, series: &Series) -> Option<String> {
    let mark = &series.mark;
    let read =
        |axis: &Axis, value: f64| axis.read(rounded(value, 3).parse().unwrap_or(value), f64::NAN);
    let (low, high, count) = extremes(mark)?;
    let at = |datum: Datum| format!("{} at {}", read(&figure.y, datum.y), read(&figure.x, datum.x));
    let account = match mark {
        Mark::Rule { at, vertical: true } => format!("at {}", read(&figure.x, *at)),
        Mark::Rule { at, vertical: false } => format!("at {}", read(&figure.y, *at)),
        Mark::Scatter { .. } => format!("{count} in all"),
        Mark::Heat { scale, .. } => {
            format!("{} from {} to {}", scale.label, read(scale, low.z), read(scale, high.z))
        }
        _ if count == 1 => at(low),
        _ => format!("lowest {}, highest {}", at(low), at(high)),
    };
    let role = series.role.name();
    let mut names = vec![series.label.as_str(), if series.label == role { "" } else { role }];
    names.extend(figure.run_of(series));
    names.retain(|name| !name.is_empty());
    Some(format!("{}, {}: {account}", names.join(", "), mark.kind()))
}
