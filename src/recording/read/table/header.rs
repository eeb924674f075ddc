//! Finds where the rows of a table start, and the headings above them.

use super::cells::{self, Delimiter, is_comment, is_data, is_numeric, trim};
use super::time_heading::TimeHeading;
use crate::recording::read::headings::{Role, is_event, mentions_trials, role, time_rank, words};

/// The headings, and where the rows start.
#[derive(Debug, Default)]
pub struct Header {
    pub headings: Vec<String>,
    /// The lines before the rows.
    pub length: usize,
    /// The number of the first line of those that is neither blank, a comment nor a heading.
    pub title: Option<usize>,
}

/// What the rows of a table are, which tells what its headings may be.
#[derive(Clone, Copy)]
pub enum Content {
    Spikes,
    /// Trials or epochs.
    Events,
}

fn is_event_time(heading: &str) -> bool {
    // A unit alone is the second row of a header.
    is_event(heading)
        || (time_rank(heading) > 0 && words(heading).len() > 1)
        || time_rank(heading) > 1
}

/// Whether a heading can stand beside that of the times.
fn is_known(heading: &str) -> bool {
    match role(heading) {
        Role::Unknown | Role::Time => false,
        // "# recording time" is a remark.
        Role::Trial => mentions_trials(heading),
        _ => !words(heading).is_empty(),
    }
}

/// Whether the lines at `data` start as R's do: with a number in quotes, or counting from 1.
fn has_row_names(lines: &[&str], rows: &[Vec<&str>], data: &[usize]) -> bool {
    let is_name = |(&k, count): (&usize, i64)| {
        let is_quoted =
            lines[k].starts_with('"') && lines[k].split('"').count() < 2 * rows[k].len();
        cells::whole_number(rows[k][0]).is_some_and(|number| is_quoted || number == count)
    };
    data.len() > 1 && data.iter().zip(1..).all(is_name)
}

impl Header {
    /// Searches the first `lines` of a file. NumPy writes its header as a comment.
    pub fn find(lines: &[&str], delimiter: Delimiter, content: Content) -> Self {
        let rows: Vec<Vec<&str>> = lines.iter().map(|line| delimiter.cells(line)).collect();
        let holds_data = |k: &usize| !is_comment(lines[*k]) && is_data(&rows[*k]);
        let all_numbers = |k: &usize| rows[*k].iter().all(|c| c.is_empty() || is_numeric(c));
        let data: Vec<usize> = (0..lines.len()).filter(holds_data).collect();
        let first_data = data.first().copied().unwrap_or(lines.len());
        // A title such as "Session;12" looks like a spike, so a full header may come after it.
        let first_numbers = data.iter().copied().find(all_numbers);
        let width = data.last().map_or(0, |&k| rows[k].len());
        let widest = data.iter().map(|&k| rows[k].len()).max().unwrap_or(0);
        let has_row_names = width == widest && has_row_names(lines, &rows, &data);
        let candidate = |k: usize| {
            let is_ragged =
                |count| delimiter != Delimiter::SPACE && k + 1 == first_data && count >= widest;
            let mut headings = headings(lines[k], delimiter, [width, widest]);
            // R leaves the column of row names without a heading.
            if headings.len() + 1 == width && k + 1 == first_data {
                if has_row_names {
                    headings.insert(0, String::new());
                } else if delimiter != Delimiter::SPACE
                    && headings.iter().any(|h| time_rank(h) > 0)
                    && delimiter.cells(&format!("{}?", lines[k])).len() == width
                {
                    // The last heading is empty.
                    headings.push(String::new());
                }
            }
            let count = headings.len();
            let has_width = count == width || count == widest || is_ragged(count);
            let has = |test: fn(&str) -> bool| u8::from(headings.iter().any(|h| test(h)));
            let score = match content {
                Content::Spikes => has(|h| time_rank(h) > 0) + has(is_known),
                Content::Events => 2 * u8::from(count >= widest) * has(is_event_time),
            };
            let modest = k < first_data && has_width && !is_comment(lines[k]);
            let fits = !headings.iter().any(|h| is_numeric(h)) && (score == 2 || modest);
            fits.then_some(((score, k < first_data, k.min(first_data)), k, headings))
        };
        let candidates = (0..first_numbers.unwrap_or(lines.len())).rev().filter_map(candidate);
        let (place, headings) = candidates
            .max_by_key(|(order, ..)| *order)
            .map_or((first_data, Vec::new()), |(_, place, headings)| (place, headings));
        Self::new(lines, delimiter, place, headings, first_data)
    }

    /// The header of a file that has one number on each line; `None` for any other file.
    pub fn above_one_column(lines: &[&str], delimiter: Delimiter) -> Option<Self> {
        let rows: Vec<Vec<&str>> = lines
            .iter()
            .map(|&line| if is_comment(line) { Vec::new() } else { delimiter.cells(line) })
            .collect();
        let is_single = |row: &Vec<&str>| matches!(row[..], [cell] if is_numeric(cell));
        let first = rows.iter().position(is_single)?;
        let singles = rows.iter().filter(|row| is_single(row)).count();
        let [above, below] =
            [&rows[..first], &rows[first..]].map(|rows| rows.iter().filter(|row| is_data(row)));
        let is_numbers =
            |row: &Vec<&str>| row.iter().all(|cell| cell.is_empty() || is_numeric(cell));
        if above.clone().any(is_numbers) || above.count() >= singles || 10 * below.count() > singles
        {
            return None;
        }
        let is_heading = |k: &usize| match is_comment(lines[*k]) {
            true => time_rank(lines[*k]) > 0 && !lines[*k].contains(|c: char| c.is_ascii_digit()),
            false => !rows[*k].is_empty(),
        };
        // The last line above the numbers may give only their unit.
        let mut above = (0..first).rev().filter(is_heading).take(2);
        let place = above.clone().find(|&k| time_rank(lines[k]) == 2).or(above.next());
        let headings = place.map_or(Vec::new(), |k| {
            match is_comment(lines[k]) || delimiter == Delimiter::SPACE {
                true => vec![trim(trim(lines[k]).trim_start_matches(['#', '%'])).into()],
                false => rows[k].iter().map(|&cell| cell.into()).collect(),
            }
        });
        Some(Self::new(lines, delimiter, place.unwrap_or(first), headings, first))
    }

    fn new(
        lines: &[&str],
        delimiter: Delimiter,
        place: usize,
        mut headings: Vec<String>,
        first_row: usize,
    ) -> Self {
        let row = |k: usize| delimiter.cells(lines[k]);
        let title = (0..place).find(|&k| !is_comment(lines[k]) && !row(k).is_empty());
        let mut length = place + usize::from(!headings.is_empty());
        let is_unit = |cell: &&str| {
            *cell == "-" || (TimeHeading::new(cell).scale.is_some() && words(cell).len() == 1)
        };
        // "0.1 ms" is a spike if the next row's time has a unit too.
        let has_unit = |cell: &&str| is_numeric(cell) && is_unit(cell);
        let is_factor = || length + 1 < lines.len() && !row(length + 1).iter().any(has_unit);
        let is_units = |row: Vec<&str>| {
            let is_no_spike = |cell: &&str| !is_numeric(cell) || (is_unit(cell) && is_factor());
            row.iter().any(is_unit) && row.iter().all(is_no_spike)
        };
        if !headings.is_empty()
            && length <= first_row
            && length < lines.len()
            && is_units(row(length))
        {
            // A second row of headings that gives the units of measurement.
            let named = |text: &str| TimeHeading::new(text).scale.map(|scale| scale.unit);
            for (heading, unit) in headings.iter_mut().zip(row(length)) {
                let is_known =
                    !is_numeric(unit) && named(unit).is_some() && named(heading) == named(unit);
                if !cells::is_missing(unit) && !is_known {
                    *heading += &format!(" ({})", unit.trim_matches(['(', ')', '[', ']']));
                }
            }
            length += 1;
        }
        Self { headings, length, title: title.map(|k| k + 1) }
    }
}

/// Between spaces, "time (0.1 ms)" is still one heading. A comment may have a delimiter of its own.
fn headings(line: &str, delimiter: Delimiter, widths: [usize; 2]) -> Vec<String> {
    let text = if is_comment(line) { trim(line).trim_start_matches(['#', '%']) } else { line };
    let split = |delimiter: Delimiter| {
        let (mut headings, mut is_open) = (Vec::<String>::new(), false);
        for cell in delimiter.cells(text) {
            match headings.last_mut() {
                Some(last)
                    if delimiter == Delimiter::SPACE
                        && (is_open || cell.starts_with(['(', '['])) =>
                {
                    *last += &format!(" {cell}");
                }
                _ => headings.push(cell.into()),
            }
            is_open = (is_open || cell.contains(['(', '['])) && !cell.contains([')', ']']);
        }
        headings
    };
    if !is_comment(line) {
        return split(delimiter);
    }
    let ways = [delimiter, Delimiter::COMMA, Delimiter::SPACE];
    ways.into_iter()
        .map(split)
        .find(|headings| widths.contains(&headings.len()))
        .unwrap_or_default()
}
