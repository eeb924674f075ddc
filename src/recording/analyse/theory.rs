//! The part of an experiment's theory that predicts what was measured on a recording.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::quantities::{self as q, joined_names};
use super::settings::DEFAULT_BIN_MS;
use crate::experiment::parameters::{Editor, path};
use crate::experiment::{Error, Experiment, Quantities};

/// An experiment's theory at its first point. It is plain data, because on the page the models and
/// the analysis are in different wasm modules.
#[derive(Serialize, Deserialize)]
pub struct Prediction {
    model: String,
    /// `None` if the model's units are not spike trains.
    theory: Option<Quantities>,
    /// The first point, if there is a sweep.
    point: Option<String>,
    /// The populations that groups can be named after.
    populations: Vec<String>,
}

impl Prediction {
    /// A circuit's theory depends on the bin, so it is given that of the analysis.
    pub fn of(experiment: &Experiment, bin_ms: Option<f64>) -> Result<Self, Error> {
        let mut values = experiment.values(&experiment.sweep, 0)?;
        let circuit = experiment.info().editors.iter().find_map(|editor| match editor {
            Editor::Circuit { names, .. } => values[*names].as_array().cloned(),
            _ => None,
        });
        if circuit.is_some() {
            let bin = path::spec(&experiment.info().parameters, "bin_ms")?;
            let checked = bin.check("bin_ms", &bin_ms.unwrap_or(DEFAULT_BIN_MS.into()).into());
            values["bin_ms"] = checked.map_err(|error| {
                Error::new("bin_ms", format!("for the circuit's theory, {}", error.message))
            })?;
        }
        let names = circuit.iter().flatten().filter_map(Value::as_str);
        let populations: Vec<String> = names.map(Into::into).collect();
        let model = experiment.model.bind(&values)?;
        let theory = model.has_spike_trains().then(|| {
            let mut theory = model.theory();
            model.slow_parts().into_iter().for_each(|part| theory.extend(model.slow_theory(part)));
            rename_pairs(&mut theory, &populations);
            theory
        });
        let point = (!experiment.sweep.is_empty()).then(|| experiment.sweep.quote(0));
        Ok(Self { model: experiment.info().id.into(), theory, point, populations })
    }

    /// A quantity is kept if the data have one of that name, unit and axis.
    pub(super) fn comparable(&self, data: &Quantities) -> Quantities {
        let Some(mut theory) = self.theory.clone() else {
            return self
                .none("is not about spike trains, so it predicts nothing that is measured here");
        };
        let has = |side: &Quantities, spec| side.get(spec).is_some();
        let between = q::COVARIANCE.of(&["ei"]);
        let mut wanted: Vec<&str> = self.populations.iter().map(String::as_str).collect();
        wanted.retain(|name| data.get(&q::GROUP_RATE.of(&[name])).is_none());
        if self.populations.is_empty() && has(&theory, &between) && !has(data, &between) {
            wanted = vec!["e", "i"];
        }
        theory.quantities.retain(|name, quantity| {
            let own = data.quantities.get(name);
            own.is_some_and(|own| own.unit == quantity.unit && own.x_label == quantity.x_label)
        });
        if theory.quantities.is_empty() {
            theory = self.none("has no quantity in common with the data");
        } else if let Some(point) = &self.point {
            theory.note(
                q::FIRST_POINT,
                format!("The theory is that of the sweep's first point, {point}."),
            );
        }
        if let Some((last, others)) = wanted.split_last() {
            let names = match others {
                [] => format!("a group {last}"),
                _ => format!("the groups {} and {last}", others.join(", ")),
            };
            let whose = if others.is_empty() { "its" } else { "their" };
            let text = format!("Name {names} to compare {whose} covariances with the theory.");
            theory.note(q::UNNAMED_GROUPS, text);
        }
        theory
    }

    fn none(&self, why: &str) -> Quantities {
        let mut theory = Quantities::default();
        theory.note(q::NO_THEORY, format!("The theory of {} {why}. None is drawn.", self.model));
        theory
    }
}

/// Gives a circuit's covariances the names that a recording has for them. Its integral correlations
/// are left out: they divide by each population's own variance, and a recording's by that of all.
fn rename_pairs(theory: &mut Quantities, populations: &[String]) {
    for (a, b) in populations.iter().flat_map(|a| populations.iter().map(move |b| (a, b))) {
        let (own, all) = (format!("{a}_{b}"), &mut theory.quantities);
        all.remove(&*q::INTEGRAL_CORRELATION.of(&[&own]).name);
        if let Some(covariance) = all.remove(&*q::COVARIANCE.of(&[&own]).name) {
            all.insert(q::COVARIANCE.of(&[&joined_names(a, b)]).name.into(), covariance);
        }
    }
}
