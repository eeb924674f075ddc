//! Lines and cells of delimited text. A cell never spans lines, so a stray quote spoils one row.

use crate::recording::read::decimal::{Decimal, Notation};
use crate::recording::read::headings::time_word;
use crate::recording::read::options::{DecimalMark, TimeUnit};

/// What programs write for a value that they lack.
const MISSING: [&str; 8] = ["nan", "na", "n/a", "#n/a", "null", "none", "-", "?"];

const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

/// What ends a line: a line feed, unless the file has only carriage returns.
pub fn line_end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

#[inline]
pub fn is_comment(line: &str) -> bool {
    let line = trim(line);
    line.starts_with(['#', '%']) && !SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error))
}

/// Joined files carry byte-order marks in the middle, and old ones end with Ctrl-Z.
#[inline]
pub fn trim(text: &str) -> &str {
    let solid = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if solid(text.as_bytes().first()) && solid(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a'))
}

/// A time, with its unit if the cell has one, as in "30.6 ms".
#[inline]
pub fn time(cell: &str, notation: Notation) -> Option<(Decimal, Option<TimeUnit>)> {
    match notation.prefix(cell)? {
        (number, "") => Some((number, None)),
        (number, word) => Some((number, Some(time_word(&trim(word).to_lowercase())?))),
    }
}

/// Whether the cell is a number or a time in any notation.
pub fn is_numeric(cell: &str) -> bool {
    !cell.ends_with(',') && Notation::all().any(|notation| time(cell, notation).is_some())
}

/// A unit's number. A spreadsheet may have given it decimals.
#[inline]
pub fn whole_number(cell: &str) -> Option<i64> {
    let comma = Notation { mark: DecimalMark::Comma, grouped: false };
    Notation::PLAIN.parse(cell).or_else(|| comma.parse(cell))?.whole()
}

pub fn has_fraction(cell: &str) -> bool {
    is_numeric(cell) && whole_number(cell).is_none()
}

/// Whether the cell is written as an integer is: "3", and not "3.0".
pub fn is_digits(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number in the likeliest notation that reads it.
pub fn value(cell: &str) -> Option<f64> {
    Notation::all().find_map(|notation| Some(time(cell, notation)?.0.approximate()))
}

pub fn is_among(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_missing(cell: &str) -> bool {
    cell.is_empty() || is_among(&MISSING, cell)
}

/// Whether the cells could be a unit and a time.
pub fn is_data(cells: &[&str]) -> bool {
    cells.iter().filter(|cell| !cell.is_empty()).count() >= 2
        && cells.iter().any(|cell| is_numeric(cell))
}

/// The byte between cells. A space stands for any run of spaces and tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(u8);

impl Delimiter {
    pub const TAB: Self = Self(b'\t');
    pub const SEMICOLON: Self = Self(b';');
    pub const COMMA: Self = Self(b',');
    pub const SPACE: Self = Self(b' ');

    /// Commas and spaces also occur inside numbers and names, so the others go first.
    pub fn detect(lines: &[&str]) -> Self {
        let tally = |delimiter: Self| {
            let rows = lines.iter().map(|line| delimiter.cells(line)).filter(|row| is_data(row));
            rows.fold((0, 0), |(rows, numbers), row| {
                (rows + 1, numbers + row.iter().filter(|cell| is_numeric(cell)).count())
            })
        };
        let (comma, space) = (tally(Self::COMMA), tally(Self::SPACE));
        let (usual, rows) =
            if space.1 > comma.1 { (Self::SPACE, space.0) } else { (Self::COMMA, comma.0) };
        // With its last column empty, "0,5;" is still no pair of cells round a comma.
        if 2 * lines.iter().filter(|line| trim(line).ends_with(';')).count() > lines.len() {
            return Self::SEMICOLON;
        }
        let fits = |delimiter: &Self| 2 * tally(*delimiter).0 > rows;
        let in_heading = |delimiter: &Self| {
            rows == 0 && lines.iter().any(|line| line.contains(char::from(delimiter.0)))
        };
        let plain = [Self::SEMICOLON, Self(b'|'), Self::TAB];
        plain.into_iter().find(fits).or(plain.into_iter().find(in_heading)).unwrap_or(usual)
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            b'\t' => "tabs",
            b';' => "semicolons",
            b',' => "commas",
            b' ' => "spaces",
            _ => "bars",
        }
    }

    pub fn cells(self, line: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        cells
    }

    /// Fills `cells`, trimmed and unquoted, without the empty ones at the end.
    #[inline]
    pub fn split<'a>(self, line: &'a str, cells: &mut Vec<&'a str>) {
        cells.clear();
        let mut rest = Some(line);
        while let Some(text) = rest {
            let text = if self == Self::SPACE { text.trim_start() } else { text };
            let quoted = quoted_length(text);
            let ends = |byte| byte == self.0 || (self == Self::SPACE && byte == b'\t');
            let end = text.bytes().skip(quoted).position(ends).map(|length| quoted + length);
            cells.push(unquoted(trim(&text[..end.unwrap_or(text.len())])));
            rest = end.map(|end| &text[end + 1..]);
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }
}

/// The length of the quoted part that `text` starts with, in which a delimiter is only text.
#[inline]
fn quoted_length(text: &str) -> usize {
    let Some(mut rest) = text.trim_start_matches(' ').strip_prefix('"') else { return 0 };
    while let Some((_, after)) = rest.split_once('"') {
        match after.strip_prefix('"') {
            Some(more) => rest = more,
            None => return text.len() - after.len(),
        }
    }
    0
}

/// Spreadsheets also write `="007"` and `'007` to keep a number as text.
#[inline]
fn unquoted(cell: &str) -> &str {
    if !cell.starts_with(['"', '\'', '=']) {
        return cell;
    }
    let between = |open: &str, close: &str| cell.strip_prefix(open)?.strip_suffix(close);
    let inner = between("\"", "\"").or(between("=\"", "\"")).or(between("'", "'"));
    trim(inner.or(between("'", "")).unwrap_or(cell))
}
