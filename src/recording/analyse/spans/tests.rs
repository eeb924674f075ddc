use serde_json::{Value, json};

use crate::experiment::{Error, Quantities};
use crate::numerics::random::Stream;
use crate::recording::analyse::{Analysis, quantities as q};
use crate::recording::read::{Column, Reading, Table, Values};
use crate::recording::{Collector, Spike};

const SECOND: i64 = 1_000_000_000;

/// Units 1 to 4, each at about 25 Hz from 0 to 60 s.
fn steady() -> Reading {
    let (mut collector, mut stream) = (Collector::default(), Stream::new(3, [0; 3]));
    for _ in 0..6000 {
        collector.numbered((stream.below(4) + 1).into(), (stream.uniform() * 60e9) as i64);
    }
    collector.finish().into()
}

fn times(name: &str, seconds: &[f64]) -> Column {
    Column::of_ticks(name, &seconds.iter().map(|s| (s * 1e9).round() as i64).collect::<Vec<_>>())
}

/// With the table "t", whose events are "on", and the table "e" of epochs.
fn with_tables(events: &[f64], conditions: &[f64], epochs: [&[f64]; 2]) -> Reading {
    let conditions = conditions.iter().copied().cycle().take(events.len()).collect();
    let trials = vec![times("on", events), Column::new("c", Values::Numbers(conditions))];
    let epochs = vec![times("start", epochs[0]), times("stop", epochs[1])];
    Reading { tables: vec![Table::new("t", trials), Table::new("e", epochs)], ..steady() }
}

fn every_two_seconds(trials: u32) -> Vec<f64> {
    (0..trials).map(|trial| f64::from(2 * trial + 1)).collect()
}

fn by_trial(more: Value) -> Value {
    let mut settings = json!({"trials": "t", "align": "on", "trial_ms": "0,1000"});
    settings.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    settings
}

fn analyse(reading: &Reading, settings: Value) -> Result<Analysis, Error> {
    Analysis::new(reading, &serde_json::from_value(settings).unwrap(), None)
}

/// The quantities, and the notes as one text.
fn found(reading: &Reading, settings: Value) -> (Quantities, String) {
    let analysis = analyse(reading, settings).unwrap();
    (Quantities { quantities: analysis.data, notes: Vec::new() }, analysis.view.notes.join(" "))
}

#[test]
fn nothing_outside_the_spans_reaches_any_quantity() {
    let reading =
        with_tables(&every_two_seconds(25), &[1.0, 2.0, 3.0], [&[1.0, 31.0], &[20.0004, 50.0]]);
    let groups = ["a=1,2", "b=3,4"];
    let in_trials: fn(i64) -> bool = |tick| tick / SECOND % 2 == 1 && tick < 50 * SECOND;
    let in_epochs: fn(i64) -> bool = |tick| {
        (SECOND..20_000_400_000).contains(&tick) || (31 * SECOND..50 * SECOND).contains(&tick)
    };
    for (settings, is_inside) in [
        (by_trial(json!({"condition": "c", "group": groups})), in_trials),
        (json!({"epochs": "e", "group": groups}), in_epochs),
    ] {
        let mut other = Reading { tables: reading.tables.clone(), ..steady() };
        let change =
            |spike: &mut Spike| spike.unit = if is_inside(spike.tick) { spike.unit } else { 0 };
        other.recording.spikes.iter_mut().for_each(change);
        let [ours, theirs] =
            [&reading, &other].map(|own| json!(analyse(own, settings.clone()).unwrap().data));
        assert!(ours == theirs, "{settings}");
        let spikes = reading.recording.spikes.iter().filter(|spike| is_inside(spike.tick));
        assert_eq!(ours["spikes"]["value"], spikes.count() as f64);
    }
}

#[test]
fn no_spike_is_paired_with_one_of_another_span() {
    let mut collector = Collector::default();
    for second in 1..=20 {
        collector.numbered(1, second * SECOND - 1000);
        collector.numbered(2, second * SECOND);
    }
    let events: Vec<f64> = (1..20).map(f64::from).collect();
    let reading = Reading {
        tables: vec![Table::new("t", vec![times("on", &events)])],
        ..collector.finish().into()
    };
    let (data, _) = found(&reading, by_trial(json!({})));
    for spec in [&q::CORRELOGRAM, &q::JITTER, &q::SHUFFLE] {
        assert!(data.curve(spec).y.iter().all(|&pairs| pairs == 0.0), "{}", spec.name);
    }
    assert!(data.value(&q::CV).is_nan() && data.value(&q::TILING) < 0.0);
    assert_eq!(data.value(&q::SSI), 0.5);
}

#[test]
fn doubtful_trials_and_epochs_are_named() {
    let mut events = every_two_seconds(12);
    events.extend([59.8, 70.0]);
    let reading = with_tables(
        &events,
        &[1.0, 1.0, 1.0, 1.0, 1.0, 1.0, f64::NAN, 1.0, 1.0, 1.0, 1.0, 7.0],
        [&[0.0, 5.0, 50.0], &[8.0, 10.0, 90.0]],
    );
    for (settings, trials, words) in [
        (by_trial(json!({})), 12.0, "outside the recording"),
        (by_trial(json!({})), 12.0, "2 trials, in rows 13 and 14"),
        (by_trial(json!({"trial_ms": "0,2500"})), 12.0, "11 trials overlap"),
        (by_trial(json!({"condition": "c"})), 11.0, "no condition: 1 trial, in row 7"),
        (by_trial(json!({"condition": "c"})), 11.0, "only one trial: 7"),
        (by_trial(json!({"condition": "on"})), 12.0, "No condition has more than one"),
        (by_trial(json!({"epochs": "e"})), 5.0, "epochs overlap"),
        (by_trial(json!({"from_ms": 1001, "to_ms": 8000})), 3.0, "only 3 trials"),
    ] {
        let (data, notes) = found(&reading, settings.clone());
        assert!(notes.contains(words) && data.value(&q::TRIALS) == trials, "{settings}: {notes}");
    }
    let (data, notes) = found(&reading, json!({"epochs": "e", "psth_ms": 5}));
    assert!((data.value(&q::DURATION) - 20.0).abs() < 0.05, "{notes}");
    assert!(notes.contains("outside the recording") && notes.contains("--psth-ms has no effect"));
}

#[test]
fn trials_in_a_pause_are_named() {
    let mut reading = with_tables(&every_two_seconds(25), &[1.0], [&[0.0], &[1.0]]);
    reading.recording.spikes.retain(|spike| !(10..14).contains(&(spike.tick / SECOND)));
    assert!(found(&reading, by_trial(json!({}))).1.contains("No unit fires in 2 trials"));
}

#[test]
fn what_cannot_be_meant_is_refused_by_its_flag() {
    let reading = with_tables(&every_two_seconds(25), &[1.0], [&[100.0], &[200.0]]);
    let scaled = |factor: f64| {
        let events: Vec<f64> = every_two_seconds(25).iter().map(|event| event * factor).collect();
        with_tables(&events, &[1.0], [&[0.0], &[1.0]])
    };
    for (reading, settings, field, words) in [
        (&reading, json!({"align": "on"}), "align", "no effect"),
        (&reading, json!({"condition": "c"}), "condition", "no effect"),
        (&reading, json!({"trials": "t", "trial_ms": "0,5"}), "align", "has on and c"),
        (&reading, json!({"trials": "t", "align": "on"}), "trial_ms", "is needed"),
        (&reading, by_trial(json!({"trials": "x"})), "trials", "has t and e"),
        (&reading, by_trial(json!({"trial_ms": "5,5"})), "trial_ms", "no time"),
        (&reading, by_trial(json!({"trial_ms": "0,nan"})), "trial_ms", "not allowed"),
        (&reading, by_trial(json!({"psth_ms": 2000})), "psth_ms", "to 1000"),
        (&reading, by_trial(json!({"epochs": "e"})), "epochs", "no trial"),
        (&reading, json!({"epochs": "e"}), "epochs", "unit of time"),
        (&reading, json!({"units": "1,2", "pair": "1,3"}), "pair", "--units"),
        (&reading, json!({"units": "area:V1"}), "units", "no column"),
        (&scaled(1e3), by_trial(json!({})), "align", "unit of time"),
        (&scaled(1e-3), by_trial(json!({})), "trial_ms", "unit of time"),
    ] {
        let error = analyse(reading, settings.clone()).err().unwrap();
        assert!(error.field() == field && error.to_string().contains(words), "{settings}: {error}");
    }
}

#[test]
fn unobserved_time_is_no_silence() {
    let mut reading = with_tables(&every_two_seconds(25), &[1.0], [&[0.0], &[1.0]]);
    reading.recording.spikes.retain(|spike| spike.unit != 1 || spike.tick < 20 * SECOND);
    reading.observed =
        [60, 20, 60, 60].map(|end| Some(std::iter::once(0..end * SECOND).collect())).into();
    let (data, notes) = found(&reading, json!({}));
    let (rate, error) = data.read(&q::UNIT_RATE, 2.0);
    assert!(data.value(&q::DURATION) == 20.0 && (rate - 25.0).abs() < 3.0 * error);
    assert!(notes.contains("2 (20 s)"), "{notes}");
    assert_eq!(found(&reading, by_trial(json!({}))).0.value(&q::TRIALS), 10.0);
    let (data, notes) = found(&reading, json!({"units": "observed:95%"}));
    assert_eq!((data.value(&q::DURATION), data.value(&q::UNITS), &*notes), (60.0, 3.0, ""));
}

#[test]
fn groups_follow_a_column_and_order_the_matrix() {
    let areas = Values::Text(["V2", "V1", "V2", "V1"].map(String::from).into());
    let reading =
        Reading { units: Table::new("units", vec![Column::new("location", areas)]), ..steady() };
    let analysis = analyse(&reading, json!({"units": "2-4", "group": ["v1=location:V1"]})).unwrap();
    assert_eq!(analysis.view.matrix_units, ["2", "4", "3"]);
    let error = analyse(&reading, json!({"group": ["a=location:MT"]})).err().unwrap();
    assert!(error.to_string().contains("choose from V1 and V2"), "{error}");
}

#[test]
fn errors_over_trials_are_the_scatter_between_recordings() {
    let specs =
        [(&q::NOISE, None), (&q::MEAN_NOISE, None), (&q::TILING, None), (&q::CORRECTED, Some(0.0))];
    let mut squares = [0.0; 4];
    for seed in 0..50 {
        let (mut collector, mut stream) = (Collector::default(), Stream::new(seed, [0; 3]));
        for _ in 0..3000 {
            collector.numbered((stream.below(4) + 1).into(), (stream.uniform() * 60e9) as i64);
        }
        let events: Vec<f64> = (1..59).map(f64::from).collect();
        let tables = with_tables(&events, &[1.0, 2.0], [&[0.0], &[1.0]]).tables;
        let settings = by_trial(json!({"condition": "c", "bin_ms": 5, "tiling_ms": 10}));
        let (data, _) = found(&Reading { tables, ..collector.finish().into() }, settings);
        for (sum, (spec, at)) in squares.iter_mut().zip(specs) {
            let (value, error) = data.read(spec, at);
            *sum += (value / error) * (value / error) / 50.0;
        }
    }
    // The root mean square of 50 normal scores is 1 ± 0.1.
    assert!(squares.iter().all(|mean| (0.7..1.35).contains(&mean.sqrt())), "{squares:?}");
}
