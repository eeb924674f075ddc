//! The model as a whole: its errors, its limits, and its estimates against what is known.

use serde_json::{Value, json};

use super::{GammaMotifs, quantities as q};
use crate::estimators::rhythm::{Synchrony, SynchronyCounter};
use crate::experiment::{
    Error, Experiment, Host, JobPlan, Model, Quantities, QuantitySpec, SpikeSink, Sums,
};
use crate::testing::parameters;

fn experiment(changes: Value) -> Result<Experiment, Error> {
    Experiment::new(&GammaMotifs, &changes, &json!([]))
}

fn simulated(changes: Value) -> Quantities {
    crate::testing::finished(experiment(changes).unwrap()).results().point().simulation.clone()
}

fn edge(from: u32, to: u32, connectivity: f64) -> Value {
    json!({ "from": from, "to": to, "connectivity": connectivity })
}

fn caveat<'a>(found: &'a Quantities, spec: &QuantitySpec) -> &'a str {
    found.get(spec).unwrap().caveat().unwrap_or_default()
}

#[track_caller]
fn assert_near((value, error): (f64, f64), expected: f64) {
    assert!((value - expected).abs() < 5.0 * error, "{value} ± {error} against {expected}");
}

#[test]
fn an_error_names_its_edge_or_its_regime() {
    let three = ["normal"; 3];
    for (changes, field, words) in [
        (json!({ "edges": [edge(1, 2, 0.1), edge(1, 3, 0.1)] }), "edges[1].to", "1 → 3"),
        (json!({ "edges": [edge(4, 2, 0.1)] }), "edges[0].from", "give 1 to 2"),
        (json!({ "edges": [edge(2, 2, 0.1)] }), "edges[0].to", "itself"),
        (
            json!({ "populations": three, "edges": [edge(1, 3, 0.3), edge(1, 2, 0.3), edge(2, 3, 0.2)] }),
            "edges[2].connectivity",
            "only 0.449; give at most 0.149",
        ),
        (json!({ "nominal_rate_hz": 0.5 }), "edges[0].connectivity", "from 300 excitatory cells"),
        (json!({ "weight_ie": 0 }), "edges[0].connectivity", "only 0;"),
        (json!({ "populations": ["normal", "synced"] }), "populations[1]", "\"synched\"?"),
        (json!({ "populations": ["normal"], "edges": [] }), "measure_to", "the only one is 1"),
        (json!({ "n_excitatory": 200 }), "indegree_ie", "from 200 cells"),
        (
            json!({ "regimes": { "normal": { "delay_ee_min_ms": 3 } } }),
            "regimes.normal.delay_ee_min_ms",
            "population 1",
        ),
        (
            json!({ "regimes": { "normal": { "dt_ms": 0.2 } } }),
            "regimes.normal.dt_ms",
            "not a parameter",
        ),
        (json!({ "populations": vec!["normal"; 17], "all_pairs": true }), "all_pairs", "16"),
    ] {
        let error = experiment(changes).unwrap_err();
        assert!(error.field() == field && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn regimes_of_ones_own_join_the_built_in_ones() {
    let changes = json!({ "populations": ["<my> one", "synched"], "regimes": { "<my> one": { "drive": 1 } }, "tau_m_ms": 15 });
    let p = parameters(&GammaMotifs, changes);
    let found: Vec<_> = p.populations.iter().map(|own| (own.drive, own.tau_m_ms)).collect();
    assert_eq!(found, [(1.0, 15.0), (2.55, 15.0)]);
    assert!(GammaMotifs::theory(&p).has_note(q::CALIBRATED_REGIME));
    assert!(GammaMotifs::theory(&parameters(&GammaMotifs, json!({}))).notes.is_empty());
}

#[test]
fn the_largest_graph_fits_in_a_browser_and_huge_populations_are_refused() {
    let pairs = (0..32 * 32).map(|k| (1 + k / 32, 1 + k % 32)).filter(|(from, to)| from != to);
    let edges: Vec<Value> = pairs.map(|(from, to)| edge(from, to, 0.01)).collect();
    let mut changes = json!({ "populations": vec!["normal"; 32], "edges": edges });
    assert!(experiment(changes.clone()).unwrap().workloads(Host::Browser).is_ok());
    changes["n_excitatory"] = 10_000.into();
    let refusal = experiment(changes).unwrap().workloads(Host::Browser).unwrap_err();
    assert_eq!(refusal.field(), "n_excitatory");
}

#[test]
fn the_chance_level_is_the_peak_of_unconnected_populations() {
    let found = simulated(json!({ "edges": [], "duration_s": 1, "warmup_s": 0.3, "trials": 60 }));
    for (peak, chance, x) in
        [(&q::PEAKS, &q::CHANCES, 2.0), (&q::SAMPLE_PEAKS, &q::SAMPLE_CHANCES, 10.0)]
    {
        let (peak, chance) = (found.read(peak, x), found.read(chance, x));
        assert!(peak.0 > 8.0 * peak.1);
        assert_near((chance.0, libm::hypot(chance.1, peak.1)), peak.0);
    }
    assert_eq!(caveat(&found, &q::RESPONSE_TIME), "no edges lead there from the leader");
    assert!(caveat(&found, &q::RESPONSE_TIMES).starts_with("for population 2, no edges"));
    assert!(caveat(&found, &q::PAIR_PEAK).contains("chance"));
}

#[test]
fn unconnected_cells_have_the_synchrony_and_the_spectrum_of_independent_ones() {
    let mut changes = json!({ "populations": ["normal"], "edges": [], "measure_to": 1, "drive": 1.5, "duration_s": 2, "trials": 12 });
    for pair in ["ee", "ei", "ie", "ii"] {
        changes[format!("indegree_{pair}")] = 0.into();
        changes[format!("indegree_sd_{pair}")] = 0.into();
    }
    let found = simulated(changes);
    let rate = found.value(&q::LEADER_RATE);
    assert_near(found.read(&q::SSI_QUOTIENTS, 1.0), 1.0 + 1.0 / (300.0 * rate * 0.004));
    assert_near(found.read(&q::SPECTRUM, 150.0), rate / 300.0);
    assert!((found.curve(&q::INTERVALS).y.iter().sum::<f64>() - 1.0).abs() < 1e-12);
    assert!(caveat(&found, &q::PEAK_FREQUENCY).contains("no peak"));
    assert!(caveat(&found, &q::RESPONSE_TIME).contains("itself"));
}

/// Runs one trial in `blocks` time blocks, and returns its summary and its spikes.
fn trial(changes: Value, blocks: usize) -> (Sums, Vec<(u32, f64)>) {
    let (p, mut sink) = (parameters(&GammaMotifs, changes), SpikeSink::recording());
    let plan = JobPlan { seed: 1, point: 0, trials: 0..1, blocks };
    let mut job = GammaMotifs::start(&p, &plan).unwrap();
    while job.progress() < 1.0 {
        job.advance(&mut sink);
    }
    (GammaMotifs::summarise(&p, Sums::total(&job.tallies()[0])), sink.drain())
}

#[test]
fn the_estimates_are_those_of_the_recorded_spikes_in_any_number_of_blocks() {
    let changes = json!({ "duration_s": 0.6, "warmup_s": 0.2, "trials": 1 });
    let p = parameters(&GammaMotifs, changes.clone());
    let [(whole, spikes), (blocked, _)] = [1, 7].map(|blocks| trial(changes.clone(), blocks));
    let [whole, blocked] = [whole, blocked].map(|sums| GammaMotifs::estimate(&p, &sums));
    for (name, quantity) in &whole.quantities {
        let mut pairs = quantity.values().iter().zip(blocked.quantities[name].values());
        assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-9 || a.is_nan() && b.is_nan()), "{name}");
    }
    let (mut counter, mut sums) = (SynchronyCounter::new(40), Synchrony::default());
    for (_, time) in spikes.iter().filter(|spike| (401..=700).contains(&spike.0)) {
        counter.spikes((10.0 * time).round() as u64, 1, &mut sums);
    }
    assert!((whole.value(&q::FOLLOWER_RATE) - sums.0[0] / (300.0 * 0.6)).abs() < 1e-9);
    assert_eq!(whole.read(&q::SSI, 2.0).0, sums.index(300.0));
}

#[test]
fn a_runaway_is_stopped_counted_and_left_out() {
    // Without inhibition every network runs away, and would take a day to finish.
    let uninhibited = json!({ "weight_ei": 0, "duration_s": 100_000, "trials": 2 });
    let found = simulated(uninhibited.clone());
    assert_eq!((found.value(&q::RUNAWAY_TRIALS), found.value(&q::RUNAWAY_FRACTION)), (2.0, 1.0));
    assert_eq!(found.get(&q::CORRELATION).unwrap().reason(), Some("every trial ran away"));
    assert!(found.has_note(q::RUNAWAY));

    let short = json!({ "duration_s": 0.3, "warmup_s": 0.2 });
    let (p, sound) = (parameters(&GammaMotifs, short.clone()), trial(short, 1).0);
    let mixed = GammaMotifs::estimate(&p, &Sums::total([&sound, &trial(uninhibited, 1).0]));
    assert_eq!(mixed.value(&q::RUNAWAY_FRACTION), 0.5);
    assert!(caveat(&mixed, &q::LEADER_RATE).contains("left out"));
    assert_eq!(caveat(&mixed, &q::RUNAWAY_FRACTION), "");
    assert_eq!(
        mixed.curve(&q::CORRELATION),
        GammaMotifs::estimate(&p, &sound).curve(&q::CORRELATION)
    );
}

#[test]
fn silence_has_zero_correlation_and_says_what_is_undefined() {
    let found = simulated(json!({ "drive": 0, "edges": [], "duration_s": 0.3, "trials": 2 }));
    assert_eq!((found.value(&q::LEADER_RATE), found.value(&q::PAIR_PEAK)), (0.0, 0.0));
    for spec in [&q::SSI, &q::RESPONSE_TIME, &q::PEAK_FREQUENCY, &q::INTERVALS, &q::EVENT_SIZE] {
        let reason = found.get(spec).unwrap().reason();
        assert_eq!(reason, Some("too few cells fired"), "{}", spec.name);
    }
    assert!(caveat(&found, &q::PAIR_PEAK).contains("silent"));
}

#[test]
fn a_response_time_has_a_caveat_unless_the_peak_is_a_response() {
    let along = |connectivity: f64, transmission_ms: f64| {
        let mut edge = edge(1, 2, connectivity);
        edge["transmission_ms"] = transmission_ms.into();
        simulated(json!({ "edges": [edge], "duration_s": 2, "trials": 4 }))
    };
    let usual = along(0.075, 1.0);
    assert!(usual.quantities.values().all(|quantity| quantity.caveat().is_none()));
    // The follower gets no input at all along so weak an edge.
    assert!(caveat(&along(1e-4, 1.0), &q::RESPONSE_TIME).contains("chance"));
    // The response comes after 23 ms, and what is found is the cycle before it.
    assert!(caveat(&along(0.2, 20.0), &q::RESPONSE_TIME).contains("can arrive"));
}

#[test]
fn a_share_of_cells_has_a_caveat_where_it_counts_spikes_or_is_not_resolved() {
    let with = |drive: f64| {
        simulated(
            json!({ "populations": ["normal"], "edges": [], "measure_to": 1, "drive": drive, "window_ms": 100, "duration_s": 1, "trials": 2 }),
        )
    };
    let (driven, idle) = (with(2.25), with(0.6));
    assert!(
        driven.read(&q::SSI, 1.0).0 > 1.0 && caveat(&driven, &q::SSI).contains("more than once")
    );
    assert!(caveat(&idle, &q::EVENT_SIZE).contains("below"));
    assert_eq!([caveat(&driven, &q::EVENT_SIZE), caveat(&idle, &q::SSI)], [""; 2]);
}
