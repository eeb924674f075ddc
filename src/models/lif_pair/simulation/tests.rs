//! The simulation against what is known exactly.

use serde_json::{Value, json};

use super::super::{LifPair, estimate, quantities as q, theory};
use super::*;
use crate::experiment::{Group, Quantities, QuantitySpec, Sums, with_errors};
use crate::testing::parameters;

const SCHEMES: [f64; 2] = [0.0, 0.1];

struct Trial {
    theory: Quantities,
    found: Quantities,
    spikes: Vec<(u32, f64)>,
}

fn trial(dt_ms: f64, mut changes: Value) -> Trial {
    changes["dt_ms"] = json!(dt_ms);
    let p = parameters(&LifPair, changes);
    let mut job = start(&p, &JobPlan { seed: 1, point: 0, trials: 0..1, blocks: 40 }).unwrap();
    let mut sink = SpikeSink::recording();
    while job.progress() < 1.0 {
        job.advance(&mut sink);
    }
    let blocks = job.tallies().remove(0).into_iter();
    let groups: Vec<_> = blocks.map(|sums| Group { sums, weight: 1.0 }).collect();
    let found =
        with_errors(&groups, |sums: Sums| estimate::quantities(&p, &estimate::summary(&p, &sums)));
    Trial { theory: theory::quantities(&p), found, spikes: sink.drain() }
}

impl Trial {
    #[track_caller]
    fn assert_near(&self, spec: &QuantitySpec, expected: f64) {
        let (value, error) = self.found.read(spec, None);
        assert!(
            (value - expected).abs() < 4.5 * error,
            "{}: {value} ± {error}, not {expected}",
            spec.name
        );
    }

    fn train(&self, unit: u32) -> Vec<f64> {
        self.spikes.iter().filter(|spike| spike.0 == unit).map(|spike| spike.1).collect()
    }
}

#[test]
fn the_free_potentials_follow_campbells_theorem() {
    // No volleys, volleys in bulk, single volleys, and input so sparse that it is padded.
    for (copy, inputs) in [(0.0, 4230), (0.002, 4230), (0.1, 4230), (0.1, 30)] {
        for dt in SCHEMES {
            let run = trial(
                dt,
                json!({
                    "copy_probability": copy, "n_inputs": inputs, "relative_inhibition": 4.5,
                    "match_working_point": false, "duration_s": 300,
                }),
            );
            // On a grid, input is sampled before it has decayed at all.
            let excess = |x: f64| if x > 0.0 { x / -libm::expm1(-x) } else { 1.0 };
            let exact = |spec| run.theory.value(spec);
            run.assert_near(
                &q::FREE_MEAN,
                10.0 + (exact(&q::FREE_MEAN) - 10.0) * excess(dt / 10.0),
            );
            run.assert_near(&q::FREE_SD, exact(&q::FREE_SD) * excess(dt / 5.0).sqrt());
            run.assert_near(&q::INPUT_CORRELATION, exact(&q::INPUT_CORRELATION));
        }
    }
}

#[test]
fn a_neuron_that_every_input_fires_is_a_poisson_process_with_dead_time() {
    for dt in SCHEMES {
        let run = trial(
            dt,
            json!({
                "n_inputs": 50, "excitatory_fraction": 1, "weight_mv": 20, "copy_probability": 0,
                "duration_s": 300,
            }),
        );
        let wait = if dt > 0.0 { dt / -libm::expm1(-0.5 * dt) } else { 2.0 };
        run.assert_near(&q::RATE, 1e3 / (2.0 + wait));
        let shortest = run.train(1).windows(2).map(|t| t[1] - t[0]).fold(f64::MAX, f64::min);
        assert!((shortest - 2.0 - dt).abs() < 1e-3, "{shortest}");
    }
}

#[test]
fn all_input_shared_gives_one_train_and_none_gives_no_correlation() {
    for dt in SCHEMES {
        let same = trial(dt, json!({ "shared_fraction": 1, "copy_probability": 0.01 }));
        assert!(same.spikes.len() > 1000 && same.train(1) == same.train(2));
        assert_eq!(same.found.value(&q::SYNCHRONY), 1.0);
        let apart = trial(dt, json!({ "shared_fraction": 0 }));
        apart.assert_near(&q::SYNCHRONY, 0.0);
        apart.assert_near(&q::CORRELATION, 0.0);
    }
}

#[test]
fn a_silent_pair_has_a_rate_but_no_correlation() {
    for dt in SCHEMES {
        let found = trial(dt, json!({ "input_rate_hz": 0, "duration_s": 1 })).found;
        assert_eq!(found.value(&q::RATE), 0.0);
        for spec in [&q::CV, &q::SYNCHRONY, &q::CROSS_CORRELATION, &q::INPUT_CORRELATION] {
            assert!(found.get(spec).unwrap().reason().is_some(), "{}", spec.name);
        }
    }
}

#[test]
fn the_decay_from_the_start_does_not_pass_for_a_fluctuation() {
    let doubted = |(rate, warmup): (f64, f64)| {
        let changes = json!({ "input_rate_hz": rate, "warmup_s": warmup, "duration_s": 1 });
        trial(0.0, changes).found.get(&q::FREE_SD).unwrap().caveat().is_some()
    };
    assert_eq!([(10.0, 0.2), (10.0, 0.0), (0.0, 0.05)].map(doubted), [false, true, true]);
}

#[test]
fn a_kick_past_threshold_adds_one_spike_at_once() {
    for dt in SCHEMES {
        let changes =
            json!({ "protocol": "kick", "kick_mv": 6, "input_rate_hz": 0, "duration_s": 2 });
        let found = trial(dt, changes).found;
        assert_eq!(found.value(&q::KICK_GAIN), 1.0);
        assert_eq!(found.read(&q::KICK_RESPONSE, 0.5).0, 1000.0);
    }
}

#[test]
fn the_potential_recovers_from_a_volley_as_in_equation_13() {
    // Every volley fires both neurons, and nothing else does.
    let run = trial(
        0.0,
        json!({
            "protocol": "density", "shared_fraction": 0.97, "refractory_ms": 0, "duration_s": 1000,
        }),
    );
    run.assert_near(&q::BETWEEN_SD, run.theory.value(&q::BETWEEN_SD));
    let (mean, error) = run.found.read(&q::AFTER_MEAN, 10.5);
    let expected = -run.theory.value(&q::BETWEEN_MEAN) * libm::expm1(-1.05);
    assert!((mean - expected).abs() < 4.5 * error, "{mean} ± {error}, not {expected}");
    let late = run.found.curve(&q::BETWEEN_DENSITY);
    assert!((late.y.iter().sum::<f64>() * (late.x[1] - late.x[0]) - 1.0).abs() < 1e-9);
}

#[test]
fn the_random_streams_are_pinned() {
    // Other numbers here call for a new engine revision.
    let digest = |(dt, copy): (f64, f64)| {
        let spikes = trial(dt, json!({ "copy_probability": copy, "duration_s": 5 })).spikes;
        spikes.iter().map(|spike| (1e6 * spike.1).round() as u64).sum::<u64>()
    };
    assert_eq!(
        [(0.0, 0.001), (0.0, 0.1), (0.1, 0.001), (0.1, 0.1)].map(digest),
        [461_145_645_035, 459_526_762_744, 398_841_600_000, 455_007_500_000]
    );
}

#[test]
fn what_cannot_be_simulated_is_refused_by_name() {
    let field = |changes| workload(&parameters(&LifPair, changes)).unwrap_err().field().to_owned();
    assert_eq!(field(json!({ "dt_ms": 0.3 })), "synchrony_bin_ms");
    assert_eq!(
        field(json!({ "n_inputs": 100_000, "input_rate_hz": 1000, "copy_probability": 0 })),
        "input_rate_hz"
    );
    assert_eq!(
        field(json!({ "protocol": "density", "copy_probability": 1e-6 })),
        "copy_probability"
    );
}

#[test]
fn skipping_quiet_samples_changes_nothing() {
    for (dt, copy) in [(0.1, 0.1), (0.1, 0.0), (0.25, 0.002), (1.0, 0.1), (0.002, 0.1)] {
        // Kicks are sampled one by one, and these add nothing.
        let [skipped, stepped] = ["spikes", "kick"].map(|protocol| {
            trial(dt, json!({ "protocol": protocol, "kick_mv": 0, "copy_probability": copy, "duration_s": 10 }))
        });
        assert!(skipped.spikes.len() > 100 && skipped.spikes == stepped.spikes, "{dt}, {copy}");
        for spec in [&q::FREE_MEAN, &q::FREE_SD, &q::INPUT_CORRELATION] {
            assert_eq!(skipped.found.value(spec), stepped.found.value(spec), "{dt}, {copy}");
        }
    }
}
