//! What a model declares is explained, and the paths into its parameters mean one thing.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{defaults, values};
use crate::experiment::{Error, Experiment};

#[test]
fn every_parameter_and_quantity_is_explained() {
    for experiment in defaults() {
        for spec in &experiment.info().parameters {
            assert!(!spec.label.is_empty() && spec.help.ends_with('.'), "{}", spec.name);
        }
        let (declared, mut names) = (experiment.declared(), BTreeSet::new());
        assert!(!declared.is_empty(), "{}", experiment.info().id);
        for spec in &declared {
            assert!(!spec.label.is_empty() && spec.meaning.ends_with('.'), "{}", spec.name);
            assert!(!spec.name.contains('<') && names.insert(&spec.name), "{}", spec.name);
        }
    }
}

fn changed(id: &str, changes: Value, sweep: Option<Value>) -> Result<Experiment, Error> {
    Experiment::of_scenario(id).unwrap().changed_with_sweep(&values(changes), sweep)
}

#[test]
fn a_name_means_the_same_in_any_letter_case_wherever_it_stands() {
    let sweep = Some(json!([{ "Tau_S_ms": [1, 2] }]));
    let experiment = changed("inhibition-lags", json!({ "Delay_ms": 2 }), sweep).unwrap();
    assert_eq!(
        (&experiment.parameters["delay_ms"], experiment.sweep.paths()),
        (&json!(2), vec![vec!["tau_s_ms"]])
    );
    let swept = changed("delay-oscillations", json!({ "DELAY_MS": [1, 2] }), None).unwrap();
    assert_eq!(swept.sweep.values("delay_ms"), [1, 2]);
    let nested = changed("gamma-response", json!({ "Edges[0].Connectivity": 0.02 }), None).unwrap();
    assert_eq!(nested.parameters["edges"][0]["connectivity"], 0.02);
}

#[test]
fn a_value_that_would_never_be_used_is_refused() {
    let sizes = json!([[400, 100], [800, 200]]);
    for (changes, sweep) in [
        (json!({}), json!([{ "sizes[0]": [400, 500] }, { "sizes.0": [600, 700] }])),
        (json!({}), json!([{ "sizes[0]": [400, 500], "Sizes[00]": [600, 700] }])),
        (json!({}), json!([{ "sizes[0]": [400, 500] }, { "sizes": sizes }])),
        (json!({ "sizes[0]": 300 }), json!([{ "sizes": sizes }])),
        (json!({ "sizes.0": 300 }), json!([{ "sizes[0]": [400, 500] }])),
        (json!({ "sizes[0]": 300, "sizes.0": 400 }), json!([])),
    ] {
        let error = changed("driven-network", changes, Some(sweep)).unwrap_err();
        assert!(["swept", "undo"].iter().any(|word| error.message.contains(word)), "{error}");
    }
}

#[test]
fn a_number_in_quotes_is_blamed_on_its_quotes() {
    let error = changed("inhibition-lags", json!({ "n_excitatory": "4000" }), None).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"n_excitatory: "4000" is text because of its quotes; drop them"#
    );
}
