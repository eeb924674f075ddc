//! A lesson's `[[figure]]`: its kind, that kind's options, and what any figure may change.

use serde_json::Value;

use super::context::Context;
use super::fields::{self, Fields};
use crate::experiment::option::{OptionKind, OptionSpec};
use crate::experiment::parameters::{Kind, validate};
use crate::experiment::{AxisChoices, Dimensions, Error, FigureKind, LessonFigure};
use crate::lesson::kinds;

const MAX_LIST: usize = 8;
const MAX_ID: usize = 60;

const FIELDS: [&str; 11] = [
    "id", "kind", "title", "caption", "at", "x_label", "x_range", "x_log", "y_label", "y_range",
    "y_log",
];

pub fn figure(context: &Context, path: &str, table: &Value) -> Result<LessonFigure, Error> {
    let kind = kind(context, path, table)?;
    let known: Vec<&str> = FIELDS.into_iter().chain(kind.options.iter().map(|o| o.name)).collect();
    let given = Fields::new(path, table, &known, &format!("a field of a {} figure", kind.name))?;
    for &swept in kind.sweeps {
        context.swept(&given.path("kind"), &swept.into())?;
    }
    let mut figure = LessonFigure {
        at: given.read("at", |path, value| context.place(path, value))?.unwrap_or_default(),
        title: given.read("title", fields::label)?,
        caption: given.read("caption", fields::label)?,
        x: axis(&given, "x")?,
        y: axis(&given, "y")?,
        ..LessonFigure::new(kind.name, kind)
    };
    for spec in kind.options {
        figure.options.insert(spec.name.into(), option(context, &given, spec)?);
    }
    kinds::check(&figure, &context.quantities).map_err(|error| error.within(path))?;
    let quantity = figure.options.get("quantity").and_then(|names| names[0].as_str());
    let default =
        quantity.filter(|_| kinds::is_generic(kind)).map_or(kind.name.into(), kinds::id_of);
    figure.id = given.read("id", id)?.unwrap_or(default);
    if context.experiment.info().live_figures.iter().any(|live| validate::means(&figure.id, live)) {
        let message = format!("{:?} is the id of a live figure; choose another", figure.id);
        return Err(Error::new(given.path("id"), message));
    }
    Ok(figure)
}

/// The kind that is named, or else the one that suits the quantity.
fn kind(context: &Context, path: &str, table: &Value) -> Result<&'static FigureKind, Error> {
    let given =
        table.as_object().ok_or_else(|| fields::refused(path, table, "names with values"))?;
    let field = |name| given.iter().find(|(word, _)| validate::means(word, name)).map(|f| f.1);
    let info = context.experiment.info();
    match (field("kind"), field("quantity")) {
        (Some(name), _) => {
            let what = format!("a figure kind of {}", info.id);
            let names = kinds::of(info).map(|kind| kind.name);
            let name = fields::one_of(&format!("{path}.kind"), name, &what, names)?;
            Ok(kinds::of(info).find(|kind| kind.name == name).expect("it is one of these"))
        }
        (None, Some(names)) => {
            let first = names.get(0).unwrap_or(names);
            let shape = context.quantity(&format!("{path}.quantity"), first)?.shape;
            let one_value = shape == Dimensions::Scalar || field("x").is_some();
            Ok(if one_value { &kinds::SCALAR } else { &kinds::CURVE })
        }
        (None, None) => {
            // A misspelt `kind` or `quantity` is the likelier fault.
            let known: Vec<&str> = FIELDS.into_iter().chain(["quantity"]).collect();
            Fields::new(path, table, &known, "a field of a figure")?;
            Err(Error::new(path, "shows nothing; give a `quantity` or a `kind`"))
        }
    }
}

fn option(context: &Context, given: &Fields, spec: &OptionSpec) -> Result<Value, Error> {
    let one = |path: &str, value: &Value| match spec.kind {
        OptionKind::Number { min, max, whole } => {
            Kind::Number { min, max, whole }.check(path, "", value)
        }
        OptionKind::Flag => Kind::Flag.check(path, "", value),
        OptionKind::Choice { options } => Kind::Choice { options }.check(path, "", value),
        OptionKind::Text => fields::label(path, value).map(Value::from),
        OptionKind::Swept => context.swept(path, value).map(Value::from),
        OptionKind::Quantity => Ok(context.quantity(path, value)?.name.as_ref().into()),
    };
    let path = given.path(spec.name);
    let value = match (given.get(spec.name), spec.default_value()) {
        (Some(Value::Array(_)), _) if spec.list => given.list(spec.name, MAX_LIST, one)?.into(),
        (Some(value), _) if spec.list => vec![one(&path, value)?].into(),
        (Some(value), _) => one(&path, value)?,
        (None, Value::Null) => Value::Null,
        (None, default) => one(&path, &default)?,
    };
    if spec.required && (value.is_null() || value.as_array().is_some_and(Vec::is_empty)) {
        return Err(Error::new(path, "is missing"));
    }
    Ok(value)
}

fn axis(given: &Fields, axis: &str) -> Result<AxisChoices, Error> {
    let log = given.read(&format!("{axis}_log"), fields::flag)?;
    let range = |path: &str, value: &Value| {
        let ends: Option<Vec<f64>> =
            value.as_array().and_then(|ends| ends.iter().map(Value::as_f64).collect());
        match ends.unwrap_or_default()[..] {
            [min, _] if log == Some(true) && min <= 0.0 => {
                Err(fields::refused(path, value, "ends above 0 for a logarithmic axis"))
            }
            [min, max] if min < max && (max - min).is_finite() => Ok([min, max]),
            _ => Err(fields::refused(path, value, "the lower and the upper end, as in [0, 50]")),
        }
    };
    Ok(AxisChoices {
        label: given.read(&format!("{axis}_label"), fields::label)?,
        range: given.read(&format!("{axis}_range"), range)?,
        log,
    })
}

/// Files are named by it.
fn id(path: &str, value: &Value) -> Result<String, Error> {
    let id = fields::text(path, value)?;
    let plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    if !(id.starts_with(char::is_alphanumeric) && id.len() <= MAX_ID && id.chars().all(plain)) {
        let allowed = format!("up to {MAX_ID} letters, digits, hyphens and underscores");
        return Err(fields::refused(path, value, &allowed));
    }
    Ok(id)
}
