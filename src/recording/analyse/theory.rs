//! The part of an experiment's theory that predicts what was measured on a recording.

use serde::{Deserialize, Serialize};

use super::quantities::{self as q, COVARIANCE};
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
}

impl Prediction {
    pub fn of(experiment: &Experiment) -> Result<Self, Error> {
        let model = experiment.model.bind(&experiment.values(&experiment.sweep, 0)?)?;
        let theory = model.has_spike_trains().then(|| {
            let mut theory = model.theory();
            model.slow_parts().into_iter().for_each(|part| theory.extend(model.slow_theory(part)));
            theory
        });
        let point = (!experiment.sweep.is_empty()).then(|| experiment.sweep.quote(0));
        Ok(Self { model: experiment.info().id.into(), theory, point })
    }

    /// A quantity is kept if the data have one of that name, unit and axis.
    pub(super) fn comparable(&self, data: &Quantities) -> Quantities {
        let Some(mut theory) = self.theory.clone() else {
            return self
                .none("is not about spike trains, so it predicts nothing that is measured here");
        };
        let between = COVARIANCE.of(&["ei"]);
        let wants_groups = theory.get(&between).is_some() && data.get(&between).is_none();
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
        if wants_groups {
            theory.note(
                q::UNNAMED_GROUPS,
                "Name the groups e and i to compare their covariances with the theory.",
            );
        }
        theory
    }

    fn none(&self, why: &str) -> Quantities {
        let mut theory = Quantities::default();
        theory.note(q::NO_THEORY, format!("The theory of {} {why}. None is drawn.", self.model));
        theory
    }
}
