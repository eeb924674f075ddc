//! The error bars are honest: about 68% of runs fall within one standard error of the mean of all.
//! Where events are few, errors may be larger than that, but never smaller.
//!
//! `cargo test --test cli coverage -- --nocapture` prints the table of `docs/evidence.md`.

use std::fmt::Write;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::support::{self, read};

const RUNS: usize = 100;

fn seed() -> u64 {
    std::env::var("COVARY_SEEDS")
        .map_or(1, |seeds| seeds.split(',').next().unwrap().parse().unwrap())
}

/// The runs are the points of a sweep that varies nothing, since each point has its own noise.
fn simulate(model: &str, parameters: &Value) -> Vec<Value> {
    let sweep = json!([{ "trials": vec![&parameters["trials"]; RUNS] }]);
    let file = json!({ "model": model, "parameters": parameters, "sweep": sweep }).to_string();
    let mut report = support::json(&["run", &file, "--json", "--seed", &seed().to_string()]);
    report["points"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .map(|point| point["simulation"].take())
        .collect()
}

/// How the errors of one value compare with its scatter, among the runs that give it an error.
struct Coverage {
    within_one: f64,
    beyond_three: f64,
    /// The root mean square of the errors over the standard deviation of the values.
    ratio: f64,
    row: String,
}

impl Coverage {
    fn new(runs: &[Value], name: &str, at: Option<f64>) -> Self {
        let all =
            runs.iter().map(|run| (read(&run[name], "value", at), read(&run[name], "stderr", at)));
        let given: Vec<_> = all.filter(|(_, error)| !error.is_nan()).collect();
        assert!(
            given.len() > RUNS / 2 && given.iter().all(|&(_, error)| error > 0.0),
            "{name}: {given:?}"
        );
        let average = |term: &dyn Fn(f64, f64) -> f64| {
            given.iter().map(|&(x, e)| term(x, e)).sum::<f64>() / given.len() as f64
        };
        let mean = average(&|x, _| x);
        let within_one = average(&|x, error| f64::from((x - mean).abs() <= error));
        let beyond_three = average(&|x, error| f64::from((x - mean).abs() > 3.0 * error));
        let ratio =
            (average(&|_, error| error * error) / average(&|x, _| (x - mean) * (x - mean))).sqrt();
        let place = at.map_or(String::new(), |at| format!(" at {at}"));
        let [one, three] = [within_one, beyond_three].map(|share| 100.0 * share);
        let row = format!("`{name}`{place} | {one:.0}% | {three:.0}% | {ratio:.2} |");
        Self { within_one, beyond_three, ratio, row }
    }
}

fn check(model: &str, parameters: Value, scalar: &str, (curve, at): (&str, f64)) {
    let runs = simulate(model, &parameters);
    for (name, at) in [(scalar, None), (curve, Some(at))] {
        let Coverage { within_one, ratio, row, .. } = Coverage::new(&runs, name, at);
        println!("| `{model}` | {} | {row}", parameters["trials"]);
        // Chance alone scatters the first by 0.047 and the second by 0.075; these are 3.5 times that.
        assert!((within_one - 0.68).abs() < 0.165 && (ratio - 1.0).abs() < 0.27, "{row}");
    }
}

/// For values that rest on one event or more on average, where the floor √(n + 2) makes the ratio
/// at most √3. Its miss rate of 1.5% gives over 7 misses in 100 runs with a chance of 1 in 7000.
fn check_sparse(case: &str, runs: &[Value], values: &[(&str, Option<f64>)]) {
    for &(name, at) in values {
        let Coverage { beyond_three, ratio, row, .. } = Coverage::new(runs, name, at);
        println!("| {case} | {row}");
        // So few events scatter the ratio by up to 12%, and 3.5 times that is allowed.
        assert!(beyond_three < 0.075 && (0.73..2.5).contains(&ratio), "{case}: {row}");
    }
}

/// Analyses of two units that fire bursts of `burst` spikes at random, and share some of them.
fn analyse(rate_hz: f64, seconds: f64, burst: u32, shared: f64) -> Vec<Value> {
    let (mut random, folder) = (ChaCha8Rng::seed_from_u64(seed()), tempfile::tempdir().unwrap());
    let (path, end) = (folder.path().join("spikes.csv"), (1e3 * seconds).to_string());
    let analysis = |_| {
        let mut spikes = Vec::new();
        for (units, share) in [(1..=1, 1.0 - shared), (2..=2, 1.0 - shared), (1..=2, shared)] {
            let mut time = 0.0;
            loop {
                time -=
                    libm::log(1.0 - random.random::<f64>()) * f64::from(burst) / (share * rate_hz);
                if time >= seconds {
                    break;
                }
                for k in 0..burst {
                    let time = time + 0.003 * (f64::from(k) + random.random::<f64>());
                    spikes.extend(units.clone().map(|unit| (unit, time)));
                }
            }
        }
        // In the order of their making, a unit's spikes would pass for two trials.
        spikes.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut table = String::from("unit,time_s\n");
        spikes.iter().for_each(|(unit, time)| writeln!(table, "{unit},{time:.7}").unwrap());
        std::fs::write(&path, table).unwrap();
        let flags =
            ["--json", "--from-ms", "0", "--to-ms", &end, "--group", "e=1", "--group", "i=2"];
        support::json(&[&["analyze", path.to_str().unwrap()], &flags[..]].concat())["data"].take()
    };
    (0..RUNS).map(analysis).collect()
}

#[test]
fn lif_network_in_one_trial() {
    let small = json!({ "n_excitatory": 400, "n_inhibitory": 100, "connection_probability": 0.5, "weight_mv": 0.25, "duration_s": 4, "trials": 1 });
    check("lif-network", small, "rate_hz", ("covariance_ei_hz2", 4.0));
}

#[test]
fn binary_network() {
    let short = json!({ "duration_s": 0.25, "trials": 12, "drive_amplitude": 3, "warmup_s": 0.02 });
    check("binary-network", short, "covariance_e_i", ("activity_i_amplitude", 1.0));
}

#[test]
fn lif_pair_in_one_trial() {
    check(
        "lif-pair",
        json!({ "dt_ms": 0.1, "trials": 1, "duration_s": 40 }),
        "rate_hz",
        ("cross_correlation", 1.0),
    );
}

#[test]
fn threshold_pair_in_one_trial() {
    let short = json!({ "duration": 20000, "measure_densities": true, "trials": 1 });
    // At a bin's centre: between two, interpolation averages their noise but not their errors.
    check("threshold-pair", short, "output_correlation", ("input_density", 0.479));
}

#[test]
fn oscillator_pair() {
    check(
        "oscillator-pair",
        json!({ "duration": 1000, "trials": 24 }),
        "rate",
        ("count_correlation", 4.0),
    );
}

#[test]
fn gamma_motifs() {
    let one = json!({ "populations": ["normal"], "edges": [], "measure_to": 1, "trials": 8, "duration_s": 0.5, "warmup_s": 0.3 });
    check("gamma-motifs", one, "leader_rate_hz", ("correlation", 8.0));
}

#[test]
fn sparse_recordings() {
    let pair = [
        ("output_synchrony", None),
        ("correlogram_counts", Some(5.0)),
        ("covariance_ei_hz2", Some(5.0)),
    ];
    check_sparse("two trains, 4 Hz, 70 s", &analyse(4.0, 70.0, 1, 0.0), &pair);
    check_sparse("two trains, 10 Hz, 50 s", &analyse(10.0, 50.0, 1, 0.0), &pair[..1]);
    check_sparse("bursts of 4, 8 Hz, 60 s", &analyse(8.0, 60.0, 4, 0.0), &pair[..1]);
    check_sparse("4% shared, 2 Hz, 50 s", &analyse(2.0, 50.0, 1, 0.04), &pair[..1]);
    let slow = [
        ("output_correlation", None),
        ("correlation_ei", None),
        ("fano_factor", None),
        ("unit_rate_hz", Some(1.0)),
    ];
    check_sparse("two trains, 1 Hz, 15 s", &analyse(1.0, 15.0, 1, 0.0), &slow);
    check_sparse(
        "two trains, 2 Hz, 50 s",
        &analyse(2.0, 50.0, 1, 0.0),
        &[("ssi", None), ("cv_isi", None)],
    );
}

#[test]
fn sparse_lif_pair() {
    let quiet = json!({ "dt_ms": 0.1, "trials": 10, "duration_s": 1, "rest_mv": 6, "shared_fraction": 0.3 });
    check_sparse(
        "`lif-pair`, 10 trials of 1 s",
        &simulate("lif-pair", &quiet),
        &[("output_synchrony", None)],
    );
}

#[test]
fn sparse_lif_network() {
    let tiny = json!({ "n_excitatory": 4, "n_inhibitory": 2, "connection_probability": 0.5, "duration_s": 1, "trials": 1 });
    check_sparse(
        "`lif-network`, 6 neurons, 1 s",
        &simulate("lif-network", &tiny),
        &[("covariance_ei_hz2", Some(4.0))],
    );
}

#[test]
fn sparse_threshold_pair() {
    let short = json!({ "duration": 200, "input_correlation": 0.2, "trials": 1 });
    let values = [("joint_activity", None), ("output_correlation", None)];
    check_sparse("`threshold-pair`, 200 bins", &simulate("threshold-pair", &short), &values);
}

#[test]
fn sparse_oscillator_pair() {
    let short = json!({ "duration": 200, "trials": 1 });
    check_sparse(
        "`oscillator-pair`, 200 time units",
        &simulate("oscillator-pair", &short),
        &[("count_correlation", Some(1.0))],
    );
}

#[test]
fn sparse_binary_network() {
    let quiet = json!({ "sizes": [20, 10], "target_activities": [0.002, 0.002], "duration_s": 0.5, "trials": 1, "warmup_s": 0.02 });
    check_sparse(
        "`binary-network`, 30 quiet neurons",
        &simulate("binary-network", &quiet),
        &[("activity_e", None)],
    );
}

#[test]
fn what_counting_cannot_bound_has_no_error_and_a_reason() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("spikes.csv");
    std::fs::write(
        &path,
        "unit,time_s\n1,0.5\n2,0.503\n1,0.6\n1,4\n2,4.003\n2,7\n1,8\n1,9\n2,9.9\n",
    )
    .unwrap();
    let found = support::json(&[
        "analyze",
        path.to_str().unwrap(),
        "--json",
        "--group",
        "e=1",
        "--group",
        "i=2",
    ]);
    for name in ["cv_isi", "peak_frequency_hz", "response_time_ms", "peak_correlation"] {
        let quantity = &found["data"][name];
        assert!(quantity["value"].is_number() && quantity["stderr"].is_null(), "{name}");
        assert_eq!(quantity["reason"], "too few events for a standard error");
    }
}
