//! A lesson that starts from a built-in one takes from it whatever it does not give itself.

use serde_json::Value;

use crate::experiment::Values;
use crate::experiment::parameters::path;
use crate::experiment::parameters::validate::means;

/// These describe the sweep, and go when it is replaced.
pub const OF_THE_SWEEP: [&str; 2] = ["refine", "live_point"];

/// Parameters are taken one by one, and every other field whole.
pub fn inherit(base: &Values, mut own: Values) -> Values {
    own.shift_remove("scenario");
    let mut fields = base.clone();
    if own.contains_key("sweep") {
        fields.retain(|name, _| !OF_THE_SWEEP.contains(&name.as_str()));
    }
    if let Some(Value::Array(figures)) = own.get_mut("figure") {
        figures.iter_mut().for_each(|figure| complete_figure(figure, base));
    }
    if let (Some(Value::Object(own)), Some(Value::Object(base))) =
        (own.get_mut("parameters"), base.get("parameters"))
    {
        *own = over(base, own);
    }
    fields.extend(own);
    fields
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
