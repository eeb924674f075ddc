//! A user's own spikes as quantities and figures, named as the models name theirs.
//!
//! The `settings` and a reading make a `plan`: the units that are kept, and the `spans` of time, as
//! `blocks`. Every estimator sees only those. What does not depend on the pair is measured first.

mod all_pairs;
mod artefacts;
mod blocks;
mod chance;
#[cfg(any(test, target_arch = "wasm32"))]
mod command;
mod figures;
mod firing;
mod intervals;
mod pair;
mod plan;
mod populations;
mod quantities;
mod responses;
mod rhythm;
mod selection;
mod settings;
mod spans;
mod tallies;
#[cfg(test)]
mod tests;
mod theory;
mod tiling;
mod uneven_rates;
mod view;

use std::sync::Arc;

use all_pairs::AllPairs;
use artefacts::duplicates::{self, Duplicate};
#[cfg(target_arch = "wasm32")]
pub use command::command;
use plan::Plan;
use quantities as q;
use responses::Responses;
use serde::Serialize;
pub use settings::Settings;
pub use theory::Prediction;
use view::UnitRow;
pub use view::View;

use crate::experiment::{Error, Quantities, QuantityMap};
use crate::recording::read::Reading;

/// Is told what is being measured, and the share of the whole analysis that is done.
pub type Progress<'a> = &'a mut dyn FnMut(&str, f64);

/// All that was found.
pub struct Analysis {
    data: QuantityMap,
    /// What an experiment's theory gives under the same names.
    theory: QuantityMap,
    shared: Arc<Shared>,
    pub view: View,
}

/// What is the same for every pair.
struct Shared {
    /// Without a pair.
    settings: Settings,
    parts: Vec<Quantities>,
    all_pairs: Option<AllPairs>,
    duplicates: Vec<Duplicate>,
    units: Vec<UnitRow>,
    assumed: Vec<String>,
}

impl Analysis {
    #[cfg(test)]
    pub fn new(
        reading: &Reading,
        settings: &Settings,
        over: Option<&Prediction>,
    ) -> Result<Self, Error> {
        Self::after(None, reading, settings, over, &mut |_, _| {})
    }

    /// Analyses a reading, beside the theory of an experiment if one is given. If only the pair or the theory differs from an `earlier` analysis,
    /// which must be of this reading, only the pair is measured again.
    pub fn after(
        earlier: Option<&Self>,
        reading: &Reading,
        settings: &Settings,
        over: Option<&Prediction>,
        progress: Progress,
    ) -> Result<Self, Error> {
        let plan = Plan::new(reading, settings)?;
        let period = artefacts::sample_period(&plan);
        let settings = Settings { pair: None, ..settings.clone() };
        let shared = match earlier.filter(|earlier| earlier.shared.settings == settings) {
            Some(earlier) => Arc::clone(&earlier.shared),
            None => Arc::new(Shared::new(&plan, settings, period, progress)?),
        };

        progress("The pair", 0.85);
        let places = [0, usize::from(plan.pair[0] != plan.pair[1])];
        let side = |unit: u32| plan.pair.iter().position(|&own| own == unit as usize);
        let blocks = plan.blocks.select(|unit| side(unit).map(|side| side as u32));
        let trains = places.map(|place| blocks.trains(place));
        let trains = trains.each_ref().map(Vec::as_slice);
        let responses = plan.trials.as_ref().map(|trials| Responses { trials, trains });
        let mut own = pair::measure(&plan, &blocks, places);
        own.extend(
            responses.as_ref().map(|r| r.measure(&plan, &blocks, places)).unwrap_or_default(),
        );
        let verdict = if places[0] == places[1] {
            "A and B are the same unit, so there is no pair to judge.".into()
        } else {
            own.extend(tiling::measure(&plan, trains));
            chance::measure(&plan, trains, artefacts::comb(&plan, period), &mut own).sentence(&plan)
        };
        let matrices = shared.all_pairs.as_ref().map(|all| all.quantities(&plan));
        let mut data = joined(&plan, shared.parts.iter().cloned().chain(matrices).chain([own]))?;

        progress("Checks and figures", 0.9);
        let duplicate = duplicates::find(&blocks, 2, period).pop();
        add_notes(
            &mut data,
            &plan,
            period,
            duplicates::note(&plan, duplicate.as_ref(), &shared.duplicates),
        );
        let theory = over.map(|prediction| prediction.comparable(&data)).unwrap_or_default();
        let name = |unit| plan.kept.full_name(unit).to_string();
        let all_pairs = shared.all_pairs.as_ref();
        let view = View {
            verdict,
            readouts: view::readouts(&data, &theory),
            figures: figures::all(&plan, &data, &theory, responses.as_ref(), all_pairs),
            assumed: [&reading.assumed[..], &plan.remarks.assumed, &shared.assumed].concat(),
            notes: data.notes.iter().chain(&theory.notes).map(|note| note.text.clone()).collect(),
            pair: plan.pair.map(name),
            units: shared.units.clone(),
            matrix_units: all_pairs
                .iter()
                .flat_map(|_| figures::unit_order(&plan))
                .map(name)
                .collect(),
        };
        Ok(Self { data: data.quantities, theory: theory.quantities, shared, view })
    }

    /// Every quantity, as `covary analyze --json` prints it.
    pub fn to_json(&self) -> String {
        // A tree of JSON values would take ten times the memory of the matrices.
        #[derive(Serialize)]
        struct Json<'a> {
            data: &'a QuantityMap,
            theory: &'a QuantityMap,
            pair: &'a [String],
            assumed: &'a [String],
            notes: &'a [String],
            verdict: &'a str,
            units: &'a [UnitRow],
        }
        let Self { data, theory, view: View { pair, assumed, notes, verdict, units, .. }, .. } =
            self;
        let all = Json { data, theory, pair, assumed, notes, verdict, units };
        // Only a map whose keys are not text can fail.
        serde_json::to_string(&all).unwrap_or_default() + "\n"
    }

    /// A row for each pair of units, if the matrices were measured.
    pub fn pairs_csv(&self) -> Option<String> {
        self.shared.all_pairs.as_ref().map(AllPairs::csv)
    }
}

impl Shared {
    fn new(
        plan: &Plan,
        settings: Settings,
        period: Option<f64>,
        progress: Progress,
    ) -> Result<Self, Error> {
        progress("Groups", 0.0);
        let mut parts = populations::measure(plan)?;
        progress("Rates and intervals", 0.1);
        parts.push(firing::measure(plan));
        let (units, mut assumed) = (view::unit_rows(plan), Vec::new());
        progress("Synchrony and spectra", 0.25);
        parts.extend(rhythm::measure(plan));
        let all_pairs = AllPairs::new(plan, &mut assumed, &mut |done| {
            progress("All pairs", 0.45 + 0.35 * done)
        });
        let duplicates =
            all_pairs.as_ref().map(|_| duplicates::find(&plan.blocks, plan.kept.count(), period));
        Ok(Self {
            settings,
            parts,
            all_pairs,
            duplicates: duplicates.unwrap_or_default(),
            units,
            assumed,
        })
    }
}

/// The groups' names are part of some names, and must not make two alike.
fn joined(plan: &Plan, parts: impl Iterator<Item = Quantities>) -> Result<Quantities, Error> {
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

fn add_notes(data: &mut Quantities, plan: &Plan, period: Option<f64>, duplicates: Option<String>) {
    plan.remarks.notes.iter().for_each(|(id, text)| data.note(*id, text));
    duplicates.into_iter().for_each(|note| data.note(q::DUPLICATES, note));
    artefacts::add_notes(data, plan, period);
    if plan.blocks.bins() < 20.0 * plan.longest_lag as f64 {
        data.note(
            q::SHORT,
            "The recording is short beside the longest lag, so error bars are rough.",
        );
    }
}
