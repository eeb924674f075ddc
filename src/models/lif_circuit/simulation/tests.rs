//! Whole trials against what is known exactly.

use serde_json::{Value, json};

use super::super::{LifCircuit, quantities as q};
use crate::experiment::{Experiment, Host, Quantities};
use crate::testing::finished;

fn experiment(changes: Value) -> Experiment {
    Experiment::new(&LifCircuit, &changes, &json!([])).unwrap()
}

fn simulated(changes: Value) -> Quantities {
    finished(experiment(changes)).results().grid.points[0].simulation.clone()
}

#[test]
fn a_steady_drive_alone_makes_clocks_and_leaves_the_undriven_silent() {
    let found = simulated(json!({
        "sizes": [50, 50], "connection_probabilities": [[0, 0]], "external_rates_hz": [[0, 0]],
        "dc_mv": [20, 0], "duration_s": 2.98,
    }));
    // 20 ms × ln 4 is 27.73 ms, so the threshold is passed in step 278, and 20 steps are refractory.
    assert!((found.value(&q::RATE.of(&["e"])) - 1e3 / 29.8).abs() < 1e-9);
    assert_eq!(found.read(&q::CV.of(&["e"]), None), (0.0, 0.0));
    assert!(found.value(&q::RATE_SD.of(&["e"])) < 1e-5);
    assert_eq!(found.value(&q::RATE.of(&["i"])), 0.0);
    for spec in [q::CV.of(&["i"]), q::FANO_FACTOR.of(&["i"]), q::CORRELATION.of(&["e", "i"])] {
        assert!(found.value(&spec).is_nan() && found.get(&spec).unwrap().reason().is_some());
    }
}

#[test]
fn a_spike_arrives_after_its_delay_and_shows_at_a_positive_lag() {
    for rule in ["fixed_indegree", "pairwise_poisson"] {
        // One input fires its target in the step after it arrives.
        let found = simulated(json!({
            "populations": ["to", "from"], "sizes": [40, 40], "connection_rule": rule,
            "connection_probabilities": [[0, 0.025], [0, 0]], "weights_mv": [[0, 100]],
            "delays_ms": [[1, 1.7]], "tau_s_ms": [0.05, 2], "external_rates_hz": [[0, 0], [50000, 5600]],
            "bin_ms": 0.1, "max_lag_ms": 5, "duration_s": 2,
        }));
        let curve = found.curve(&q::COVARIANCE.of(&["to", "from"]));
        let peak = (0..curve.y.len()).max_by(|&a, &b| curve.y[a].total_cmp(&curve.y[b])).unwrap();
        assert_eq!(curve.x[peak], 1.8, "{rule}");
    }
}

#[test]
fn the_errors_of_one_trial_cover_the_scatter_between_trials() {
    let unconnected = |trials: u32| {
        simulated(json!({
            "sizes": [300, 2], "connection_probabilities": [[0, 0]], "dc_mv": [-14],
            "max_lag_ms": 20, "warmup_s": 0.1, "duration_s": 2, "trials": trials,
        }))
    };
    let (one, many) = (unconnected(1), unconnected(25));
    for spec in [&q::RATE_SD, &q::CV, &q::FANO_FACTOR].map(|spec| spec.of(&["e"])) {
        // Cutting a block out of a regular train adds noise at both cuts, so in so short a run the
        // jackknife errs on the safe side, by up to twice. Either error is uncertain by a sixth.
        let ratio = one.read(&spec, None).1 / (5.0 * many.read(&spec, None).1);
        assert!((0.5..2.0).contains(&ratio), "{}: {ratio}", spec.name);
    }
}

#[test]
fn a_runaway_ends_the_run_with_a_note_but_a_strong_drive_does_not() {
    let found =
        simulated(json!({ "sizes": [800, 200], "weights_mv": [[1, -1]], "duration_s": 1000 }));
    assert!(found.has_note(q::RUNAWAY) && found.value(&q::RATE.of(&["e"])).is_nan());
    let found = simulated(json!({ "sizes": [80, 20], "dc_mv": [500], "duration_s": 0.2 }));
    assert!(!found.has_note(q::RUNAWAY) && found.value(&q::RATE.of(&["e"])) > 300.0);
}

#[test]
fn regenerated_synapses_take_no_memory_and_what_cannot_fit_is_refused() {
    let bytes = |rule: &str, size: u32, chance: f64| {
        let changes = json!({
            "connection_rule": rule, "sizes": [size, size], "connection_probabilities": [[chance, chance]],
        });
        experiment(changes)
            .workloads(Host::Browser)
            .map(|all| all[0].bytes)
            .map_err(|e| e.to_string())
    };
    let [sparse, dense] = [0.001, 0.5].map(|p| bytes("pairwise_poisson", 50_000, p).unwrap());
    assert!(dense < 1.01 * sparse);
    assert!(bytes("fixed_indegree", 50_000, 0.1).unwrap_err().starts_with("sizes: this run needs"));
    assert!(bytes("pairwise_poisson", 400_000, 0.5).unwrap_err().contains("444 billion synapses"));
}
