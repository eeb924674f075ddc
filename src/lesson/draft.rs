//! A lesson in the page's editor: its fields in full, and the shortest file that gives them.

use serde::Serialize;
use serde_json::{Value, json};

use super::built_in::{self, first_of};
use super::check::{self, Context};
use super::read::{LessonFile, TEXT};
use super::{kinds, write};
use crate::experiment::parameters::validate::means;
use crate::experiment::{AnyModel, Error, Experiment, FigureKind, Lesson, QuantitySpec, Values};
use crate::models::find_model;

/// The order of the fields in a file. Those that are not listed come last.
const ORDER: [&str; 7] = ["scenario", "model", "question", "source", "parameters", "sweep", "seed"];

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LessonDraft"))]
pub struct Draft {
    /// The built-in lesson that it starts from.
    pub base: Option<&'static str>,
    /// With what it inherits, and with every parameter, the sweep and the seed of its start.
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub fields: Values,
    pub kinds: Vec<&'static FigureKind>,
    /// Those of its start.
    pub quantities: Vec<QuantitySpec>,
    pub live_figures: &'static [&'static str],
}

impl Draft {
    /// The lesson in force or, without one, a lesson that shows the experiment as it is shown now.
    pub fn of(experiment: &Experiment) -> Result<Self, Error> {
        let (info, lesson) = (experiment.info(), experiment.lesson_in_force());
        let start = match lesson {
            Some(lesson) => {
                Experiment::new(lesson.model, &json!(lesson.parameters), &json!(lesson.sweep))?
                    .seeded(&lesson.seed.into())?
            }
            None => experiment.clone(),
        };
        let first = &first_of(experiment.model).fields;
        let mut fields = lesson.map(|lesson| lesson.fields.clone()).unwrap_or_default();
        if lesson.is_none() {
            fields.extend(first.get("equation").map(|list| ("equation".into(), list.clone())));
        }
        fields.insert("model".into(), info.id.into());
        fields.insert("parameters".into(), json!(start.parameters));
        fields.insert("sweep".into(), json!(start.sweep));
        fields.insert("seed".into(), start.seed.into());
        let context = Context::new(start);
        add_defaults(&mut fields, first, &context);
        for list in ["sliders", "figure", "step", "equation", "longer", "refine"] {
            fields.get_mut(list).into_iter().for_each(lower_names);
        }
        Ok(Self {
            base: lesson.and_then(base_of),
            fields,
            kinds: kinds::of(info).collect(),
            quantities: context.quantities,
            live_figures: info.live_figures,
        })
    }
}

fn base_of(lesson: &Lesson) -> Option<&'static str> {
    lesson.id().or_else(|| {
        let fields = LessonFile::read(lesson.file()?).ok()?.fields;
        let (_, id) = fields.iter().find(|(name, _)| means(name, "scenario"))?;
        Some(built_in::find(id.as_str()?).ok()?.id)
    })
}

/// Writes out the choices that the lesson leaves to the model's first, where they apply.
fn add_defaults(fields: &mut Values, first: &Values, context: &Context) {
    let valid = |list: &Value, allows: &dyn Fn(&Value) -> bool| -> Value {
        list.as_array().into_iter().flatten().filter(|entry| allows(entry)).cloned().collect()
    };
    let usual = |name: &str| first.get(name).unwrap_or(&Value::Null);
    let sliders = valid(usual("sliders"), &|entry| check::slider(context, "", entry).is_ok());
    fields.entry("sliders").or_insert(sliders);
    let readouts = valid(usual("readouts"), &|name| context.quantity("", name).is_ok());
    let readouts = fields.entry("readouts").or_insert(readouts).as_array().into_iter().flatten();
    let figures = match context.experiment.sweep.is_empty() {
        true => usual("figure").clone(),
        false => readouts.map(|name| json!({ "quantity": name })).collect(),
    };
    let figures = valid(&figures, &|entry| check::figure(context, "", entry).is_ok());
    fields.entry("figure").or_insert(figures);
}

/// A file may name a field in any letter case, and the editor knows one.
fn lower_names(value: &mut Value) {
    match value {
        Value::Array(entries) => entries.iter_mut().for_each(lower_names),
        Value::Object(fields) => {
            let lowered = |(name, value): (String, _)| (name.trim().to_lowercase(), value);
            *fields = std::mem::take(fields).into_iter().map(lowered).collect();
        }
        _ => {}
    }
}

/// The file of a draft's fields: `base` and what differs from it, or failing that the whole.
/// The fields are not checked, so that a fault is found where any other file's is.
pub fn file(base: Option<&str>, fields: &Values) -> Result<String, Error> {
    let base = base.map(built_in::find).transpose()?;
    let model = find_model(fields.get("model").and_then(Value::as_str).unwrap_or_default())?;
    // A figure that is removed or renamed leaves no fault behind.
    let mut kept = fields.clone();
    check::forget_absent(&mut kept, fields, model.info());
    let derived = base.and_then(|base| differences(base.id, base.lesson(), &kept));
    let mut own = derived.map_or_else(|| standalone(model, &kept), Ok)?;
    let mut ordered: Values = ORDER.iter().filter_map(|&n| own.shift_remove_entry(n)).collect();
    ordered.extend(own);
    Ok(write::write(&ordered))
}

fn standalone(model: &'static dyn AnyModel, fields: &Values) -> Result<Values, Error> {
    let defaults = Experiment::unchecked(model, &json!({}), &json!([]))?;
    let mut own = fields.clone();
    keep_changed_parameters(&mut own, &defaults.parameters);
    Ok(without(&own, &Values::from_iter([("sweep".into(), json!([])), ("seed".into(), json!(1))])))
}

/// `None` if the draft drops something that a file has no way to take back from its base.
fn differences(id: &str, base: &Lesson, fields: &Values) -> Option<Values> {
    let mut inherited = base.fields.clone();
    inherited.shift_remove("parameters");
    inherited.insert("sweep".into(), json!(base.sweep));
    inherited.insert("seed".into(), base.seed.into());
    let replaced = without(fields, &inherited);
    check::drop_outdated(&mut inherited, &replaced, base.model.info());
    let mut own = without(fields, &inherited);
    for (name, value) in inherited.iter().filter(|(name, _)| !fields.contains_key(*name)) {
        let empty = match value {
            Value::String(_) if name != TEXT => json!(""),
            Value::Array(_) if name != "live" => json!([]),
            _ => return None,
        };
        own.insert(name.clone(), empty);
    }
    keep_changed_parameters(&mut own, &base.parameters);
    for figure in own.get_mut("figure").and_then(Value::as_array_mut).into_iter().flatten() {
        if let Some(short) = figure.as_object().and_then(|whole| by_id(whole, &base.fields)) {
            *figure = short.into();
        }
    }
    own.insert("scenario".into(), id.into());
    Some(own)
}

/// A figure as its id and its changes to the base's figure of that id.
fn by_id(figure: &Values, base: &Values) -> Option<Values> {
    let id = figure.get("id")?;
    let original = base.get("figure")?.as_array()?.iter().find(|f| f.get("id") == Some(id))?;
    let original = original.as_object()?;
    let mut short = Values::from_iter([("id".into(), id.clone())]);
    short.extend(without(figure, original));
    let only_adds = original.keys().all(|name| figure.contains_key(name));
    (only_adds && !short.contains_key("kind") && !short.contains_key("quantity")).then_some(short)
}

fn keep_changed_parameters(own: &mut Values, usual: &Values) {
    if let Some(Value::Object(parameters)) = own.shift_remove("parameters") {
        let changed = Some(without(&parameters, usual)).filter(|changed| !changed.is_empty());
        own.extend(changed.map(|changed| ("parameters".into(), changed.into())));
    }
}

/// The `fields` that `usual` lacks or has otherwise.
fn without(fields: &Values, usual: &Values) -> Values {
    let mut changed = fields.clone();
    changed.retain(|name, value| usual.get(name).is_none_or(|usual| !same(value, usual)));
    changed
}

/// The page does not tell 2 from 2.0.
fn same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(k, a)| b.get(k).is_some_and(|b| same(a, b)))
        }
        _ => a == b,
    }
}
