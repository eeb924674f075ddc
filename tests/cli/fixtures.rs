//! What was saved by a release opens whole in every later one. Never edit a fixture.
//!
//! `tests/fixtures/format-N` holds a link, an experiment file and a report in that format (from
//! format 2 on, also a lesson that uses every field), and
//! `tests/fixtures/engines/MODEL-N.json` a short run of that revision of a model's simulator.
//! `MODEL-N-PART.json` pins a further path through it.

use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::json;

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")
}

fn read(path: &Path) -> Value {
    serde_json::from_str(&read_to_string(path).unwrap()).unwrap()
}

/// A later release may add parameters, but keeps every saved one.
fn assert_whole(opened: &Value, saved: &Value) {
    for field in ["model", "scenario", "sweep", "seed", "lesson", "answers"] {
        assert_eq!(opened[field], saved[field], "{field}");
    }
    for (name, value) in saved["parameters"].as_object().unwrap() {
        assert_eq!(&opened["parameters"][name], value, "{name}");
    }
}

#[test]
fn every_format_opens_whole() {
    let newest = json(&["run", "+++\nmodel = 'two-signals'\n+++", "--json", "--theory-only"]);
    for version in 1..=newest["format"].as_u64().unwrap() {
        let folder = fixtures().join(format!("format-{version}"));
        for name in ["link.txt", "experiment.json", "report.json"] {
            let opened =
                json(&["run", folder.join(name).to_str().unwrap(), "--json", "--theory-only"]);
            assert_whole(&opened["experiment"], &read(&folder.join("experiment.json")));
        }
    }
}

#[test]
fn a_saved_link_gives_its_numbers_or_says_that_its_noise_differs() {
    for file in read_dir(fixtures().join("engines")).unwrap() {
        let saved = read(&file.unwrap().path());
        let report = json(&["run", saved["experiment"]["link"].as_str().unwrap(), "--json"]);
        assert_whole(&report["experiment"], &saved["experiment"]);
        if report["experiment"]["engine"] != saved["experiment"]["engine"] {
            assert!(report["notes"][0].as_str().unwrap().contains("noise differs"));
            continue;
        }
        for (name, pinned) in saved["scalars"].as_object().unwrap() {
            let found = &report["simulation"][name];
            // An error of zero on a random count was wrong, and need not be kept.
            let error = if pinned[1] == 0.0 { &found["stderr"] } else { &pinned[1] };
            assert_eq!(
                [&found["value"], &found["stderr"]],
                [&pinned[0], error],
                "{name}: raise the engine revision"
            );
        }
    }
}

#[test]
fn every_engine_has_a_fixture() {
    let scenarios = json(&["list", "--json"]);
    for scenario in scenarios.as_array().unwrap() {
        let model = scenario["model"].as_str().unwrap();
        let engine = &json(&["describe", model, "--json"])["engine"];
        assert!(fixtures().join(format!("engines/{model}-{engine}.json")).is_file(), "{model}");
    }
}
