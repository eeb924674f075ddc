//! Holds a lesson's fields against what its model declares. Whatever loads can be shown.

mod context;
mod controls;
mod fields;
mod figure;
mod inherit;
mod layout;

use serde_json::{Value, json};

pub use self::context::Context;
pub use self::controls::slider;
use self::fields::Fields;
pub use self::figure::figure;
pub use self::inherit::over;
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::inherit::{drop_outdated, forget_absent};
use self::layout::Shown;
use super::read::{LessonFile, TEXT};
use crate::experiment::option::OptionKind;
use crate::experiment::parameters::sweep::Refinement;
use crate::experiment::parameters::{Kind, path, validate};
use crate::experiment::{
    AnyModel, Dimensions, Equation, Error, Experiment, Lesson, LessonFigure, Origin, QuantitySpec,
    Values,
};
use crate::text::markdown::{self, Node};

const FIELDS: [&str; 21] = [
    "model",
    "scenario",
    "question",
    "source",
    "parameters",
    "sweep",
    "seed",
    "refine",
    "live_point",
    "live",
    "lead",
    "recording",
    "sliders",
    "readouts",
    "compute",
    "hidden_notes",
    "equation",
    "figure",
    "step",
    "longer",
    TEXT,
];

/// The most entries of any one list.
const MAX_ENTRIES: usize = 32;

/// The simulated recordings that a lesson can open.
const RECORDINGS: [&str; 1] = ["simulated-trials"];

/// Where the names in `model` and `scenario` lead.
pub trait Library {
    fn model(&self, id: &str) -> Result<&'static dyn AnyModel, Error>;
    fn lesson(&self, id: &str) -> Result<&Lesson, Error>;
    /// The lesson that chooses whatever another on its model does not.
    fn first_of(&self, model: &dyn AnyModel) -> &Lesson;
}

pub fn lesson(file: &LessonFile, origin: Origin, library: &dyn Library) -> Result<Lesson, Error> {
    checked(&file.fields, origin, library).map_err(|error| file.locate(error))
}

fn checked(fields: &Values, origin: Origin, library: &dyn Library) -> Result<Lesson, Error> {
    let mut given = Fields::new("", &fields.clone().into(), &FIELDS, "a field of a lesson")?;
    let model = given.read("model", fields::text)?.map(|id| library.model(&id)).transpose()?;
    let base = given.read("scenario", fields::text)?.map(|id| library.lesson(&id)).transpose()?;
    let model = match (model, base) {
        (Some(model), Some(base)) if model.info().id != base.model.info().id => {
            let (owner, model) = (base.model.info().id, model.info().id);
            return Err(Error::new("scenario", format!("belongs to {owner}, not to {model}")));
        }
        (_, Some(base)) => base.model,
        (Some(model), None) => model,
        (None, None) => {
            let message = "is missing; name a model, or a built-in lesson as `scenario`";
            return Err(Error::new("model", message));
        }
    };
    if let Some(base) = base {
        given.values = inherit::inherit(base, given.values);
    }
    let context = &Context::new(start(model, &given)?);
    let info = model.info();

    let sliders = given.list("sliders", MAX_ENTRIES, |f, v| slider(context, f, v))?;
    fields::distinct("sliders", sliders.iter().flatten().map(|(path, _)| path.as_str()))?;
    let readouts = given.list("readouts", MAX_ENTRIES, |f, v| readout(context, f, v))?;
    let figures = given.list("figure", MAX_ENTRIES, |f, v| figure(context, f, v))?;
    fields::distinct("figure", figures.iter().flatten().map(|figure| figure.id.as_str()))?;
    let named = |field, what: &str, known: &[&str]| {
        let what = format!("{what} of {}", info.id);
        given.list(field, MAX_ENTRIES, |field, value| {
            fields::one_of(field, value, &what, known.iter().copied()).map(String::from)
        })
    };
    let notes: Vec<&str> = info.notes.iter().map(|id| id.0).collect();
    let mut needed =
        given.list("compute", MAX_ENTRIES, |f, v| context.quantity(f, v))?.unwrap_or_default();
    let shown = readouts.as_ref().or_else(|| library.first_of(model).readouts.as_ref());
    let tabulated =
        |spec: &&QuantitySpec| shown.into_iter().flatten().any(|name| *name == spec.name);
    needed.extend(context.quantities.iter().filter(tabulated));
    let live = named("live", "a live figure", info.live_figures)?;
    let ids = |figures: &[LessonFigure]| figures.iter().map(|figure| figure.id.clone()).collect();
    let ids = match &figures {
        Some(figures) => ids(figures),
        None if context.experiment.sweep.is_empty() => {
            ids(library.first_of(model).figures.as_deref().unwrap_or_default())
        }
        None => shown.into_iter().flatten().map(|name| name.replace('_', "-")).collect(),
    };
    let shown = &Shown { figures: ids, live: live.as_deref(), context };
    let lead = given.list("lead", MAX_ENTRIES, |f, v| shown.id(f, v))?.unwrap_or_default();
    shown.check_lead(&lead)?;
    let steps = given.list("step", MAX_ENTRIES, |f, v| controls::step(shown, f, v))?;
    fields::distinct("step", steps.iter().flatten().map(|step| step.label.as_str()))?;
    Ok(Lesson {
        origin,
        model,
        parameters: context.experiment.parameters.clone(),
        sweep: context.experiment.sweep.clone(),
        seed: context.experiment.seed,
        question: given.read("question", fields::label)?.unwrap_or_default(),
        source: given.read("source", fields::label)?.unwrap_or_default(),
        text: given.read(TEXT, text)?.unwrap_or_default(),
        equations: given.list("equation", MAX_ENTRIES, equation)?.unwrap_or_default(),
        recording: given.read("recording", recording)?.flatten(),
        live_point: given.read("live_point", |f, v| context.place(f, v))?.unwrap_or_default(),
        refine: given.read("refine", |field, value| refinement(context, field, value))?,
        slow_parts: figures.as_ref().map(|figures| slow_parts(context, figures, needed)),
        hidden_notes: named("hidden_notes", "a note", &notes)?.unwrap_or_default(),
        longer: given.read("longer", |field, value| controls::step(shown, field, value))?,
        steps: steps.unwrap_or_default(),
        live,
        lead,
        sliders,
        readouts,
        figures,
        fields: given.values,
    })
}

/// The experiment that the lesson opens with. A parameter may be given whole, or by its entries.
fn start(model: &'static dyn AnyModel, given: &Fields) -> Result<Experiment, Error> {
    let parameters = given.read("parameters", fields::values)?.unwrap_or_default();
    let (whole, entries): (Values, Values) =
        parameters.into_iter().partition(|(name, _)| path::parts(name).count() <= 1);
    let experiment = Experiment::unchecked(model, &whole.into(), &json!([]))
        .and_then(|experiment| experiment.with_changes(&entries, None))
        .map_err(|error| error.within("parameters"))?;
    let sweep = given.get("sweep").map(fields::with_nulls);
    let swept =
        experiment.with_changes(&Values::new(), sweep).map_err(|e| blame(e, &given.values))?;
    swept.check_ends().map_err(|error| blame(error, &given.values))?;
    swept.seeded(given.get("seed").unwrap_or(&json!(1)))
}

/// Moves an error about a parameter to the field of the lesson that sets it.
pub fn blame(error: Error, fields: &Values) -> Error {
    let sets = |values: &Value| {
        let mut names = values.as_object().into_iter().flat_map(Values::keys);
        names.any(|name| validate::means(path::root(name), path::root(error.field()).trim()))
    };
    let axes = fields.get("sweep").and_then(Value::as_array);
    match axes.and_then(|axes| axes.iter().position(sets)) {
        Some(axis) => error.within(&format!("sweep[{axis}]")),
        None if error.field() == "sweep" => error,
        None if !fields.contains_key("parameters") && axes.is_some() => error.within("sweep"),
        None => error.within("parameters"),
    }
}

fn readout(context: &Context, field: &str, value: &Value) -> Result<String, Error> {
    let spec = context.quantity(field, value)?;
    if spec.shape != Dimensions::Scalar {
        let message = format!("{} is not a single number; show it in a [[figure]]", spec.name);
        return Err(Error::new(field, message));
    }
    Ok(spec.name.to_string())
}

/// An empty name takes back the recording of the lesson that it starts from.
fn recording(field: &str, value: &Value) -> Result<Option<&'static str>, Error> {
    let named = || fields::one_of(field, value, "a simulated recording", RECORDINGS.into_iter());
    (value != "").then(named).transpose()
}

fn text(field: &str, value: &Value) -> Result<Vec<Node>, Error> {
    let text = value.as_str().unwrap_or_default();
    markdown::parse(text).map_err(|fault| {
        let before = text.bytes().take(fault.offset).filter(|&byte| byte == b'\n').count();
        Error::new(field, fault.message).on_line(before + 1)
    })
}

fn equation(field: &str, table: &Value) -> Result<Equation, Error> {
    let given = Fields::new(field, table, &["tex", "meaning"], "a field of an equation")?;
    given.read("tex", fields::keeps_backslashes)?;
    Ok(Equation {
        tex: given.required("tex", fields::text)?,
        meaning: given.read("meaning", fields::label)?.unwrap_or_default(),
    })
}

fn refinement(context: &Context, field: &str, table: &Value) -> Result<Refinement, Error> {
    let given = Fields::new(field, table, &["path", "steps", "log"], "a field of `refine`")?;
    let steps = |field: &str, value: &Value| fields::number(field, value, &Kind::integer(1..=100));
    let refinement = Refinement {
        path: given.required("path", |field, value| context.swept(field, value))?,
        steps: given.required("steps", steps)? as usize,
        log: given.read("log", fields::flag)?.unwrap_or_default(),
    };
    let Experiment { sweep, .. } = &context.experiment;
    sweep.refined(&context.experiment.info().parameters, &refinement)?;
    Ok(refinement)
}

/// The parts of the slow theory behind what the figures draw, and behind the other `needed`.
pub fn slow_parts<'a>(
    context: &'a Context,
    figures: &[LessonFigure],
    mut needed: Vec<&'a QuantitySpec>,
) -> Vec<&'static str> {
    for figure in figures {
        needed.extend(figure.kind.needs);
        let drawn =
            |spec: &&QuantitySpec| figure.named(OptionKind::Quantity).any(|n| n == spec.name);
        needed.extend(context.quantities.iter().filter(drawn));
    }
    needed.iter().filter_map(|spec| spec.slow_part).collect()
}
