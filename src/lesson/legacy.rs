//! Transitional: draws a built-in lesson that lists no figures yet with its `Scenario`'s closure.

use super::built_in::first_of;
use super::draw::Drawing;
use crate::experiment::{Experiment, Results};

pub fn draw(experiment: &Experiment, results: &Results) -> Option<Drawing> {
    let first = || experiment.sweep.is_empty().then(|| first_of(experiment.model));
    let lesson = experiment.lesson_in_force().or_else(first).filter(|l| l.figures.is_none())?;
    let scenario = experiment.info().scenarios.iter().find(|s| Some(s.id) == lesson.id())?;
    Some(Drawing { figures: (scenario.figures)(results), ..Drawing::default() })
}
