//! `covary analyze` with trials and epochs, against values from NumPy and Elephant.

use std::fs;

use serde_json::Value;

use crate::support::{assert_refused, json, printed};

const TRIALS: &str = "spikes.csv.gz --trials trials.csv --align onset_s --trial-ms -100,600";

fn sample(name: &str) -> String {
    format!("{}/tests/trials/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Calls `analyze` by way of `how`, with the samples' names made into paths.
fn analyze<'a, T>(words: impl Iterator<Item = &'a str>, how: impl Fn(&[&str]) -> T) -> T {
    let word = |word: &str| if word.contains(".csv") { sample(word) } else { word.into() };
    let words: Vec<String> = ["analyze"].into_iter().chain(words).map(word).collect();
    how(&words.iter().map(String::as_str).collect::<Vec<_>>())
}

fn numbers(value: &Value) -> Vec<f64> {
    let all = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    all.iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
fn trials_epochs_and_chosen_units_give_numpys_values() {
    let expected: Value =
        serde_json::from_slice(&fs::read(sample("expected.json")).unwrap()).unwrap();
    for case in expected["cases"].as_array().unwrap() {
        for call in case["calls"].as_array().unwrap() {
            let words = call.as_array().unwrap().iter().map(|word| word.as_str().unwrap());
            let found = analyze(words.chain(["--json"]), json);
            for (name, values) in case["expect"].as_object().unwrap() {
                let [ours, theirs] = [&found["data"][name]["value"], values].map(numbers);
                let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-8 * b.abs().max(1.0);
                assert!(
                    ours.len() == theirs.len() && ours.iter().zip(&theirs).all(close),
                    "{name}: {call}"
                );
            }
        }
    }
}

#[test]
fn the_table_has_the_verdict_and_the_folder_every_pair() {
    let folder = tempfile::tempdir().unwrap();
    let more = ["--condition", "orientation", "--pair", "3,7", "--group", "v1=7,12", "--out"];
    let table = analyze(TRIALS.split(' ').chain(more).chain(folder.path().to_str()), printed);
    for words in ["50 trials, in 4 conditions", "unit 7 fires 2 ms after unit 3"] {
        assert!(table.contains(words), "{table} lacks {words}");
    }
    let mut pairs = csv::Reader::from_path(folder.path().join("pairs.csv")).unwrap();
    let rows: Vec<_> = pairs.records().map(Result::unwrap).collect();
    assert_eq!((rows.len(), &rows[0][0], &rows[0][1], &rows[0][3]), (15, "3", "7", "v1"));
    for (column, known) in [(4, 0.5704562), (6, 0.483622761), (8, 0.79593322)] {
        assert!((rows[0][column].parse::<f64>().unwrap() - known).abs() < 1e-8, "{column}");
    }
    for figure in ["trial-raster-a", "psth-b", "jitter-correlogram", "noise-correlation-matrix"] {
        assert!(folder.path().join(format!("{figure}.svg")).exists(), "{figure}");
    }
}

#[test]
fn a_refusal_names_its_flag_and_the_choices() {
    for (call, words) in [
        (
            "spikes.csv.gz --trials trials.csv --align offset_s --trial-ms 0,5",
            ["--align", "onset_s"],
        ),
        ("spikes.csv.gz --trial-ms 0,5", ["--trial-ms", "--trials"]),
        ("by-trial.csv.gz --trial-column trial", ["--trial-ms", "is needed"]),
        ("by-trial.csv.gz --trial-column trial --epochs epochs.csv", ["--epochs", "one clock"]),
    ] {
        analyze(call.split(' '), |call| assert_refused(call, &words));
    }
}
