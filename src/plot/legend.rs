//! The legend: rows above the plot, where it can cover no data.

use plotters::style::{Color, RGBAColor};

use super::geometry::{Point, Rect};
use super::layout::TICK_SIZE;
use super::marks::{self, BAND, BAR, LINE, RADIUS, REGION, TRACE};
use super::scene::{Anchor, Form, Scene};
use super::text::Label;
use super::{Colour, Dash, Figure, Layout, Mark, Series};

pub const ROW: f64 = 16.0;
const SWATCH: f64 = 20.0;
const GAP: f64 = 12.0;
const MOST_ENTRIES: usize = 40;

#[derive(Clone, Debug)]
struct Entry {
    label: Label,
    /// The indices of the series that share the label.
    members: Vec<usize>,
    swatch: f64,
    left: f64,
    row: usize,
}

impl Entry {
    fn width(&self) -> f64 {
        self.swatch + 5.0 + self.label.width()
    }
}

#[derive(Clone, Debug)]
pub struct Legend(Vec<Entry>);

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

    pub fn draw(&self, scene: &mut Scene, figure: &Figure, layout: &Layout) {
        // Follow a square plot towards the middle, as far as the longest row allows.
        let end = self.0.iter().map(|entry| entry.left + entry.width()).fold(0.0, f64::max);
        let start = self.0.first().map_or(0.0, |entry| entry.left);
        let shift = (layout.plot.left - start).min(layout.width - 2.0 - end).max(0.0);
        for entry in &self.0 {
            let (left, y) = (entry.left + shift, (entry.row as f64 + 0.5) * ROW + 1.0);
            let members: Vec<_> = entry.members.iter().map(|&k| &figure.series[k]).collect();
            for (series, colour) in samples(scene, &members) {
                swatch(scene, &series.mark, (left + entry.swatch / 2.0, y), colour);
            }
            let at = (left + entry.swatch + 5.0, y);
            scene.text(entry.label.clone(), at, Anchor::Start, scene.theme.ink());
        }
    }
}

fn entries(figure: &Figure, room: f64) -> Vec<Entry> {
    let mut groups: Vec<(&str, Vec<usize>)> = Vec::new();
    for (k, series) in figure.series.iter().enumerate().filter(|(_, series)| is_listed(series)) {
        match groups.iter_mut().find(|(label, _)| *label == series.label) {
            Some((_, members)) => members.push(k),
            None => groups.push((&series.label, vec![k])),
        }
    }
    let rest = format!("and {} more", groups.len().saturating_sub(MOST_ENTRIES - 1));
    if groups.len() > MOST_ENTRIES {
        groups.splice(MOST_ENTRIES - 1.., [(rest.as_str(), Vec::new())]);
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
    let drawn = match series.mark {
        Mark::Rule { .. } | Mark::Text { .. } | Mark::Heat { .. } => false,
        Mark::Region { .. } => series.mark.data().next().is_some(),
        _ => series.mark.known().next().is_some(),
    };
    drawn && !series.label.is_empty()
}

/// One series for each kind of mark in an entry; in ink where that kind comes in several colours.
fn samples<'a>(scene: &Scene, members: &[&'a Series]) -> Vec<(&'a Series, RGBAColor)> {
    let all_faint = members.iter().all(|series| series.faint);
    let shown = || members.iter().copied().filter(|series| series.faint == all_faint);
    let mut samples: Vec<(&Series, RGBAColor)> = Vec::new();
    for series in shown() {
        let alike = |other: &Series| other.mark.kind() == series.mark.kind();
        if !samples.iter().any(|(other, _)| alike(other)) {
            let own = marks::shade(scene.theme, series);
            let varied = shown().any(|other| alike(other) && other.colour != series.colour);
            samples.push((
                series,
                if varied { scene.theme.shade(Colour::Ink).mix(own.3) } else { own },
            ));
        }
    }
    samples
}

fn swatch(scene: &mut Scene, mark: &Mark, centre: Point, colour: RGBAColor) {
    let line = vec![(centre.0 - SWATCH / 2.0, centre.1), (centre.0 + SWATCH / 2.0, centre.1)];
    let patch = |width, height| Form::Boxes(vec![Rect::around(centre, width, height)]);
    match mark {
        Mark::Line { dash, .. } => scene.stroke(line, LINE, *dash, colour),
        Mark::Trace { .. } => scene.stroke(line, TRACE, Dash::Solid, colour),
        Mark::Points { marker, .. } => marks::marker(scene, *marker, centre, RADIUS, colour),
        Mark::Band { .. } => {
            scene.add(patch(SWATCH, 9.0), colour.mix(BAND));
            scene.add(Form::Disc { centre, radius: 2.2 }, colour);
        }
        Mark::Bars { .. } => scene.add(patch(SWATCH, 10.0), colour.mix(BAR)),
        Mark::Region { .. } => scene.add(patch(SWATCH, 10.0), colour.mix(REGION)),
        Mark::Scatter { .. } => scene.add(patch(5.0, 5.0), colour),
        Mark::Heat { .. } | Mark::Rule { .. } | Mark::Text { .. } => {}
    }
}
