//! Pieces of the sentences that say how files were read.

use crate::text::format::shorten;

const MAX_LISTED: usize = 10;
const MAX_CHOICES: usize = 60;

/// "a, b and c", or the first few "and 7 more".
pub fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    list_up_to(MAX_LISTED, items)
}

/// For a list to choose from.
pub fn list_all<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    list_up_to(MAX_CHOICES, items)
}

fn list_up_to<T: AsRef<str>>(limit: usize, items: impl IntoIterator<Item = T>) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(limit).map(|item| shorten(item.as_ref())).collect();
    joined(first, items.count())
}

fn joined(mut first: Vec<String>, more: usize) -> String {
    first.extend((more > 0).then(|| format!("{more} more")));
    match &first[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => first.concat(),
    }
}

/// "1 unit", "2 units".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Lines that were left out: how many, and the first few.
#[derive(Default)]
pub struct Lines {
    pub count: usize,
    first: Vec<String>,
}

impl Lines {
    pub fn push(&mut self, number: usize) {
        self.count += 1;
        if self.count <= MAX_LISTED {
            self.first.push(number.to_string());
        }
    }

    pub fn clause(self, what: &str) -> Option<String> {
        let lines = if self.count == 1 { "line" } else { "lines" };
        let more = self.count - self.first.len();
        (self.count > 0)
            .then(|| format!("{what} are left out, on {lines} {}", joined(self.first, more)))
    }
}
