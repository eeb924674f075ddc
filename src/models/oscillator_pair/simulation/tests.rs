//! The simulation against theory, against its own spikes, and at the ends of its ranges.

use serde_json::{Value, json};

use super::super::{OscillatorPair, theory};
use super::*;
use crate::estimators::counts::PairMoments;
use crate::experiment::Experiment;
use crate::testing::parameters;

fn simulated(changes: &Value) -> Quantities {
    let report = Experiment::new(&OscillatorPair, changes, &json!([])).unwrap().run().unwrap();
    Quantities { quantities: report.simulation, notes: Vec::new() }
}

/// The tallies and the first trial's spikes.
fn job(
    changes: Value,
    trials: std::ops::Range<u32>,
    blocks: usize,
) -> (Vec<Tally>, Vec<(u32, f64)>) {
    let plan = JobPlan { seed: 1, point: 0, trials, blocks };
    let mut job = start(&parameters(&OscillatorPair, changes), &plan).unwrap();
    let mut sink = SpikeSink::recording();
    while job.progress() < 1.0 {
        job.advance(&mut sink);
    }
    (job.tallies(), sink.drain())
}

#[test]
fn the_counts_are_those_of_the_recorded_spikes() {
    let changes =
        json!({ "duration": 1000, "windows": [7], "input_correlation": 0.99, "alpha": 1 });
    let (tallies, spikes) = job(changes, 0..1, 20);
    assert!(spikes.is_sorted_by(|a, b| a.1 <= b.1) && tallies[0].len() == 20);
    let mut binned = PairMoments::default();
    for window in 0..1000 / 7 {
        let within = |s: &&(u32, f64)| (s.1 / 7.0) as u32 == window;
        let count = |unit| spikes.iter().filter(within).filter(|s| s.0 == unit).count() as f64;
        binned.add(count(1), count(2));
    }
    let sums = Sums::total(&tallies[0]);
    assert_eq!((sums.get("counts"), sums.one("spikes")), (&binned.0[..], spikes.len() as f64));
}

#[test]
fn a_trial_does_not_depend_on_its_lane_or_its_neighbours() {
    for changes in [json!({ "duration": 300 }), json!({ "duration": 300, "prc_sin": [0.5, 0.5] })] {
        assert_eq!(job(changes.clone(), 0..4, 1).0[2], job(changes, 2..3, 1).0[0]);
    }
}

#[test]
fn the_spike_times_are_pinned() {
    let last = |changes| job(changes, 0..1, 1).1.pop().unwrap();
    let own = json!({ "duration": 100, "prc_cos": [-0.5], "prc_sin": [-0.5, 0.2] });
    assert_eq!(
        [last(json!({ "duration": 100, "alpha": 0.5 })), last(own)],
        [(2, 99.72200889560763), (1, 99.42618064348534)]
    );
}

#[test]
fn rounding_biases_neither_rate_nor_cv_at_the_smallest_step() {
    let run = json!({ "sigma": 0.001, "dt": PHASE_STEP_RANGE[0], "duration": 130, "warmup": 0 });
    for (name, shape) in [("alpha", json!(0)), ("alpha", json!(1)), ("prc_sin", json!([1]))] {
        let mut changes = run.clone();
        changes[name] = shape;
        let expected = theory::quick(&parameters(&OscillatorPair, changes.clone()));
        let sums = Sums::total(job(changes, 0..4, 1).0.iter().flatten());
        let intervals =
            crate::estimators::intervals::IntervalMoments::from_slice(sums.get("intervals"));
        let ([count, total, _], cv) = (intervals.0, expected.value(&q::CV));
        let rate_error = count / total / expected.value(&q::RATE) - 1.0;
        assert!(rate_error.abs() < 4.0 * cv / count.sqrt(), "{name}: {rate_error}");
        assert!((intervals.cv() / cv - 1.0).abs() < 4.0 / (2.0 * count).sqrt(), "{name}");
    }
}

#[test]
fn strong_correlation_meets_the_theory_of_all_orders() {
    let changes =
        json!({ "alpha": 0.7, "input_correlation": 0.8, "trials": 80, "duration": 10_000 });
    let exact = theory::slow(&parameters(&OscillatorPair, changes.clone()), q::ALL_ORDERS);
    let run = simulated(&changes);
    for window in [1.0, 4.0, 32.0] {
        let (found, error) = run.read(&q::CORRELATION, window);
        let expected = exact.read(&q::CORRELATION_EXACT, window).0;
        assert!((found - expected).abs() < 4.0 * error, "{found} ± {error} against {expected}");
    }
}

#[test]
fn identical_noise_makes_identical_trains() {
    let run =
        simulated(&json!({ "alpha": 1, "input_correlation": 1, "trials": 8, "duration": 500 }));
    assert!(run.curve(&q::CORRELATION).y.iter().all(|&rho| rho > 0.999));
}

#[test]
fn a_response_that_repeats_within_a_cycle_can_lock_the_phases_apart() {
    for (prc_sin, apart) in [(json!([0, 0.5]), true), (json!([0, 0.3, 0.3]), false)] {
        let changes = json!({ "prc_sin": prc_sin, "input_correlation": 1, "windows": [1], "trials": 16, "duration": 300 });
        let simulated = simulated(&changes).read(&q::CORRELATION, 1.0).0;
        let exact = theory::slow(&parameters(&OscillatorPair, changes), q::ALL_ORDERS);
        let undefined = exact.get(&q::CORRELATION_EXACT).unwrap().reason().is_some();
        assert_eq!([simulated < 0.9, undefined], [apart; 2], "{simulated}");
        assert_eq!(exact.value(&q::LONG_WINDOW_EXACT), 1.0);
    }
}

#[test]
fn a_coarse_step_is_named_at_the_rate() {
    let caveat = |dt: f64| {
        let run = simulated(&json!({ "dt": dt, "trials": 1, "duration": 100 }));
        run.get(&q::RATE).unwrap().caveat().is_some()
    };
    assert_eq!([0.25, 0.5].map(caveat), [false, true]);
}

#[test]
fn a_step_that_cannot_work_is_refused_with_the_range_that_can() {
    let refusal =
        |changes| workload(&parameters(&OscillatorPair, changes)).unwrap_err().to_string();
    let expected = "dt: 0.05 does not suit this omega and sigma; give 2e-5 to 0.01";
    assert_eq!(refusal(json!({ "sigma": 10 })), expected);
    assert!(refusal(json!({ "sigma": 30, "omega": 0.01 })).starts_with("sigma: 30"));
    assert!(refusal(json!({ "duration": 1e8, "dt": 2e-5 })).starts_with("duration: "));
}
