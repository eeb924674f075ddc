use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::experiment::{Experiment, QuantitySpec, SimulationTask, SpikeSink};
use crate::numerics::random::Stream;
use crate::recording::{Collector, LATEST_TICK, TICKS_PER_MS};
use crate::testing::seeded;

fn reading(spikes: &[(i64, i64)]) -> Reading {
    let mut collector = Collector::default();
    spikes.iter().for_each(|&(unit, tick)| collector.numbered(unit, tick));
    collector.finish().into()
}

fn analyse(spikes: &[(i64, i64)], settings: Value) -> Result<Analysis, Error> {
    Analysis::new(&reading(spikes), &serde_json::from_value(settings).unwrap(), None)
}

fn found(spikes: &[(i64, i64)], settings: Value) -> Quantities {
    Quantities { quantities: analyse(spikes, settings).unwrap().data, notes: Vec::new() }
}

/// Independent units 1 to `units`, each at 20 Hz for 20 s.
fn poisson(units: u32, seed: u64) -> Vec<(i64, i64)> {
    let mut stream = Stream::new(seed, [0; 3]);
    let (mut spikes, slots) = (Vec::new(), 100_000);
    for slot in 0..slots {
        let unit = stream.below(250) + 1;
        if unit <= units {
            spikes.push((unit.into(), slot * TICKS_PER_MS / 5));
        }
    }
    spikes
}

/// The first trial's spikes, and what the model itself estimates.
fn simulated(file: Value) -> (Vec<(i64, i64)>, QuantityMap) {
    let experiment: Experiment = file.to_string().parse().unwrap();
    let mut job = experiment.start(SimulationTask { point: 0, first_trial: 0, trials: 1 }).unwrap();
    let mut sink = SpikeSink::recording();
    while job.progress() < 1.0 {
        job.advance(&mut sink);
    }
    let tick = |(unit, ms): (u32, f64)| (unit.into(), (ms * TICKS_PER_MS as f64).round() as i64);
    (sink.drain().into_iter().map(tick).collect(), experiment.run().unwrap().simulation)
}

#[test]
fn a_networks_spikes_give_the_networks_own_estimates() {
    let parameters = json!({"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 2});
    let (spikes, own) = simulated(json!({"model": "lif-network", "parameters": parameters}));
    // A spike carries the time at which its step ends.
    let settings =
        json!({"group": ["e=1-400", "i=401-500"], "bin_ms": 0.5, "from_ms": 0.1, "to_ms": 2000.1});
    let data = found(&spikes, settings);
    for name in
        ["rate_hz", "fano_factor", "correlation_ei", "covariance_ee_hz2", "covariance_ei_hz2"]
    {
        let [theirs, ours] = [&own[name], &data.quantities[name]]
            .map(|q| [q.values(), q.standard_errors()].concat());
        assert_eq!(theirs.len(), ours.len(), "{name}");
        assert!(
            theirs.iter().zip(&ours).all(|(a, b)| (a - b).abs() < 1e-6),
            "{name}: {theirs:?} {ours:?}"
        );
    }
}

#[test]
fn a_delayed_copy_is_late_in_every_estimate() {
    let mut spikes = poisson(3, 1);
    spikes
        .extend(spikes.clone().into_iter().map(|(unit, tick)| (unit + 3, tick + 7 * TICKS_PER_MS)));
    let data = found(&spikes, json!({"pair": "1,4", "group": ["a=1-3", "b=4-6"]}));
    let peak_lag = |spec: &QuantitySpec| {
        let curve = data.curve(spec);
        curve.x[crate::estimators::rhythm::peak(&curve.y).unwrap().0]
    };
    assert_eq!((peak_lag(&q::CORRELOGRAM), peak_lag(&q::COVARIANCE.of(&["ba"]))), (7.0, 7.0));
    assert_eq!(data.value(&q::RESPONSE_TIME), 7.0);
    let mirrored = found(&spikes, json!({"pair": "4,1"})).curve(&q::CORRELOGRAM).y;
    assert!(mirrored.iter().rev().eq(&data.curve(&q::CORRELOGRAM).y));
}

#[test]
fn independent_trains_lie_within_their_errors_of_chance() {
    let mut scores = Vec::new();
    for seed in 0..30 {
        let data = found(&poisson(2, seed), json!({"bin_ms": 10}));
        let chance = data.read(&q::CHANCE, 50.0).0;
        for (spec, at, truth) in [
            (&q::RATE, None, 20.0),
            (&q::CV, None, 1.0),
            (&q::CORRELOGRAM, Some(50.0), chance),
            (&q::COUNT_CORRELATION, Some(100.0), 0.0),
            (&q::POWER, Some(50.0), 10.0),
        ] {
            let (value, error) = data.read(spec, at);
            scores.push((value - truth) / error);
        }
    }
    // The root mean square of 150 normal scores is 1 ± 0.06.
    let spread = (scores.iter().map(|z| z * z).sum::<f64>() / scores.len() as f64).sqrt();
    assert!((0.8..1.25).contains(&spread), "{spread}");
}

#[test]
fn silent_units_count_only_when_asked() {
    let rate = |count_silent| {
        let settings = json!({"group": ["e=1-3,2-4"], "count_silent": count_silent});
        found(&poisson(2, 1), settings).value(&q::GROUP_RATE.of(&["e"]))
    };
    assert_eq!(rate(false), 2.0 * rate(true));
}

#[test]
fn a_late_first_spike_starts_the_recording() {
    let late: Vec<_> =
        poisson(2, 1).into_iter().map(|(unit, tick)| (unit, tick + LATEST_TICK / 2)).collect();
    assert!((found(&late, json!({})).value(&q::DURATION) - 20.0).abs() < 0.2);
}

#[test]
fn settings_that_do_not_fit_name_their_field() {
    for (settings, field) in [
        (json!({"bin_ms": 0}), "bin_ms"),
        (json!({"max_lag_ms": 1e9}), "max_lag_ms"),
        (json!({"pair": "1,9"}), "pair"),
        (json!({"group": ["a=1-2", "b=2"]}), "group"),
        (json!({"group": ["../a=1"]}), "group"),
        (json!({"group": ["a=1-9000000000"], "count_silent": true}), "group"),
        (json!({"from_ms": 1e6}), "from_ms"),
        (json!({"from_ms": 5, "to_ms": 5}), "to_ms"),
        (json!({"group": ["a=1", "b=2"], "bin_ms": 0.001, "max_lag_ms": 2}), "bin_ms"),
    ] {
        let refused = analyse(&poisson(2, 1), settings.clone()).err();
        assert_eq!(refused.as_ref().map(Error::field), Some(field), "{settings}");
    }
}

#[test]
fn no_names_of_groups_give_two_quantities_one_name() {
    let spikes: Vec<_> = poisson(3, 1).into_iter().take(40).collect();
    let count = |[a, b, c]: [&str; 3]| {
        let group = [format!("{a}=1"), format!("{b}=2"), format!("{c}=3")];
        analyse(&spikes, json!({"group": group, "max_lag_ms": 2}))
            .map(|analysis| analysis.data.len())
    };
    let all = count(["aa", "bb", "cc"]).unwrap();
    let words = q::DECLARED.iter().flat_map(|spec| spec.name.split('_'));
    let mut refused = Vec::new();
    for word in words.filter(|word| !word.contains('<')).collect::<std::collections::BTreeSet<_>>()
    {
        match count([word, "bb", "cc"]) {
            Ok(found) => assert_eq!(found, all, "{word}"),
            Err(error) => {
                assert!(error.to_string().contains(&format!("rename the group {word}")), "{error}");
                refused.push(word);
            }
        }
    }
    assert_eq!(refused, ["quotient", "to"]);
}

#[test]
fn only_a_theory_of_the_same_measurement_is_drawn() {
    let reading = reading(&poisson(2, 1));
    for (model, shared) in [
        ("threshold-pair", &[][..]),
        ("two-signals", &[]),
        ("binary-network", &[]),
        ("lif-pair", &["cv_isi", "output_correlation", "output_synchrony", "rate_hz"]),
        ("lif-network", &["rate_hz"]),
    ] {
        let over: Experiment = json!({"model": model}).to_string().parse().unwrap();
        let analysis = Analysis::new(
            &reading,
            &Settings::default(),
            Some(&Prediction::of(&over, None).unwrap()),
        )
        .unwrap();
        assert!(analysis.theory.keys().eq(shared), "{model}");
        assert_eq!(
            analysis.view.notes.concat().contains("None is drawn"),
            shared.is_empty(),
            "{model}"
        );
    }
}

#[test]
fn a_models_own_spikes_are_steady() {
    for file in [
        json!({"model": "lif-network", "parameters": {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 2, "delay_ms": 8}}),
        json!({"model": "lif-pair", "parameters": {"dt_ms": 0.1, "duration_s": 20, "trials": 1, "shared_fraction": 0.9}}),
        json!({"model": "oscillator-pair", "parameters": {"duration": 5000, "trials": 1}}),
    ] {
        let mut notes = analyse(&simulated(file.clone()).0, json!({})).unwrap().view.notes;
        // This pair shares so much input that nearly all its spikes coincide, as duplicates do.
        notes.retain(|note| file["model"] != "lif-pair" || !note.contains("into two units"));
        assert_eq!(notes, [""; 0], "{file}");
    }
}

#[test]
fn the_manual_names_every_quantity() {
    let manual = include_str!("../../../docs/analysis.md");
    for spec in q::DECLARED {
        let named = |part: &&str| manual.contains(&format!("`{}`", spec.of(&[part]).name));
        assert!(["e", "ei", "x"].iter().any(named), "{}", spec.name);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_few_spikes_at_any_times_give_numbers_or_reasons(
        spikes in prop::collection::vec((1..3i64, prop_oneof![-9..9i64, 0..1i64 << 32, -LATEST_TICK..=LATEST_TICK]), 0..6),
        first in prop_oneof![Just(LATEST_TICK), Just(-LATEST_TICK), Just(0)],
        bin_ms in prop::sample::select(vec![0.001, 1.0, 60_000.0]),
    ) {
        let spikes = [&[(1, first), (i64::MAX, first)], &spikes[..]].concat();
        let group = ["a=1-2".into(), format!("b=3-{}", i64::MAX)];
        let analysis = analyse(&spikes, json!({"bin_ms": bin_ms, "group": group})).unwrap();
        for (name, quantity) in &analysis.data {
            prop_assert!(quantity.reason.is_some() || quantity.values().iter().all(|x| x.is_finite()), "{}", name);
        }
        for figure in &analysis.view.figures {
            prop_assert!(!crate::plot::svg(figure, "").contains("NaN"), "{}", figure.id);
        }
    }
}

#[test]
fn a_spike_sorted_into_two_units_is_warned_of() {
    let notes = |delay: i64, pair: &str| {
        let mut spikes = poisson(4, 1);
        let copies = spikes.iter().filter(|spike| spike.0 == 3).step_by(4);
        spikes.extend(copies.map(|&(_, tick)| (4, tick + delay)).collect::<Vec<_>>());
        analyse(&spikes, json!({"pair": pair})).unwrap().view.notes.concat()
    };
    assert!(notes(0, "1,2").contains("two units: 3 with 4 (2"));
    assert!(notes(TICKS_PER_MS / 5, "4,3").contains("two units: 4 with 3 (2"));
    assert_eq!(notes(2 * TICKS_PER_MS, "3,4"), "");
}

#[test]
fn another_pair_reuses_the_matrices_and_gives_the_same_as_a_fresh_start() {
    let reading = reading(&poisson(4, 1));
    let first = Analysis::new(&reading, &Settings::default(), None).unwrap();
    for (settings, reused) in [(json!({"pair": "3,4"}), true), (json!({"count_ms": 50}), false)] {
        let (settings, mut stages) = (serde_json::from_value(settings).unwrap(), Vec::new());
        let mut progress = |stage: &str, done| stages.push((stage.to_owned(), done));
        let next = Analysis::after(Some(&first), &reading, &settings, None, &mut progress).unwrap();
        assert!(next.to_json() == Analysis::new(&reading, &settings, None).unwrap().to_json());
        assert_eq!(stages.iter().all(|stage| stage.0 != "All pairs"), reused);
        assert!(stages.is_sorted_by(|a, b| a.1 <= b.1));
    }
}

#[test]
fn too_many_units_get_no_matrix_and_a_word_on_it() {
    let spikes: Vec<_> =
        (0..=all_pairs::MAX_UNITS as i64).map(|unit| (unit, unit * TICKS_PER_MS)).collect();
    let analysis = analyse(&spikes, json!({})).unwrap();
    assert!(
        analysis.pairs_csv().is_none() && !analysis.data.contains_key("count_correlation_matrix")
    );
    assert!(analysis.view.assumed.concat().contains("up to 1000 units, and there are 1001"));
}

#[test]
fn a_units_row_counts_its_short_intervals() {
    let spikes =
        [0, 10, 20, 24, 30].map(|step| (1, step * TICKS_PER_MS / 4 + step / 20 * TICKS_PER_MS));
    let view = analyse(&spikes, json!({"to_ms": 100})).unwrap().view;
    assert_eq!((view.units[0].rate_hz, view.units[0].refractory_violations), (50.0, Some(0.25)));
}

#[test]
fn a_circuits_theory_takes_the_groups_names_and_the_bin_of_the_analysis() {
    let reading = reading(&poisson(8, 1));
    let analyse = |populations: [&str; 2], groups: [&str; 2]| {
        let file = json!({"model": "lif-circuit", "parameters": {"populations": populations}});
        let over = Prediction::of(&file.to_string().parse().unwrap(), Some(2.0)).unwrap();
        let group = vec![format!("{}=1-4", groups[0]), format!("{}=5-8", groups[1])];
        let settings = Settings { group, bin_ms: Some(2.0), ..Settings::default() };
        Analysis::new(&reading, &settings, Some(&over)).unwrap()
    };
    for (names, pair) in [(["e", "i"], "ei"), (["l4e", "l4i"], "l4e_l4i")] {
        let Analysis { theory, data, .. } = analyse(names, names);
        let name = format!("covariance_{pair}_hz2");
        assert_eq!(theory[&name].x(), data[&name].x());
        assert!(theory.contains_key(&format!("rate_{}_hz", names[1])));
        assert!(!theory.contains_key(&format!("correlation_{pair}")));
    }
    assert!(analyse(["e", "pv"], ["e", "i"]).view.notes.concat().contains("Name a group pv"));
}

#[test]
fn unlike_rates_in_a_group_are_told_with_the_shift_that_they_cause() {
    let settings = || json!({"group": ["e=1-12"]});
    let told = |spikes: &[_]| analyse(spikes, settings()).unwrap().view.notes.concat();
    assert!((1..=20).all(|seed| !told(&poisson(12, seed)).contains("differ in rate")));

    // Six units at 100 Hz and six at 20 Hz: the variance is 1600 Hz².
    let merged = |(unit, tick): (i64, i64)| (if unit > 12 { unit % 6 + 1 } else { unit }, tick);
    let spikes: Vec<_> = poisson(36, 1).into_iter().map(merged).collect();
    let note = told(&spikes);
    let shift = note.split("within e is ").nth(1).and_then(|rest| rest.split(' ').next());
    let shift: f64 = shift.expect(&note).parse().unwrap();
    let covariance = &found(&spikes, settings()).quantities["covariance_ee_hz2"];
    let away_from_zero = covariance.values()[..45].iter().sum::<f64>() / 45.0;
    assert!((shift / (1600.0 / 11.0) - 1.0).abs() < 0.1, "{note}");
    assert!((away_from_zero / shift + 1.0).abs() < 0.1, "{away_from_zero}, {note}");
    assert!(covariance.caveat().is_some());
}
