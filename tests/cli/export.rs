//! `covary export nest`. Running the scripts takes NEST, and is left to `cargo xtask nest`.

use crate::support::{assert_refused, json, printed, read};

fn constant<'a>(script: &'a str, name: &str) -> &'a str {
    script.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" = ")).unwrap()
}

#[test]
fn a_script_holds_the_experiments_values_and_its_theory() {
    let file = r#"{"model": "lif-network", "parameters": {"delay_ms": 2, "n_inhibitory": 2100}, "seed": 7}"#;
    let script = printed(&["export", "nest", file]);
    let values =
        ["DELAY_MS", "N_INHIBITORY", "SEED", "PROTOCOL"].map(|name| constant(&script, name));
    assert_eq!(values, ["2.0", "2100", "7", "\"network\""]);
    let theory = json(&["run", file, "--json", "--theory-only"]);
    let drive = read(&theory["theory"]["external_rate_e_hz"], "value", None);
    assert_eq!(constant(&script, "EXTERNAL_RATE_E_HZ").parse(), Ok(drive));
    assert!(script.contains("\ndef measure(") && !script.contains("from common"));
}

#[test]
fn a_circuit_keeps_its_lists_and_matrices() {
    let file = r#"{"model": "lif-circuit", "parameters": {"weights_mv": [[0.1, -1], [0.2, -2]]}}"#;
    let script = printed(&["export", "nest", file]);
    assert_eq!(constant(&script, "POPULATIONS: list[str]"), r#"["e", "i"]"#);
    assert_eq!(constant(&script, "DELAYS_MS: list[list[float]]"), "[[3, 3]]");
    assert!(script.contains("= [\n    [0.1, -1],\n    [0.2, -2],\n]\n"), "{script}");
}

#[test]
fn every_scenario_has_a_script_or_a_reason() {
    for scenario in json(&["list", "--json"]).as_array().unwrap() {
        let [id, model] = ["id", "model"].map(|key| scenario[key].as_str().unwrap());
        if ["lif-network", "lif-circuit", "lif-pair", "gamma-motifs"].contains(&model) {
            let script = printed(&["export", "nest", id]);
            assert!(constant(&script, "DURATION_S").parse::<f64>().unwrap() > 0.0, "{id}");
            assert!(!script.contains("NaN") && !script.contains("null"), "{id}");
        } else {
            assert_refused(&["export", "nest", id], &[model, "has no NEST script, as"]);
        }
    }
}

#[test]
fn a_regime_brings_its_values_and_its_name_stays_text() {
    let name = r#""\"\"\"); import os #\\""#;
    let parameters = format!(
        r#"{{"populations": ["synched", {name}], "regimes": {{{name}: {{"tau_m_ms": 19}}}}}}"#
    );
    let script = printed(&[
        "export",
        "nest",
        &format!(r#"{{"model": "gamma-motifs", "parameters": {parameters}}}"#),
    ]);
    assert!(script.contains("tau_i_ms=4.2") && script.contains("tau_m_ms=19.0"), "{script}");
    assert!(script.contains(name) && script.matches("import os #").count() == 1, "{script}");
}

#[test]
fn times_that_nest_would_round_are_refused() {
    for (model, change, field) in [
        ("lif-network", "delay_ms=0.75", "delay_ms"),
        ("lif-circuit", "refractory_ms[0]=0.75", "refractory_ms[0]"),
        ("lif-pair", "refractory_ms=0", "refractory_ms"),
        ("gamma-motifs", "dt_ms=0.0625", "dt_ms"),
    ] {
        assert_refused(
            &["export", "nest", &format!(r#"{{"model": "{model}"}}"#), "--set", change],
            &[field],
        );
    }
}
