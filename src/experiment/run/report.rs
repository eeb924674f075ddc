//! The report: every quantity of a run, with the experiment and the link that remake it.

use serde::Serialize;

use crate::experiment::document::file::Document;
use crate::experiment::{Experiment, Grid, Quantity, QuantityMap, Run, Source, Values};
use crate::plot::Curve;

/// Theory and simulation under the same names. It serialises to the JSON that the CLI prints.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Report {
    pub(crate) format: u32,
    pub(crate) experiment: Document,
    pub(crate) link: String,
    pub(crate) complete: bool,
    pub(crate) theory: QuantityMap,
    pub(crate) simulation: QuantityMap,
    pub(crate) notes: Vec<String>,
    pub(crate) points: Vec<PointReport>,
}

/// One point of a sweep in full.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PointReport {
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub at: Values,
    pub theory: QuantityMap,
    pub simulation: QuantityMap,
}

impl Report {
    /// A quantity of the theory. In a sweep, each scalar is a curve over the sweep's points.
    pub fn theory(&self, name: &str) -> Option<&Quantity> {
        self.theory.get(name)
    }

    /// A simulated quantity. In a sweep, each scalar is a curve over the sweep's points.
    pub fn simulation(&self, name: &str) -> Option<&Quantity> {
        self.simulation.get(name)
    }

    /// Remarks in plain words, such as where the theory does not hold.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Run {
    pub fn report(&mut self) -> Report {
        let (experiment, complete) = (self.experiment.clone(), self.progress().done);
        let grid = &self.results().grid;
        let swept = grid.points.iter().enumerate().filter(|_| !experiment.sweep.is_empty());
        let points = swept.map(|(index, point)| PointReport {
            at: experiment.sweep.at(index),
            theory: point.theory.quantities.clone(),
            simulation: point.simulation.quantities.clone(),
        });
        let document = experiment.document();
        Report {
            format: document.format,
            experiment: document,
            link: experiment.link(),
            complete,
            theory: summary(&experiment, grid, Source::Theory),
            simulation: summary(&experiment, grid, Source::Simulation),
            notes: experiment.notes(grid, &[]),
            points: points.collect(),
        }
    }
}

/// The only point's quantities, or each scalar across the sweep.
fn summary(experiment: &Experiment, grid: &Grid, source: Source) -> QuantityMap {
    let paths = experiment.sweep.paths();
    let against = match &paths[..] {
        [] => return grid.points[0].from(source).quantities.clone(),
        [axis] if grid.points.iter().all(|point| point.get(axis[0]).is_number()) => Some(axis[0]),
        _ => None,
    };
    let mut across = QuantityMap::new();
    let all = || grid.points.iter().map(|point| point.from(source));
    for (name, first) in all().flat_map(|found| &found.quantities) {
        if first.x.is_some() || across.contains_key(name) {
            continue;
        }
        let read = |(index, point): (usize, &crate::experiment::Point)| {
            let found = point.from(source).quantities.get(name);
            let (value, error) = found.map_or((f64::NAN, f64::NAN), |found| found.read(None));
            (against.map_or(index as f64, |path| point.number(path)), value, error)
        };
        let mut curve: Curve = grid.points.iter().enumerate().map(read).collect();
        if source == Source::Theory {
            curve.error.clear();
        }
        let mut quantity =
            Quantity::curve(&first.label, &first.unit, against.unwrap_or("point"), curve);
        quantity.reason = all().find_map(|found| found.quantities.get(name)?.reason.clone());
        quantity.caveat = caveats(experiment, all().map(|found| found.quantities.get(name)));
        across.insert(name.clone(), quantity.or_undefined("not computed at every point"));
    }
    across
}

/// Each reason for doubt once, with the points that it concerns.
fn caveats<'a>(
    experiment: &Experiment,
    points: impl Iterator<Item = Option<&'a Quantity>>,
) -> Option<String> {
    let mut found: Vec<(&str, Vec<usize>)> = Vec::new();
    for (index, quantity) in points.enumerate() {
        for why in quantity.and_then(Quantity::caveat).into_iter().flat_map(|all| all.split("; ")) {
            match found.iter_mut().find(|(known, _)| *known == why) {
                Some((_, places)) => places.push(index),
                None => found.push((why, vec![index])),
            }
        }
    }
    let placed = found.iter().map(|(why, places)| experiment.at_places("at", places, why));
    (!found.is_empty()).then(|| placed.collect::<Vec<_>>().join("; "))
}

impl Experiment {
    /// Each note once, with the points that it concerns, except those with a `hidden` id.
    pub(crate) fn notes(&self, grid: &Grid, hidden: &[String]) -> Vec<String> {
        let mut found: Vec<(&String, Vec<usize>)> = Vec::new();
        for (index, point) in grid.points.iter().enumerate() {
            let notes = point.theory.notes.iter().chain(&point.simulation.notes);
            for note in notes.filter(|note| hidden.iter().all(|id| *id != note.id)) {
                match found.iter_mut().find(|(known, _)| **known == note.text) {
                    Some((_, places)) if places.contains(&index) => {}
                    Some((_, places)) => places.push(index),
                    None => found.push((&note.text, vec![index])),
                }
            }
        }
        let placed = found.into_iter().map(|(note, places)| self.at_places("At", &places, note));
        let (made, now) = (self.engine, self.info().engine);
        let revised = (made != now).then(|| {
            format!(
                "This experiment was saved with revision {made} of the simulator, and this is \
                 revision {now}. The parameters are the same, but the noise differs."
            )
        });
        revised.into_iter().chain(placed).collect()
    }

    /// `words` with the points of the sweep that they concern, unless that is all of them.
    fn at_places(&self, at: &str, places: &[usize], words: &str) -> String {
        match (places, self.sweep.points()) {
            (_, all) if places.len() == all => words.into(),
            ([only], _) => format!("{at} {}: {words}", self.place(*only)),
            (_, all) => format!("{at} {} of {all} points: {words}", places.len()),
        }
    }
}
