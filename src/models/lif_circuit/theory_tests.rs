//! The theory as a run reports and draws it.

use serde_json::{Value, json};

use crate::experiment::threads::RunOptions;
use crate::experiment::{Experiment, Run};

/// Three populations, of which the last is silent.
const TRIO: &str = "parameters = { populations = ['x', '1', 'sd'], sizes = [800, 200, 50], \
    connection_probabilities = [[0.1, 0.1, 0.1]], weights_mv = [[0.1, -0.6, 0.3]], \
    delays_ms = [[1, 2, 1]], dc_mv = [0, 1, -500] }";

fn theory_of(fields: &str) -> Run {
    let lesson = format!("+++\nmodel = 'lif-circuit'\nreadouts = []\nsliders = []\n{fields}\n+++");
    let mut run = Run::new(lesson.parse::<Experiment>().unwrap(), None).unwrap();
    run.complete(&RunOptions::default(), |_| Ok(())).unwrap();
    run
}

fn reported(fields: &str) -> Value {
    json!(theory_of(&format!("figure = []\n{fields}")).report())["theory"].take()
}

#[test]
fn the_first_estimate_says_what_it_is_and_no_finished_run_keeps_it() {
    let mut run = Run::new("nothing-fitted".parse().unwrap(), None).unwrap();
    run.step_theory();
    let first = json!(run.report())["theory"]["rate_e_hz"].take();
    assert!(first["caveat"].as_str().unwrap().contains("first estimate"));

    // This lesson shows nothing at all.
    let last = reported("")["rate_e_hz"].take();
    let ratio = first["value"].as_f64().unwrap() / last["value"].as_f64().unwrap();
    assert!(last["caveat"].is_null() && ratio != 1.0 && (ratio - 1.0).abs() < 0.02);
}

#[test]
fn what_the_theory_cannot_give_has_its_reason() {
    for (fields, name, why) in [
        (TRIO, "cv_sd", "sd is silent"),
        (TRIO, "correlation_x_sd", "sd is silent"),
        ("parameters = { delays_ms = [[14, 14]] }", "fano_factor_e", "unstable"),
        ("parameters = { bin_ms = 0.1, max_lag_ms = 500 }", "correlation_e_i", "2000 bins"),
        (
            "parameters = { weights_mv = [[0, 0]], external_rates_hz = [[0, 0]], dc_mv = [20] }",
            "cv_e",
            "clocks",
        ),
    ] {
        let quantity = reported(fields)[name].take();
        assert!(quantity["value"].is_null(), "{name}");
        assert!(quantity["reason"].as_str().unwrap().contains(why), "{name}");
    }
}

#[test]
fn figures_serve_any_names_and_say_which_are_missing() {
    let figures =
        "figure = [{ kind = 'all-covariances' }, { kind = 'covariance', pairs = ['1_x', 'e_i'] }]";
    let figures = theory_of(&format!("{TRIO}\n{figures}")).view().figures;
    let ids: Vec<&str> = figures.iter().map(|figure| figure.id.as_str()).collect();
    assert_eq!(ids, ["all-covariances-x", "all-covariances-1", "all-covariances-sd", "covariance"]);
    assert!(figures[0].y.max.is_some() && figures[0].y == figures[2].y);
    assert_eq!(figures[3].series[0].label, "1 with x");
    assert!(figures[3].caption.contains("has no “e_i”"));
}
