//! What a lesson offers its reader to change: sliders and steps.

use serde_json::Value;

use super::context::Context;
use super::fields::{self, Fields};
use super::layout::Shown;
use crate::experiment::parameters::{Kind, Slider, path};
use crate::experiment::{Error, Step};

const MAX_CHOICES: usize = 8;

/// A path, or a table with a path and a range of the lesson's own.
pub fn slider(
    context: &Context,
    field: &str,
    value: &Value,
) -> Result<(String, Option<Slider>), Error> {
    if !value.is_object() {
        return Ok((context.parameter(field, value)?, None));
    }
    let given =
        Fields::new(field, value, &["path", "min", "max", "step", "log"], "a field of a slider")?;
    let path = given.required("path", |field, value| context.parameter(field, value))?;
    if given.values.len() == 1 {
        return Ok((path, None));
    }
    let spec = path::spec(&context.experiment.info().parameters, &path)?;
    let Kind::Number { min: lowest, max: highest, whole } = spec.kind else {
        return Err(Error::new(field, format!("{path} is not a number, so it takes no range")));
    };
    let end = |name| given.read(name, |field, value| fields::number(field, value, &spec.kind));
    let min = end("min")?.or(spec.slider.map(|usual| usual.min)).unwrap_or(lowest);
    let max = end("max")?.or(spec.slider.map(|usual| usual.max)).unwrap_or(highest);
    if min >= max {
        return Err(Error::new(field, format!("runs from {min} to {max}; put min below max")));
    }
    let usual_log = spec.slider.is_some_and(|usual| usual.log) && min > 0.0;
    let log = given.read("log", fields::flag)?.unwrap_or(usual_log);
    if log && min <= 0.0 {
        return Err(Error::new(given.path("log"), "needs a min above 0"));
    }
    let steps = Kind::Number { min: if whole { 1.0 } else { 1e-12 }, max: max - min, whole };
    let step = given.read("step", |field, value| fields::number(field, value, &steps))?;
    // The parameter's own step comes first: a delay, say, must stay on the grid of times.
    let usual = spec.slider.map(|usual| usual.step).filter(|step| 4.0 * step <= max - min);
    let step =
        step.or(usual).unwrap_or_else(|| round_step(if log { min } else { max - min }, whole));
    Ok((path, Some(Slider { min, max, step, log })))
}

/// The power of ten that divides `span` into 20 to 200 steps.
fn round_step(span: f64, whole: bool) -> f64 {
    let exponent = libm::floor(libm::log10(span / 20.0));
    format!("1e{}", exponent.max(if whole { 0.0 } else { -12.0 })).parse().unwrap_or(1.0)
}

pub fn step(shown: &Shown, field: &str, table: &Value) -> Result<Step, Error> {
    let context = shown.context;
    let known = ["label", "set", "outcome", "predict", "choices", "figure", "edit"];
    let given = Fields::new(field, table, &known, "a field of a step")?;
    let step = Step {
        label: given.required("label", fields::label)?,
        outcome: given.read("outcome", fields::label)?.unwrap_or_default(),
        set: given.read("set", fields::values)?.unwrap_or_default(),
        scenario: None,
        predict: given.read("predict", fields::label)?,
        choices: given.list("choices", MAX_CHOICES, fields::label)?.unwrap_or_default(),
        figure: given.read("figure", |field, value| shown.id(field, value))?,
        edit: None,
    };
    if step.label.is_empty() {
        return Err(Error::new(given.path("label"), "is empty; say what the step does"));
    }
    if step.predict.as_ref().is_none_or(String::is_empty) && !step.choices.is_empty() {
        return Err(Error::new(given.path("choices"), "answer no question; add `predict`"));
    }
    fields::distinct(&given.path("choices"), step.choices.iter().map(String::as_str))?;
    let changed = context.experiment.with_changes(&step.set, None);
    let changed = changed.and_then(|next| next.check_ends().map(|()| next));
    let changed = changed.map_err(|error| error.within(&given.path("set")))?;
    // The step may itself add the entry that it offers to edit.
    let edit = given.read("edit", |field, value| Context::new(changed).parameter(field, value))?;
    // The page compares these names with the parameters' to tell whether the step is taken.
    let specs = &context.experiment.info().parameters;
    let respelt = |(name, value): (String, Value)| Ok((path::respelt(specs, &name)?, value));
    let set = step.set.into_iter().map(respelt).collect::<Result<_, Error>>()?;
    Ok(Step { set, edit, predict: step.predict.filter(|question| !question.is_empty()), ..step })
}
