//! An analysis as the page and the terminal show it.

use serde::Serialize;

use super::plan::Plan;
use super::quantities as q;
use crate::experiment::{Quantities, Readout};
use crate::plot::Figure;
use crate::recording::TICKS_PER_MS;
use crate::text::format;

/// At most so many units are listed.
const MAX_LISTED: usize = 2000;
/// A neuron does not fire twice within 1.5 ms.
const REFRACTORY: u64 = 3 * TICKS_PER_MS as u64 / 2;

/// An analysis as it is shown.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RecordingView"))]
pub struct View {
    /// One sentence on whether the pair is correlated beyond chance, and why.
    pub verdict: String,
    pub figures: Vec<Figure>,
    /// The data stand where a model's simulation would.
    pub readouts: Vec<Readout>,
    pub assumed: Vec<String>,
    pub notes: Vec<String>,
    /// The units A and B.
    pub pair: [String; 2],
    /// The first 2000 units that are kept, in order of name.
    pub units: Vec<UnitRow>,
    /// In a figure whose id ends in `-matrix`, the unit at x or y = k is the k-th of these, from 1.
    pub matrix_units: Vec<String>,
}

/// One unit, in the time that is analysed.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct UnitRow {
    pub name: String,
    /// The sorter's.
    pub label: Option<String>,
    pub group: Option<String>,
    pub spikes: f64,
    pub rate_hz: f64,
    /// The share of its intervals that are under 1.5 ms, if it has any.
    pub refractory_violations: Option<f64>,
}

pub fn unit_rows(plan: &Plan) -> Vec<UnitRow> {
    let labels = plan.reading.units.column("label").ok();
    let seconds = plan.blocks.seconds();
    let row = |(unit, [spikes, intervals, short]): (usize, [f64; 3])| UnitRow {
        name: plan.kept.full_name(unit).to_string(),
        label: labels.and_then(|labels| labels.text(plan.kept.rows[unit])),
        group: plan.group_of(unit).map(|group| plan.populations[group].name.clone()),
        spikes,
        rate_hz: spikes / seconds,
        refractory_violations: (intervals > 0.0).then(|| short / intervals),
    };
    let counts = plan.blocks.unit_counts(plan.kept.count().min(MAX_LISTED), REFRACTORY);
    counts.into_iter().enumerate().map(row).collect()
}

/// What was read leads the table, then rate and CV, and the others follow by name.
pub fn readouts(data: &Quantities, theory: &Quantities) -> Vec<Readout> {
    let exact = [&q::SPIKES, &q::UNITS, &q::TRIALS, &q::FIRST_SPIKE, &q::LAST_SPIKE, &q::DURATION];
    let first: Vec<&str> =
        exact.into_iter().chain([&q::RATE, &q::CV]).map(|spec| &*spec.name).collect();
    let others = data.quantities.keys().map(String::as_str).filter(|name| !first.contains(name));
    let names = first.iter().copied().chain(others);
    let mut rows: Vec<Readout> =
        names.filter_map(|name| Readout::new(name, theory, data)).collect();
    for (row, spec) in
        rows.iter_mut().zip(exact.into_iter().filter(|spec| data.get(spec).is_some()))
    {
        row.simulation = Some(format::number(data.value(spec)));
    }
    rows
}
