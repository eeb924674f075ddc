//! The part of an experiment's theory that predicts what was measured on a recording.

use super::quantities::{self as q, COVARIANCE};
use crate::experiment::{Error, Experiment, Quantities};

/// A quantity is kept if the model's units are spike trains, and the data have one of that name,
/// unit and axis.
pub fn comparable(experiment: &Experiment, data: &Quantities) -> Result<Quantities, Error> {
    let model = experiment.model.bind(&experiment.values(&experiment.sweep, 0)?)?;
    if !model.has_spike_trains() {
        return Ok(none(
            experiment,
            "is not about spike trains, so it predicts nothing that is measured here",
        ));
    }
    let mut theory = model.theory();
    model.slow_parts().into_iter().for_each(|part| theory.extend(model.slow_theory(part)));
    let between = COVARIANCE.of(&["ei"]);
    let wants_groups = theory.get(&between).is_some() && data.get(&between).is_none();
    theory.quantities.retain(|name, quantity| {
        let own = data.quantities.get(name);
        own.is_some_and(|own| own.unit == quantity.unit && own.x_label == quantity.x_label)
    });
    if theory.quantities.is_empty() {
        theory = none(experiment, "has no quantity in common with the data");
    } else if !experiment.sweep.is_empty() {
        let point = experiment.sweep.quote(0);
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
    Ok(theory)
}

fn none(experiment: &Experiment, why: &str) -> Quantities {
    let mut theory = Quantities::default();
    theory.note(
        q::NO_THEORY,
        format!("The theory of {} {why}. None is drawn.", experiment.info().id),
    );
    theory
}
