//! A user's own spikes as quantities and figures, named as the models name theirs.

mod blocks;
mod figures;
mod firing;
mod pair;
mod plan;
mod populations;
mod rhythm;
mod selection;
#[cfg(test)]
mod tests;

pub use plan::Settings;
use plan::{Plan, milliseconds};
use serde::Serialize;
use serde_json::json;

use crate::experiment::Readout;
use crate::experiment::{Error, Experiment, Group, Quantities, QuantityMap, Sums, with_errors};
use crate::plot::Figure;
use crate::recording::read::Reading;
use crate::text::format;
use blocks::Blocks;

/// The scalars that lead the table; the others follow by name.
const FIRST_READOUTS: [&str; 7] =
    ["spikes", "units", "first_spike_ms", "last_spike_ms", "duration_s", "rate_hz", "cv_isi"];

/// The names of at most so many units are offered to choose from.
const MOST_OFFERED: usize = 500;

/// All that was found.
pub struct Analysis {
    data: QuantityMap,
    /// What an experiment's theory gives under the same names.
    theory: QuantityMap,
    pub view: View,
}

/// An analysis as it is shown.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RecordingView"))]
pub struct View {
    pub figures: Vec<Figure>,
    /// The data stand where a model's simulation would.
    pub readouts: Vec<Readout>,
    pub assumed: Vec<String>,
    pub notes: Vec<String>,
    /// The units A and B.
    pair: [String; 2],
    /// The names of the first units.
    units: Vec<String>,
}

impl Analysis {
    /// Analyses a reading, beside the theory of an experiment if one is given.
    pub fn new(
        reading: &Reading,
        settings: &Settings,
        over: Option<&Experiment>,
    ) -> Result<Self, Error> {
        let plan = Plan::new(&reading.recording, settings)?;
        let mut data = populations::findings(&plan)?;
        data.extend(firing::findings(&plan));
        data.extend(pair::findings(&plan));
        data.extend(rhythm::findings(&plan));
        if plan.blocks.span.bins < 20 * plan.longest_lag as u64 {
            data.note_without_id(
                "The recording is short beside the longest lag, so error bars are rough.",
            );
        }
        let theory = over.map(|experiment| theory_for(experiment, &data)).transpose()?;
        let theory = theory.unwrap_or_default();
        let others = data
            .quantities
            .keys()
            .map(String::as_str)
            .filter(|name| !FIRST_READOUTS.contains(name));
        let readouts = FIRST_READOUTS.into_iter().chain(others).filter_map(|name| {
            // A count or a time that was read is exact, and is not to be rounded.
            let exact =
                FIRST_READOUTS[..5].contains(&name).then(|| format::number(data.value(name)));
            let readout = Readout::new(name, &theory, &data)?;
            Some(Readout { simulation: exact.or(readout.simulation), ..readout })
        });
        let view = View {
            readouts: readouts.collect(),
            figures: figures::all(&plan, &data, &theory),
            assumed: [&reading.assumed[..], &plan.assumed].concat(),
            notes: data.notes.iter().chain(&theory.notes).map(|note| note.text.clone()).collect(),
            pair: plan.pair.map(|unit| plan.names[unit].to_string()),
            units: plan.names.iter().take(MOST_OFFERED).map(ToString::to_string).collect(),
        };
        Ok(Self { data: data.quantities, theory: theory.quantities, view })
    }

    /// Every quantity, as `covary analyze --json` prints it.
    pub fn to_json(&self) -> String {
        let Self { data, theory, view: View { pair, assumed, notes, .. } } = self;
        let all = json!({"data": data, "theory": theory, "pair": pair, "assumed": assumed, "notes": notes});
        format!("{all}\n")
    }
}

/// The part of an experiment's theory that the data can be compared with.
fn theory_for(experiment: &Experiment, data: &Quantities) -> Result<Quantities, Error> {
    let model = experiment.model.bind(&experiment.values(&experiment.sweep, 0)?)?;
    let mut theory = model.theory();
    model.slow_parts().into_iter().for_each(|part| theory.extend(model.slow_theory(part)));
    let wants_groups =
        theory.get("covariance_ei_hz2").is_some() && data.get("covariance_ei_hz2").is_none();
    theory.quantities.retain(|name, quantity| {
        data.get(name)
            .is_some_and(|own| own.unit == quantity.unit && own.x_label == quantity.x_label)
    });
    if theory.quantities.is_empty() {
        let model = experiment.info().id;
        theory.notes.clear();
        theory.note_without_id(format!(
            "The theory of {model} has no quantity in common with the data."
        ));
    } else if !experiment.sweep.is_empty() {
        let point = experiment.sweep.quote(0);
        theory.note_without_id(format!("The theory is that of the sweep's first point, {point}."));
    }
    if wants_groups {
        theory.note_without_id(
            "Name the groups e and i to compare their covariances with the theory.",
        );
    }
    Ok(theory)
}

/// Named sums, block by block, on their way to estimates with standard errors.
struct Tallies(Vec<Group>);

impl Tallies {
    /// The name of the ticks that the sums cover.
    const TICKS: &str = "ticks";

    fn new(blocks: &Blocks) -> Self {
        let group = |ticks: Vec<f64>| Group {
            weight: ticks[0],
            sums: Sums::default().with(Self::TICKS, ticks),
        };
        Self(blocks.lengths().into_iter().map(group).collect())
    }

    fn with(mut self, name: &str, blocks: Vec<Vec<f64>>) -> Self {
        for (group, values) in self.0.iter_mut().zip(blocks) {
            group.sums = std::mem::take(&mut group.sums).with(name, values);
        }
        self
    }

    /// `estimate` is also given the seconds that its sums cover.
    fn estimate(&self, estimate: impl Fn(&Sums, f64) -> Quantities) -> Quantities {
        with_errors(&self.0, |sums| estimate(&sums, milliseconds(sums.one(Self::TICKS)) / 1e3))
    }
}
