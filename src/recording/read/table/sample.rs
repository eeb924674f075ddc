//! A table before it is read: its delimiter, its headings, and rows from both of its ends.

use std::collections::HashSet;
use std::ops::Range;

use super::cells::{self, Delimiter, is_comment, is_digits, is_numeric};
use super::header::{Content, Header};
use super::margins;
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::read::options::{DecimalMark, Options, Refusal, Remedy};
use crate::recording::read::paths::File;
use crate::text::format::shorten;

/// So many lines from each end of a file decide how it is read; fewer if they are long.
const SAMPLED_LINES: usize = 200;
const SAMPLED_BYTES: usize = 2_000_000;
const SAMPLED_BYTES_OF_A_LINE: usize = 500_000;
const MAX_LINE_BYTES: usize = 50_000_000;

const LISTED_COLUMNS: usize = 12;

pub struct TextTable<'a> {
    pub file: &'a File,
    text: &'a str,
    line_end: char,
    pub delimiter: Delimiter,
    pub headings: Vec<String>,
    /// The lines between the header and the footer, counted from 0.
    pub body: Range<usize>,
    /// Of those at both ends, the ones with a number, in order.
    pub rows: Vec<Vec<&'a str>>,
    /// The number of the first line of a title.
    pub title: Option<usize>,
    /// What else was left out or assumed, in clauses.
    pub remarks: Vec<String>,
    /// The text was made from an array.
    pub is_array: bool,
}

impl<'a> TextTable<'a> {
    /// With `headings`, the text is an array's: tabs, and nothing but rows.
    pub fn new(
        file: &'a File,
        text: &'a str,
        headings: Option<Vec<String>>,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::of(Content::Spikes, file, text, headings, options)
    }

    pub fn of(
        content: Content,
        file: &'a File,
        text: &'a str,
        headings: Option<Vec<String>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let line_end = cells::line_end(text);
        let measure =
            |(count, longest): (usize, usize), line: &str| (count + 1, longest.max(line.len()));
        let (count, longest) = text.split(line_end).fold((0, 0), measure);
        if longest > MAX_LINE_BYTES {
            let limit = MAX_LINE_BYTES / 1_000_000;
            return Err(Error::new(
                &file.name,
                format!("has a line longer than the limit of {limit} MB"),
            ));
        }
        let head = sampled(text.split(line_end));
        let tail = sampled(text.rsplit(line_end).take(count - head.len()));
        let numbers = (0..head.len()).chain(count - tail.len()..count);
        let ends: Vec<(usize, &str)> =
            numbers.zip(head.iter().chain(tail.iter().rev()).copied()).collect();
        if ends.iter().any(|(_, line)| line.trim_end_matches('\0').contains('\0')) {
            let advice = match content {
                Content::Spikes => "give a unit and a time on each line",
                Content::Events => "give trials and epochs as CSV or TSV",
            };
            return Err(Error::new(&file.name, format!("is not a table; {advice}")));
        }
        let is_array = headings.is_some();
        let (delimiter, header) = match headings {
            Some(headings) => (Delimiter::TAB, Header { headings, ..Header::default() }),
            None => delimiter_and_header(&head, &ends, content, options),
        };
        let Header { headings, length, title } = header;
        let (body, rows, remarks) = (length..count, Vec::new(), Vec::new());
        let mut table = Self {
            file,
            text,
            line_end,
            delimiter,
            headings,
            body,
            rows,
            title,
            remarks,
            is_array,
        };
        let lines = ends.into_iter().filter(|(_, line)| !is_comment(line));
        let (numbers, rows) = lines.map(|(k, line)| (k, delimiter.cells(line))).unzip();
        table.take_rows(
            numbers,
            rows,
            if head.len() + tail.len() == count { 0 } else { count - tail.len() },
        );
        Ok(table)
    }

    /// Keeps the sampled rows that lie between the margins. A footer starts at line `tail` or later.
    fn take_rows(&mut self, mut numbers: Vec<usize>, mut rows: Vec<Vec<&'a str>>, tail: usize) {
        let first = rows.iter().position(|row| !row.is_empty());
        let has_index_header =
            |k: &usize| rows[*k][0].is_empty() && margins::is_counting(&rows[*k]);
        if let Some(k) = first.filter(has_index_header).filter(|_| self.headings.is_empty()) {
            self.take_header(numbers[k], &rows[k]);
        }
        let start = numbers.partition_point(|&k| k < self.body.start);
        numbers.drain(..start);
        rows.drain(..start);
        if let Some(k) = margins::footer(&rows).filter(|&k| numbers[k] >= tail) {
            self.take_footer(numbers[k]);
            rows.truncate(k);
        }
        let has_number = |(_, row): &(usize, Vec<&str>)| row.iter().any(|cell| is_numeric(cell));
        let (numbers, mut rows): (Vec<_>, Vec<_>) =
            numbers.into_iter().zip(rows).filter(has_number).unzip();
        if !self.is_array && margins::ends_with_totals(&rows) {
            rows.pop();
            self.take_footer(numbers[rows.len()]);
        }
        if !self.is_array && self.headings.is_empty() && !rows.is_empty() {
            let number = numbers[0] + 1;
            if margins::starts_with_header(&rows) {
                self.take_header(numbers[0], &rows.remove(0));
                self.remarks.push(format!("the numbers on line {number} are taken as a header"));
            } else if margins::is_counting(&rows[0]) && rows[0].iter().all(|cell| is_digits(cell)) {
                self.remarks.push(format!(
                    "line {number} is taken as a spike, though pandas writes such a header"
                ));
            }
        }
        self.rows = rows;
    }

    fn take_header(&mut self, line: usize, row: &[&str]) {
        self.headings = row.iter().map(|&cell| cell.into()).collect();
        self.title = self.title.filter(|&title| title <= line);
        self.body.start = line + 1;
    }

    fn take_footer(&mut self, line: usize) {
        self.body.end = line;
        self.remarks = vec![format!("the footer from line {} on is left out", line + 1)];
    }

    /// The lines from `start` to the footer, each with its number from 1.
    pub fn lines_from(&self, start: usize) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        (1..).zip(self.text.split(self.line_end)).take(self.body.end).skip(start)
    }

    /// The sampled cells of a column that are not empty.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.iter().filter_map(move |row| row.get(column).copied()).filter(|c| !c.is_empty())
    }

    pub fn count(&self, column: usize, test: impl Fn(&str) -> bool) -> usize {
        self.cells(column).filter(|cell| test(cell)).count()
    }

    /// Whether the test holds in more than half of the rows.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.count(column, test) > self.rows.len()
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.cells(column).collect::<HashSet<_>>().len()
    }

    pub fn values(&self, column: usize) -> Vec<f64> {
        self.cells(column).filter_map(cells::value).collect()
    }

    /// Whether a column numbers the rows.
    pub fn is_counter(&self, column: usize) -> bool {
        let numbers: Vec<i64> = self.cells(column).filter_map(cells::whole_number).collect();
        let [first, .., last] = numbers[..] else { return false };
        // The middle of the file is not sampled, and blank lines may lie between the rows.
        let jumps = numbers.windows(2).filter(|two| two[0].checked_add(1) != Some(two[1])).count();
        let count = last.abs_diff(first).saturating_add(1);
        let spans_all =
            count <= self.body.len() as u64 && count.saturating_mul(3) > self.body.len() as u64;
        numbers.len() == self.rows.len()
            && first < last
            && (jumps == 0 || (jumps == 1 && spans_all))
    }

    pub fn widest(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The number of headings, or else of the cells in a typical row.
    pub fn width(&self) -> usize {
        let mut widths: Vec<usize> = self.rows.iter().map(Vec::len).collect();
        widths.compact_sort();
        if self.headings.is_empty() { widths[(widths.len() - 1) / 2] } else { self.headings.len() }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", |heading| heading.trim())
    }

    /// `"Time (s)"`, or `column 2`.
    pub fn label(&self, column: usize) -> String {
        match self.heading(column) {
            heading if heading.is_empty() || is_digits(heading) => format!("column {}", column + 1),
            heading => format!("{:?}", shorten(heading)),
        }
    }

    pub fn format(&self) -> String {
        if self.is_array {
            "an array".into()
        } else {
            format!("cells between {}", self.delimiter.name())
        }
    }

    /// What was left out or assumed, whatever the layout.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let title = self.title.map(|line| format!("the title from line {line} is left out"));
        title.into_iter().chain(self.remarks.iter().cloned())
    }

    /// A question, with the columns to choose from.
    pub fn ask(&self, remedy: Remedy, question: &str) -> Refusal {
        let one = |k: usize| {
            let first = self.cells(k).next().unwrap_or_default();
            format!("{} (starting {:?})", self.label(k), shorten(first))
        };
        let all: Vec<String> = (0..self.width().min(LISTED_COLUMNS)).map(one).collect();
        remedy.asked(&self.file.name, format!("{question}; it has {}", all.join(", ")))
    }

    pub fn refuse(&self, message: impl Into<String>) -> Refusal {
        Error::new(&self.file.name, message).into()
    }
}

/// The first lines, each cut after a cell if it is very long.
fn sampled<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let cut = |line: &'a str| match line.as_bytes().get(..SAMPLED_BYTES_OF_A_LINE) {
        Some(start) => {
            &line[..start.iter().rposition(|byte| b" \t,;|\0".contains(byte)).map_or(0, |k| k + 1)]
        }
        None => line,
    };
    let mut bytes = 0;
    let has_room = |line: &&str| {
        bytes += line.len();
        bytes <= SAMPLED_BYTES
    };
    lines.take(SAMPLED_LINES).map(cut).take_while(has_room).collect()
}

fn delimiter_and_header(
    head: &[&str],
    ends: &[(usize, &str)],
    content: Content,
    options: &Options,
) -> (Delimiter, Header) {
    let lines = ends.iter().map(|(_, line)| *line);
    let lines: Vec<&str> =
        lines.filter(|line| !is_comment(line) && !cells::trim(line).is_empty()).collect();
    let delimiter = match Delimiter::detect(&lines) {
        Delimiter::COMMA if has_decimal_commas(&lines, options) => Delimiter::SEMICOLON,
        delimiter => delimiter,
    };
    match Header::above_one_column(head, delimiter) {
        // Such a file has no delimiter, and a space may separate thousands.
        Some(header) if delimiter == Delimiter::SPACE => (Delimiter::SEMICOLON, header),
        Some(header) => (delimiter, header),
        None => (delimiter, Header::find(head, delimiter, content)),
    }
}

/// Whether lines such as `0,0306` are one column of times, and not a unit and a time.
fn has_decimal_commas(lines: &[&str], options: &Options) -> bool {
    let with_comma = lines.iter().filter_map(|line| cells::trim(line).split_once(','));
    let (before, after): (Vec<&str>, Vec<&str>) = with_comma.unzip();
    if after.is_empty()
        || !before.iter().chain(&after).all(|part| is_digits(part))
        || options.unit_column.is_some()
    {
        return false;
    }
    let is_varied = 2 * after.iter().collect::<HashSet<_>>().len() > after.len();
    let rises = before.iter().map(|part| part.parse::<i64>().ok()).is_sorted();
    let is_padded = after.iter().any(|part| part.len() > 1 && part.starts_with('0'));
    let has_one_heading =
        !lines[0].contains(',') && crate::recording::read::headings::time_rank(lines[0]) > 0;
    options.decimal == Some(DecimalMark::Comma)
        || (rises && is_varied && (is_padded || has_one_heading))
}
