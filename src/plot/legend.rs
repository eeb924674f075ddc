//! The legend's entries, in rows above the plot, where it can cover no data.

use super::axis_layout::TICK_SIZE;
use super::text::Label;
use super::{Figure, Mark, Series};

pub const ROW: f64 = 16.0;
pub const SWATCH: f64 = 20.0;
const GAP: f64 = 12.0;
const MAX_ENTRIES: usize = 40;

#[derive(Clone, Debug)]
pub struct Entry {
    pub label: Label,
    /// The indices of the series that share the label.
    pub members: Vec<usize>,
    pub swatch: f64,
    pub left: f64,
    pub row: usize,
}

impl Entry {
    pub fn width(&self) -> f64 {
        self.swatch + 5.0 + self.label.width()
    }
}

#[derive(Clone, Debug)]
pub struct Legend(pub Vec<Entry>);

impl Legend {
    /// Starts at `indent`, or at the figure's edge if that saves a row.
    pub fn new(figure: &Figure, indent: f64, right: f64) -> Self {
        let entries = entries(figure, right - SWATCH - 9.0);
        let [indented, full] = [indent, 2.0].map(|left| Self::flowed(entries.clone(), left, right));
        let fits = indented.0.iter().all(|entry| entry.left + entry.width() <= right);
        if fits && indented.height() <= full.height() { indented } else { full }
    }

    fn flowed(mut entries: Vec<Entry>, start: f64, right: f64) -> Self {
        let (mut left, mut row) = (start, 0);
        for entry in &mut entries {
            if left > start && left + entry.width() > right {
                (left, row) = (start, row + 1);
            }
            (entry.left, entry.row) = (left, row);
            left += entry.width() + GAP;
        }
        Self(entries)
    }

    pub fn height(&self) -> f64 {
        self.0.last().map_or(0.0, |entry| (entry.row + 1) as f64 * ROW)
    }
}

fn entries(figure: &Figure, room: f64) -> Vec<Entry> {
    let mut groups: Vec<(&str, Vec<usize>)> = Vec::new();
    for (k, series) in figure.series.iter().enumerate() {
        let own = figure.legend_label(series);
        if own.is_empty() || !is_listed(series) {
            continue;
        }
        match groups.iter_mut().find(|(label, _)| *label == own) {
            Some((_, members)) => members.push(k),
            None => groups.push((own, vec![k])),
        }
    }
    let rest = format!("and {} more", groups.len().saturating_sub(MAX_ENTRIES - 1));
    if groups.len() > MAX_ENTRIES {
        groups.splice(MAX_ENTRIES - 1.., [(rest.as_str(), Vec::new())]);
    }
    let small =
        |&k: &usize| matches!(figure.series[k].mark, Mark::Points { .. } | Mark::Scatter { .. });
    let entry = |(text, members): (&str, Vec<usize>)| Entry {
        label: Label::new(text, TICK_SIZE).fit(room),
        swatch: if members.iter().all(small) { 10.0 } else { SWATCH },
        members,
        left: 0.0,
        row: 0,
    };
    groups.into_iter().map(entry).collect()
}

/// Rules and texts are labelled in place, and a map by its colour bar.
fn is_listed(series: &Series) -> bool {
    match series.mark {
        Mark::Rule { .. } | Mark::Text { .. } | Mark::Heat { .. } => false,
        _ if series.hidden => true,
        Mark::Region { .. } => series.mark.data().next().is_some(),
        _ => series.has_values(),
    }
}
