//! Finds the header of a table, and what its headings mean.

use super::TimeUnit;
use super::cells::{Delimiter, is_comment, is_data, is_numeric, trim};

const TIME_STEMS: [&str; 7] = ["time", "zeit", "temps", "tiempo", "tempo", "tijd", "czas"];
const UNIT_STEMS: [&str; 8] =
    ["unit", "sender", "neuron", "cluster", "cell", "einheit", "zelle", "unidad"];
/// These name the unit only if no heading does so more plainly.
const VAGUE_UNIT_WORDS: [&str; 10] =
    ["id", "ids", "gid", "gids", "clu", "node", "channel", "electrode", "label", "name"];

/// The headings, and where the rows start.
#[derive(Debug, Default)]
pub struct Header {
    pub headings: Vec<String>,
    /// The lines before the rows.
    pub length: usize,
    /// The number of the first line of those that is neither blank, a comment nor a heading.
    pub title: Option<usize>,
}

/// The lower-case words of a heading such as "spikeTime_ms" or "Time (s)".
fn words(heading: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for letter in heading.chars() {
        if after_lower && letter.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = letter.is_lowercase();
        spaced.extend(letter.to_lowercase());
    }
    // "mS" and "µS" are one word each.
    let spaced = spaced.replace("m s", "ms").replace("µ s", "µs").replace("u s", "us");
    let words = spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(Into::into).collect()
}

/// The time unit that a heading names, if it names just one.
pub fn time_unit(heading: &str) -> Option<TimeUnit> {
    let of = |word: &String| TimeUnit::from_word(word.strip_prefix("time").unwrap_or(word));
    let mut units: Vec<TimeUnit> = words(heading).iter().filter_map(of).collect();
    if units.len() > 1 {
        // In "sample time (s)" the first word is no unit.
        units.retain(|unit| !matches!(unit, TimeUnit::Samples | TimeUnit::Steps));
        units.dedup();
    }
    units.first().copied().filter(|_| units.len() == 1)
}

fn has_stem(heading: &str, stems: &[&str]) -> bool {
    let heading = heading.to_lowercase();
    stems.iter().any(|stem| heading.contains(stem))
}

pub fn is_offset(heading: &str) -> bool {
    words(heading).last().is_some_and(|word| word.starts_with("offset"))
}

pub fn is_trial(heading: &str) -> bool {
    has_stem(heading, &["trial", "sweep"])
}

/// How surely a heading is that of the times; 0 if it is not.
pub fn time_rank(heading: &str) -> u8 {
    let short = words(heading).first().is_some_and(|word| word == "t" || word == "ts");
    match short || has_stem(heading, &TIME_STEMS) {
        _ if is_offset(heading) => 0,
        true => 2,
        false => u8::from(time_unit(heading).is_some() && !has_stem(heading, &UNIT_STEMS)),
    }
}

/// How surely a heading is that of the units; 0 if it is not.
pub fn unit_rank(heading: &str) -> u8 {
    let words = words(heading);
    let vague = |word: &String| VAGUE_UNIT_WORDS.contains(&word.as_str());
    let plain = |word: &String| word == "id" || word == "spike" || has_stem(word, &UNIT_STEMS);
    match has_stem(heading, &UNIT_STEMS) {
        _ if time_rank(heading) > 0 => 0,
        true => 2 + u8::from(words.iter().all(plain)),
        false => u8::from(words.iter().any(vague)),
    }
}

impl Header {
    /// Searches the first `lines` of a file. NumPy writes its header as a comment.
    pub fn find(lines: &[&str], delimiter: Delimiter) -> Self {
        let row = |k: usize| delimiter.cells(lines[k]);
        let holds_data = |k: &usize| !is_comment(lines[*k]) && is_data(&row(*k));
        let all_numbers = |k: &usize| row(*k).iter().all(|c| c.is_empty() || is_numeric(c));
        let first_data = (0..lines.len()).find(holds_data).unwrap_or(lines.len());
        // A title such as "Session;12" looks like a spike, so a full header may come after it.
        let first_numbers = (0..lines.len()).filter(holds_data).find(all_numbers);
        let width = (0..lines.len()).rfind(holds_data).map_or(0, |k| row(k).len());
        let candidate = |k: usize| {
            let headings = headings(lines[k], delimiter, width);
            let names = |rank: fn(&str) -> u8| u8::from(headings.iter().any(|h| rank(h) > 0));
            let score = names(time_rank) + names(unit_rank);
            let modest = k < first_data && headings.len() == width && !is_comment(lines[k]);
            let fits = !headings.iter().any(|h| is_numeric(h)) && (score == 2 || modest);
            fits.then_some(((score, k < first_data, k.min(first_data)), k, headings))
        };
        let candidates = (0..first_numbers.unwrap_or(lines.len())).rev().filter_map(candidate);
        let (place, mut headings) = candidates
            .max_by_key(|(order, ..)| *order)
            .map_or((first_data, Vec::new()), |(_, place, headings)| (place, headings));
        let title = (0..place).find(|&k| !is_comment(lines[k]) && !row(k).is_empty());
        let mut length = place + usize::from(!headings.is_empty());
        let is_unit =
            |cell: &&str| *cell == "-" || (time_unit(cell).is_some() && words(cell).len() == 1);
        if length < first_data && row(length).iter().any(is_unit) {
            // A second row of headings that gives the units of measurement.
            headings.iter_mut().zip(row(length)).for_each(|(h, unit)| *h += &format!(" {unit}"));
            length += 1;
        }
        Self { headings, length, title: title.map(|k| k + 1) }
    }
}

/// Between spaces, "time (s)" is still one heading. A comment may have a delimiter of its own.
fn headings(line: &str, delimiter: Delimiter, width: usize) -> Vec<String> {
    let text = if is_comment(line) { trim(line).trim_start_matches(['#', '%']) } else { line };
    let split = |delimiter: Delimiter| {
        let mut headings: Vec<String> = Vec::new();
        for cell in delimiter.cells(text) {
            match headings.last_mut() {
                Some(last) if delimiter == Delimiter::SPACE && cell.starts_with(['(', '[']) => {
                    *last += &format!(" {cell}");
                }
                _ => headings.push(cell.into()),
            }
        }
        headings
    };
    if !is_comment(line) {
        return split(delimiter);
    }
    let ways = [delimiter, Delimiter::COMMA, Delimiter::SPACE];
    ways.into_iter().map(split).find(|headings| headings.len() == width).unwrap_or_default()
}
