//! The whole model against exact results, and its refusals.

use serde_json::{Value, json};

use super::BinaryNetwork;
use super::quantities::{self as q, Prefix};
use crate::estimators::cycle::{Harmonics, amplitude, phase, turns};
use crate::experiment::{
    Experiment, Host, JobPlan, Model, Quantities, QuantitySpec, SpikeSink, Sums,
};
use crate::numerics::grid;
use crate::numerics::ode::Solver;
use crate::numerics::special::normal_cdf;
use crate::testing::parameters;

fn experiment(changes: &Value) -> Result<Experiment, String> {
    Experiment::new(&BinaryNetwork, changes, &json!([])).map_err(|error| error.to_string())
}

fn theory(changes: Value) -> Quantities {
    let p = parameters(&BinaryNetwork, changes);
    let mut found = BinaryNetwork::theory(&p);
    for part in BinaryNetwork::slow_parts(&p) {
        found.extend(BinaryNetwork::slow_theory(&p, part));
    }
    found
}

fn simulated(changes: &Value) -> Quantities {
    let quantities = experiment(changes).unwrap().run().unwrap().simulation;
    Quantities { quantities, notes: Vec::new() }
}

#[track_caller]
fn assert_within_errors(
    found: &Quantities,
    spec: &QuantitySpec,
    x: impl Into<Option<f64>>,
    exact: f64,
) {
    let (value, error) = found.read(spec, x);
    assert!((value - exact).abs() < 4.5 * error, "{} is {value} ± {error}, not {exact}", spec.name);
}

/// Two populations of one neuron each, connected both ways. With five phases and a drive stronger
/// than the noise, most updates fall between the bounds and need their exact time.
#[test]
fn two_neurons_follow_their_master_equation() {
    for noise in [0.0, 0.8] {
        let changes = json!({
            "sizes": [1, 1], "target_activities": [0.3, 0.6], "sigma_noise": [noise, noise],
            "connection_probabilities": [[0, 1], [1, 0]], "weights": [[0, -1.5], [2, 0]],
            "drive_amplitude": 1.2, "phase_bins": 5, "duration_s": 1000,
        });
        let thresholds = ["e", "i"].map(|a| theory(changes.clone()).value(&q::THRESHOLD.of(&[a])));
        // State k has neuron a on if its bit a is set. A cycle lasts 5τ.
        let master = |t: f64, chances: &[f64], out: &mut [f64]| {
            out.fill(0.0);
            for (k, a) in (0..4).flat_map(|k| [(k, 0), (k, 1)]) {
                let drive = 1.2 * libm::sin(std::f64::consts::TAU * t / 5.0);
                let margin = [-1.5, 2.0][a] * (k >> (1 - a) & 1) as f64 + drive - thresholds[a];
                let on = normal_cdf(margin / noise);
                let flow = chances[k] * if k >> a & 1 == 1 { 1.0 - on } else { on };
                out[k] -= flow;
                out[k ^ 1 << a] += flow;
            }
        };
        let mut solver = Solver::new(master, vec![0.25; 4], vec![1e-9; 4], 100_000);
        solver.advance(0.0, 20.0).unwrap();
        let found = simulated(&changes);
        for b in [0.0, 1.0, 2.0, 3.0, 4.0] {
            let chances = solver.state();
            let (e, i) = (chances[1] + chances[3], chances[2] + chances[3]);
            assert_within_errors(&found, &q::ACTIVITY_CYCLE.of(&["e"]), b / 5.0, e);
            assert_within_errors(&found, &q::ACTIVITY_CYCLE.of(&["i"]), b / 5.0, i);
            assert_within_errors(
                &found,
                &q::COVARIANCE_CYCLE.of(&["e", "i"]),
                b / 5.0,
                chances[3] - e * i,
            );
            solver.advance(b, b + 1.0).unwrap();
        }
    }
}

/// Without synapses the moment equations are exact. The external population comes first, though
/// the simulation numbers it last.
#[test]
fn unconnected_neurons_follow_the_moment_equations_and_do_not_covary() {
    let changes = json!({
        "populations": ["x", "n"], "external": [true, false], "sizes": [300, 700],
        "connection_probabilities": [[0, 0], [0, 0]], "drive_amplitude": 15, "theory": "moments",
    });
    let (exact, found) = (theory(changes.clone()), simulated(&changes));
    let covariances = [["x", "x"], ["x", "n"], ["n", "n"]].map(|pair| q::COVARIANCE.of(&pair));
    for spec in ["x", "n"].map(|a| q::ACTIVITY.of(&[a])).iter().chain(&covariances) {
        assert_within_errors(&found, spec, None, exact.value(spec));
    }
    for spec in [&q::ACTIVITY_AMPLITUDE, &q::ACTIVITY_PHASE].map(|family| family.of(&["n"])) {
        for n in [1.0, 2.0] {
            assert_within_errors(&found, &spec, n, exact.read(&spec, n).0);
        }
    }
}

#[test]
fn a_weak_drive_is_linear_when_the_noise_is_nearly_all_private() {
    for frequency in [0.5, 80.0, 20_000.0] {
        let found = theory(json!({ "sigma_noise": [300, 300], "drive_frequency_hz": frequency }));
        let activities = ["e", "i"].map(|a| q::ACTIVITY_CYCLE.of(&[a]));
        let covariances = ["e", "i"].map(|b| q::COVARIANCE_CYCLE.of(&["e", b]));
        for spec in activities.iter().chain(&covariances) {
            let name = &spec.name;
            let modes = |prefix: Prefix| {
                Harmonics::of(&found.curve(&prefix.on(spec.clone())).y[..100], &turns(100)).modes[0]
            };
            let ratio = modes(Prefix::Moments) / modes(Prefix::Linear);
            assert!(
                (amplitude(ratio) - 1.0).abs() + phase(ratio).abs() < 0.01,
                "{name} at {frequency} Hz: {ratio}"
            );
        }
    }
}

#[test]
fn moment_equations_out_of_reach_say_why() {
    let found = theory(json!({ "tau_ms": 1000, "drive_frequency_hz": 1e5, "theory": "moments" }));
    let activity = found.get(&q::ACTIVITY.of(&["e"])).unwrap();
    assert!(
        activity.values()[0].is_nan() && activity.reason().unwrap().contains("did not converge")
    );
    assert_eq!(found.value(&Prefix::Linear.on(q::ACTIVITY.of(&["e"]))), 0.045);
}

#[test]
fn the_input_from_external_sources_has_the_binomial_distribution() {
    let changes = json!({
        "populations": ["n", "x"], "external": [false, true], "sizes": [200, 100], "record_input": true,
        "connection_probabilities": [[0, 0.04], [0, 0]], "weights": [[0, -0.5], [0, 0]],
        "target_activities": [0.2, 0.5], "sigma_noise": [0.1, 0],
    });
    let (exact, found) = (theory(changes.clone()), simulated(&changes));
    for (input, ways) in grid::linear(0.0, -2.0, 5).into_iter().zip([1.0, 4.0, 6.0, 4.0, 1.0]) {
        let density = ways / 16.0 / 0.5;
        assert!((exact.read(&q::INPUT_DENSITY, input).0 - density).abs() < 1e-12);
        assert_within_errors(&found, &q::INPUT_DENSITY, input, density);
    }
}

#[test]
fn the_occupation_density_has_the_mean_activities() {
    let found = simulated(&json!({ "record_plane": true, "duration_s": 2, "trials": 2 }));
    let map = found.get(&q::OCCUPATION).unwrap();
    let (x, y) = (map.x(), map.y.as_deref().unwrap());
    let mean = |of: &dyn Fn(usize) -> f64| {
        let area = (x[1] - x[0]) * (y[1] - y[0]);
        map.values().iter().enumerate().map(|(k, z)| z * area * of(k)).sum::<f64>()
    };
    assert!((mean(&|_| 1.0) - 1.0).abs() < 1e-3);
    assert!((mean(&|k| x[k % x.len()]) - found.value(&q::ACTIVITY.of(&["i"]))).abs() < 5e-4);
    assert!((mean(&|k| y[k / x.len()]) - found.value(&q::ACTIVITY.of(&["e"]))).abs() < 1e-4);
    assert_eq!(found.curve(&q::PATH.of(&["e"])).y.len(), 250);
}

#[test]
fn spikes_are_the_neurons_turning_on() {
    let p = parameters(&BinaryNetwork, json!({ "duration_s": 0.5, "external": [true, true] }));
    let mut job =
        BinaryNetwork::start(&p, &JobPlan { seed: 1, point: 0, trials: 0..1, blocks: 1 }).unwrap();
    let mut sink = SpikeSink::recording();
    while job.progress() < 1.0 {
        job.advance(&mut sink);
    }
    let spikes = sink.drain();
    assert!(
        spikes.is_sorted_by(|a, b| a.1 <= b.1)
            && spikes[0].1 >= 0.0
            && spikes[spikes.len() - 1].1 <= 500.0
    );
    let inhibitory = spikes.iter().filter(|spike| (1692..=1921).contains(&spike.0)).count() as f64;
    let expected: f64 = 230.0 * 0.27 * 0.73 * 500.0 / 2.5;
    assert!((inhibitory - expected).abs() < 4.0 * expected.sqrt());
    assert_eq!(Sums::total(&job.tallies()[0]).one(super::estimate::FOLDED), 40.0);
}

#[test]
fn bad_networks_are_refused_by_cell_and_cause() {
    let refusals = [
        (json!({ "weights": [[0.37, -0.52], [0.82]] }), "weights[1]: has 1 entry; give 2"),
        (json!({ "weights": [[0.37, "x"], [0.82, 0]] }), "weights[0][1]: \"x\" is not allowed"),
        (json!({ "populations": ["e", "i", "x"] }), "sizes: has 2 entries; give 3"),
        (
            json!({ "connection_probabilities": [[0, 1], [1, 1]] }),
            "connection_probabilities[1][1]: 1 asks for an in-degree of 230 from a pool of 229",
        ),
        (
            json!({ "weights": [[0.9, 0], [0, 0]], "sizes": [100_000, 230] }),
            "weights: the working point is unstable",
        ),
        (
            json!({ "weights": [[0, 0], [1, -1]], "sigma_noise": [0, 0] }),
            "sigma_noise[0]: 0 leaves the input without fluctuations",
        ),
        (json!({ "populations": ["e", "e"] }), "populations[1]: \"e\" is used twice"),
        (
            json!({ "populations": ["e", "e_amplitude"] }),
            "populations[1]: \"e_amplitude\" would give two quantities the name \"activity_e_amplitude\"",
        ),
        (
            json!({ "populations": ["e", "e_direct"] }),
            "populations[1]: \"e_direct\" would give two quantities the name \"covariance_e_e_direct_amplitude\"",
        ),
    ];
    for (changes, start) in refusals {
        let error = experiment(&changes).map(drop).unwrap_err();
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn only_the_simulation_needs_two_cycles_and_memory() {
    let large = json!({ "sizes": [80_000, 20_000], "weights": [[0.01, -0.05], [0.01, -0.05]] });
    for (changes, field) in [(json!({ "duration_s": 0.02 }), "duration_s"), (large, "sizes")] {
        assert_eq!(
            experiment(&changes).unwrap().workloads(Host::Browser).unwrap_err().field(),
            field
        );
    }
}

#[test]
fn names_may_hold_underscores_and_markup() {
    let found = theory(json!({ "populations": ["L2/3_e", "<b>}_{"] }));
    assert_eq!(
        found.value(&q::COVARIANCE.of(&["L2/3_e", "<b>}_{"])),
        theory(json!({})).value(&q::COVARIANCE.of(&["e", "i"]))
    );
    assert_eq!(found.get(&q::ACTIVITY.of(&["<b>}_{"])).unwrap().label, "Activity m_{<b>｝_｛}");
}

#[test]
fn the_largest_network_of_the_paper_fits_a_worker() {
    let figure_4 = Experiment::of_scenario("balanced-drive").unwrap();
    assert!(figure_4.workloads(Host::Browser).unwrap()[0].bytes < 70e6);
}

#[test]
fn one_neuron_has_no_covariance_with_another_of_its_population() {
    let changes = json!({ "sizes": [1, 230], "duration_s": 0.5 });
    for found in [theory(changes.clone()), simulated(&changes)] {
        for family in [&q::COVARIANCE, &q::COVARIANCE_CYCLE, &q::COVARIANCE_AMPLITUDE] {
            let alone = found.get(&family.of(&["e", "e"])).unwrap();
            assert!(alone.values().iter().all(|c| c.is_nan()), "{}", family.name);
            assert!(alone.reason().unwrap().contains("no pair"));
            assert!(found.get(&family.of(&["e", "i"])).unwrap().values()[0].is_finite());
        }
    }
}

#[test]
fn a_value_outside_its_theory_has_a_caveat_and_the_defaults_have_none() {
    let usual = theory(json!({}));
    assert!(usual.notes.is_empty() && usual.quantities.values().all(|x| x.caveat().is_none()));
    let (swing, phase) = (q::ACTIVITY_AMPLITUDE.of(&["e"]), q::ACTIVITY_PHASE.of(&["e"]));
    let few_inputs = json!({
        "sizes": [2, 2], "sigma_noise": [0.1, 0.1], "target_activities": [0.1, 0.1],
        "connection_probabilities": [[0, 0.5], [0, 0]], "drive_amplitude": 0.01,
    });
    for (changes, spec, why) in [
        (json!({ "drive_amplitude": 12, "drive_frequency_hz": 160 }), &swing, "too strong"),
        (json!({ "drive_amplitude": 0 }), &phase, "no drive"),
        (json!({ "record_input": true }), &q::INPUT_GAP, "independent"),
        (few_inputs, &swing, "too large"),
    ] {
        let found = theory(changes.clone());
        assert!(found.get(spec).unwrap().caveat().unwrap_or_default().contains(why), "{changes}");
    }
    let strong = theory(json!({ "drive_amplitude": 12, "drive_frequency_hz": 160 }));
    assert_eq!(strong.get(&Prefix::Moments.on(swing)).unwrap().caveat(), None);
}

#[test]
fn a_lesson_that_does_not_draw_the_input_still_gives_its_theory() {
    let changes = json!({ "record_input": true }).as_object().cloned().unwrap();
    let lesson = Experiment::of_scenario("driven-network").unwrap().changed(&changes).unwrap();
    let mut run = crate::testing::finished(crate::testing::shortened(&lesson, 1));
    assert!(run.results().point().theory.value(&q::INPUT_GAP).is_finite());
}
