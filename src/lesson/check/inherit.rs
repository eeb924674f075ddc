//! A lesson that starts from a built-in one takes from it whatever it does not give itself.

use serde_json::Value;

use crate::experiment::parameters::path;
use crate::experiment::parameters::validate::means;
use crate::experiment::{Lesson, ModelInfo, Values};
use crate::lesson::kinds;

/// These describe the sweep, and go when it is replaced.
const OF_THE_SWEEP: [&str; 2] = ["refine", "live_point"];

/// Parameters are taken one by one, and every other field whole.
pub fn inherit(lesson: &Lesson, mut own: Values) -> Values {
    own.shift_remove("scenario");
    let (base, mut fields) = (&lesson.fields, lesson.fields.clone());
    if let Some(Value::Array(figures)) = own.get_mut("figure") {
        figures.iter_mut().for_each(|figure| complete_figure(figure, base));
    }
    if let (Some(Value::Object(own)), Some(Value::Object(base))) =
        (own.get_mut("parameters"), base.get("parameters"))
    {
        *own = over(base, own);
    }
    drop_outdated(&mut fields, &own, lesson.model.info());
    fields.extend(own);
    fields
}

/// Drops what is `inherited` but speaks of a sweep or of figures that `own` replaces. A teacher
/// who chooses figures wants them seen, so `lead` goes whole.
pub fn drop_outdated(inherited: &mut Values, own: &Values, info: &ModelInfo) {
    if own.contains_key("sweep") {
        inherited.retain(|name, _| !OF_THE_SWEEP.contains(&name.as_str()));
    }
    if own.contains_key("figure") {
        inherited.shift_remove("lead");
    }
    forget_absent(inherited, own, info);
}

/// Takes from the `lead` and the steps of `fields` the figures that `choices` leaves out.
pub fn forget_absent(fields: &mut Values, choices: &Values, info: &ModelInfo) {
    let list = |name| choices.get(name).and_then(Value::as_array);
    let is_shown = |id: &Value| {
        let Some(id) = id.as_str() else { return true };
        if info.live_figures.iter().any(|live| means(id, live)) {
            let names = |live: &Value| live.as_str().is_some_and(|live| means(live, id));
            return list("live").is_none_or(|live| live.iter().any(names));
        }
        list("figure").is_none_or(|figures| figures.iter().any(|f| means(&id_of(f), id)))
    };
    for (name, value) in fields {
        let steps = match (name.as_str(), value) {
            ("lead", Value::Array(lead)) => {
                lead.retain(is_shown);
                continue;
            }
            ("step", Value::Array(steps)) => steps.as_mut_slice(),
            ("longer", step) => std::slice::from_mut(step),
            _ => continue,
        };
        for step in steps.iter_mut().filter_map(Value::as_object_mut) {
            step.retain(|name, id| name != "figure" || is_shown(id));
        }
    }
}

/// The id that a `[[figure]]` will have if it is valid.
fn id_of(figure: &Value) -> String {
    let text = |name| {
        let (_, value) = figure.as_object()?.iter().find(|(word, _)| means(word, name))?;
        value.get(0).unwrap_or(value).as_str()
    };
    let is_own = |kind: &&str| !means(kind, kinds::CURVE.name) && !means(kind, kinds::SCALAR.name);
    let named = text("id").or(text("kind").filter(is_own));
    named.map_or_else(|| kinds::id_of(text("quantity").unwrap_or_default().trim()), String::from)
}

/// A figure that says only which it is, by `id`, is the built-in one with the changes given.
fn complete_figure(figure: &mut Value, base: &Values) {
    let Value::Object(own) = figure else { return };
    let says_what = own.keys().any(|word| means(word, "kind") || means(word, "quantity"));
    let mut figures = base.get("figure").and_then(Value::as_array).into_iter().flatten();
    let same = figures.find(|other| other.get("id").is_some() && other.get("id") == own.get("id"));
    if let (false, Some(Value::Object(same))) = (says_what, same) {
        *own = over(same, own);
    }
}

/// `own` also replaces the entries that `base` sets of a parameter that it gives whole.
pub fn over(base: &Values, own: &Values) -> Values {
    let mut all = base.clone();
    let covers =
        |word: &str, name: &str| path::covers(&word.trim().to_lowercase(), &name.to_lowercase());
    all.retain(|name, _| !own.keys().any(|word| covers(word, name)));
    all.extend(own.clone());
    all
}
