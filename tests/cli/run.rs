//! `covary run`, `link`, `list`, `describe` and `reproduce`.

use std::fs::read_to_string;

use serde_json::{Value, json};

use crate::support::{json, printed};

const SMALL: &str = r#"{"scenario": "inhibition-lags", "seed": 5,
    "parameters": {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 1}}"#;

#[test]
fn the_number_of_threads_changes_nothing() {
    let run = |threads| {
        printed(&[
            "run",
            SMALL,
            "--json",
            "--set",
            "trials=3",
            "--sweep",
            "delay_ms=1,2",
            "--threads",
            threads,
        ])
    };
    let alone = run("1");
    assert_eq!(alone, run("5"));
    let report: Value = serde_json::from_str(&alone).unwrap();
    assert_eq!(report["simulation"]["rate_hz"]["x"], json!([1.0, 2.0]));
    assert_eq!(report["points"][1]["at"], json!({ "delay_ms": 2 }));
    assert_eq!(
        report["points"][1]["simulation"]["rate_hz"]["value"],
        report["simulation"]["rate_hz"]["value"][1]
    );
}

#[test]
fn a_link_and_every_saved_file_remake_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let report = printed(&["run", SMALL, "--json", "--out", &path("")]);
    let link = printed(&["link", SMALL]).trim().to_owned();
    for source in [
        link.clone(),
        format!("file:///lab/index.html{link}"),
        path("report.json"),
        path("experiment.json"),
    ] {
        assert_eq!(printed(&["run", &source, "--json"]), report, "{source}");
    }
    for name in ["mixed-pair.svg", "mixed-pair.csv", "raster.svg"] {
        assert!(read_to_string(path(name)).unwrap().contains(&link), "{name}");
    }
}

#[test]
fn the_table_puts_theory_beside_simulation() {
    let table = printed(&["run", SMALL]);
    let row = table.lines().find(|line| line.starts_with("rate_hz")).unwrap();
    assert!(row.contains("24.01") && row.contains(" ± ") && row.ends_with("Hz"), "{row}");
}

#[test]
fn where_theory_does_not_hold_a_note_says_so() {
    let report =
        |change| json(&["run", "inhibition-lags", "--json", "--theory-only", "--set", change]);
    assert_eq!(report("delay_ms=2")["notes"], json!([]));
    assert!(report("tau_m_ms=10")["notes"].to_string().contains("stale"));
    let unstable = report("delay_ms=7");
    assert!(unstable["notes"].to_string().contains("Hopf point"));
    assert_eq!(unstable["theory"]["correlation_ee"]["value"], Value::Null);
    assert!(unstable["theory"]["correlation_ee"]["reason"].is_string());
    assert_eq!(unstable["simulation"], json!({}));
}

#[test]
fn a_file_from_another_engine_opens_and_says_that_its_noise_differs() {
    let file = r#"{"model": "lif-network", "engine": 77, "parameters": {"delay_ms": 2}}"#;
    let report = json(&["run", file, "--json", "--theory-only"]);
    assert!(report["notes"][0].as_str().unwrap().contains("noise differs"));
    assert_eq!(report["experiment"]["parameters"]["delay_ms"], 2);
}

#[test]
fn list_and_describe_name_what_there_is() {
    let scenarios = json(&["list", "--json"]);
    assert_eq!(
        (&scenarios[0]["id"], &scenarios[0]["model"]),
        (&json!("inhibition-lags"), &json!("lif-network"))
    );
    assert!(printed(&["list"]).contains("Why does inhibition"));
    assert!(printed(&["describe", "lif-network"]).contains("delay_ms = 3"));
}

#[test]
fn the_saved_spikes_are_those_that_were_counted() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let report = json(&["run", SMALL, "--json", "--spikes", file.path().to_str().unwrap()]);
    let text = read_to_string(file.path()).unwrap();
    let spikes = text.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())).count();
    assert!(
        (spikes as f64 / 500.0 - report["simulation"]["rate_hz"]["value"].as_f64().unwrap()).abs()
            < 1e-9
    );
}

#[test]
fn an_experiment_file_saved_as_utf_16_reads_the_same() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let bytes: Vec<u8> =
        format!("\u{feff}{SMALL}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(file.path(), bytes).unwrap();
    assert_eq!(printed(&["link", file.path().to_str().unwrap()]), printed(&["link", SMALL]));
}

#[test]
fn letter_case_does_not_matter_in_a_file() {
    let loud = r#"{"Model": "LIF-Network", "PARAMETERS": {"Protocol": " IMPULSE", "Delay_ms": 2}}"#;
    let quiet = r#"{"model": "lif-network", "parameters": {"protocol": "impulse", "delay_ms": 2}}"#;
    assert_eq!(printed(&["link", loud]), printed(&["link", quiet]));
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = crate::support::printed(&["completions", shell]);
        assert!(["analyze", "theory-only"].iter().all(|word| script.contains(word)), "{shell}");
    }
    crate::support::assert_refused(&["completions", "tcsh"], &["tcsh", "bash"]);
}
