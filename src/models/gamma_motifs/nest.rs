//! The populations and edges of `gamma-motifs`, as the Python lists of `nest_script.py`.

use serde_json::Value;

use super::quantities as q;
use crate::experiment::{Experiment, Quantities, QuantitySpec, Values};
use crate::neurons::nest::{Blank, literal};

/// The text of each list, by name.
pub fn lists(
    experiment: &Experiment,
    template: &str,
    values: &Values,
    theory: &Quantities,
) -> Vec<(&'static str, String)> {
    let both = |specs: [&QuantitySpec; 2], place: usize| {
        let [e, i] = specs.map(|spec| theory.read(spec, place as f64 + 1.0).0);
        format!("({e:?}, {i:?})")
    };
    let fields: Vec<Blank> = template.lines().filter_map(Blank::of).collect();
    let built_in = experiment.info().parameters.iter().find(|spec| spec.name == "regimes");
    let population = |place, regime: &Value| {
        let name = regime.as_str().unwrap_or_default();
        let changes = values["regimes"].get(name).or_else(|| built_in?.default.get(name));
        let change = |field: &Blank| {
            Some(format!("{}={}", field.name, literal(changes?.get(&field.name)?, field.spelling)))
        };
        let drive = both(q::EXTERNAL_RATES, place);
        let given = [regime.to_string(), format!("external_hz={drive}")];
        call("Population", given.into_iter().chain(fields.iter().filter_map(change)).collect())
    };
    let edge = |place, edge: &Value| {
        let given =
            [("from", "0"), ("to", "0"), ("connectivity", "0.0"), ("transmission_ms", "0.0")];
        let given = given.map(|(name, blank)| literal(&edge[name], blank));
        let inputs = format!("indegrees={}", both(q::EDGE_INDEGREES, place));
        call("Edge", given.into_iter().chain([inputs]).collect())
    };
    let list = |name: &'static str, item: &dyn Fn(usize, &Value) -> String| {
        let items = values[name].as_array().into_iter().flatten().enumerate();
        let items: String = items.map(|(place, value)| item(place, value)).collect();
        (name, if items.is_empty() { "[]".into() } else { format!("[\n{items}]") })
    };
    vec![list("populations", &population), list("edges", &edge)]
}

/// One item of a list: on one line if it fits, or else with a line for each argument.
fn call(class: &str, arguments: Vec<String>) -> String {
    const MAX_LINE_LENGTH: usize = 100;
    let line = format!("    {class}({}),\n", arguments.join(", "));
    if line.len() <= MAX_LINE_LENGTH {
        return line;
    }
    format!("    {class}(\n        {},\n    ),\n", arguments.join(",\n        "))
}
