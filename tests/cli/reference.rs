//! The cases of `tests/reference`: theory from SciPy, simulations from NEST and Brian2.
//!
//! Simulations run on three seeds, or on those of `COVARY_SEEDS`, as in `COVARY_SEEDS=7,8`.

use serde_json::{Value, json};

use crate::support::{self, misses};

/// Simulations that take minutes. `cargo test --test cli reference -- --ignored` runs them.
const HEAVY: &[&str] = &["sim-microcircuit"];

fn check(model: &str, kind: &str) {
    check_cases(model, kind, &|id| !HEAVY.contains(&id));
}

fn check_cases(model: &str, kind: &str, is_wanted: &dyn Fn(&str) -> bool) {
    let path = format!("{}/tests/reference/{model}.json", env!("CARGO_MANIFEST_DIR"));
    let suite: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let (seeds, flags) = match kind {
        "theory" => ("1".into(), &["--theory-only"][..]),
        _ => (std::env::var("COVARY_SEEDS").unwrap_or("1,2,3".into()), &[][..]),
    };
    let is_wanted = |case: &&Value| case["kind"] == kind && is_wanted(case["id"].as_str().unwrap());
    let cases: Vec<_> = suite["cases"].as_array().unwrap().iter().filter(is_wanted).collect();
    assert!(!cases.is_empty());
    let mut problems = Vec::new();
    for (case, seed) in cases.iter().flat_map(|case| seeds.split(',').map(move |seed| (case, seed)))
    {
        let file = json!({ "model": model, "parameters": case["parameters"] }).to_string();
        let report = support::json(&[&["run", &file, "--json", "--seed", seed], flags].concat());
        let missed = misses(&report[kind], &case["expect"]);
        problems.extend(missed.iter().map(|miss| format!("{}, seed {seed}: {miss}", case["id"])));
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));

    let described = support::json(&["describe", model, "--json"]);
    for (name, default) in suite["defaults"].as_object().unwrap() {
        let spec =
            described["parameters"].as_array().unwrap().iter().find(|spec| spec["name"] == *name);
        assert_eq!(
            spec.map(|spec| as_floats(&spec["default"])),
            Some(as_floats(default)),
            "{name}"
        );
    }
}

/// So that 3 equals 3.0.
fn as_floats(value: &Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.iter().map(as_floats).collect(),
        Value::Object(fields) => {
            fields.iter().map(|(name, value)| (name.clone(), as_floats(value))).collect()
        }
        other => other.clone(),
    }
}

macro_rules! papers {
    ($($paper:ident: $model:literal,)*) => {$(
        mod $paper {
            #[test]
            fn theory() {
                super::check($model, "theory");
            }

            #[test]
            fn simulation() {
                super::check($model, "simulation");
            }
        }
    )*};
}

papers! {
    helias_lif_network: "lif-network",
    kuehn_binary_network: "binary-network",
    schultze_kraft_lif_pair: "lif-pair",
    schultze_kraft_threshold_pair: "threshold-pair",
    barreiro_oscillator_pair: "oscillator-pair",
    saraf_gamma_motifs: "gamma-motifs",
    potjans_lif_circuit: "lif-circuit",
}

#[test]
#[ignore = "it simulates 77,169 neurons for 2.5 s on each seed"]
fn the_microcircuit_has_its_published_rates() {
    check_cases("lif-circuit", "simulation", &|id| HEAVY.contains(&id));
}
