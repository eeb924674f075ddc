//! A user's own spikes as quantities and figures, named as the models name theirs.

mod artefacts;
mod blocks;
mod figures;
mod firing;
mod pair;
mod plan;
mod populations;
mod quantities;
mod rhythm;
mod selection;
mod tallies;
#[cfg(test)]
mod tests;
mod theory;

use plan::Plan;
pub use plan::Settings;
use quantities as q;
use serde::Serialize;
use serde_json::json;

use crate::experiment::{Error, Experiment, Quantities, QuantityMap, Readout};
use crate::plot::Figure;
use crate::recording::read::Reading;
use crate::text::format;

/// The names of at most so many units are offered to choose from.
const MAX_OFFERED: usize = 500;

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
        let mut data = measure(&plan)?;
        artefacts::add_notes(&mut data, &plan, reading.sample_period);
        if plan.blocks.span.bins < 20 * plan.longest_lag as u64 {
            data.note(
                q::SHORT,
                "The recording is short beside the longest lag, so error bars are rough.",
            );
        }
        let theory = over.map(|experiment| theory::comparable(experiment, &data)).transpose()?;
        let theory = theory.unwrap_or_default();
        let view = View {
            readouts: readouts(&data, &theory),
            figures: figures::all(&plan, &data, &theory)
                .into_iter()
                .map(Figure::recorded)
                .collect(),
            assumed: [&reading.assumed[..], &plan.assumed].concat(),
            notes: data.notes.iter().chain(&theory.notes).map(|note| note.text.clone()).collect(),
            pair: plan.pair.map(|unit| plan.names[unit].to_string()),
            units: plan.names.iter().take(MAX_OFFERED).map(ToString::to_string).collect(),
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

/// Every quantity. The groups' names are part of some names, and must not make two alike.
fn measure(plan: &Plan) -> Result<Quantities, Error> {
    let mut parts = populations::measure(plan)?;
    parts.extend([firing::measure(plan), pair::measure(plan)]);
    parts.extend(rhythm::measure(plan));
    let mut all = Quantities::default();
    for part in parts {
        if let Some(name) = part.quantities.keys().find(|name| all.quantities.contains_key(*name)) {
            let groups = plan.populations.iter().map(|group| group.name.as_str());
            let within: Vec<_> =
                groups.filter(|group| name.split('_').any(|word| word == *group)).collect();
            let message = format!(
                "two quantities would be called {name}; rename the group {}",
                within.join(" or ")
            );
            return Err(Error::new("group", message));
        }
        all.extend(part);
    }
    Ok(all)
}

/// What was read leads the table, then rate and CV, and the others follow by name.
fn readouts(data: &Quantities, theory: &Quantities) -> Vec<Readout> {
    let exact = [&q::SPIKES, &q::UNITS, &q::FIRST_SPIKE, &q::LAST_SPIKE, &q::DURATION];
    let first: Vec<&str> =
        exact.into_iter().chain([&q::RATE, &q::CV]).map(|spec| &*spec.name).collect();
    let others = data.quantities.keys().map(String::as_str).filter(|name| !first.contains(name));
    let names = first.iter().copied().chain(others);
    let mut rows: Vec<Readout> =
        names.filter_map(|name| Readout::new(name, theory, data)).collect();
    for (row, spec) in rows.iter_mut().zip(exact) {
        row.simulation = Some(format::number(data.value(spec)));
    }
    rows
}
