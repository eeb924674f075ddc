use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::super::Settings;
use super::*;
use crate::numerics::random::Stream;
use crate::recording::read::Reading;
use crate::recording::{Collector, TICKS_PER_MS};

/// Times in seconds, unit by unit.
type Trains = Vec<Vec<f64>>;

fn notes_with(trains: &Trains, settings: Value, sample_period: Option<f64>) -> Vec<String> {
    let mut collector = Collector::default();
    for (unit, train) in (1..).zip(trains) {
        train
            .iter()
            .for_each(|s| collector.numbered(unit, (s * 1e3 * TICKS_PER_MS as f64).round() as i64));
    }
    let (reading, mut out) =
        (Reading { sample_period, ..collector.finish().into() }, Quantities::default());
    let settings: Settings = serde_json::from_value(settings).unwrap();
    let plan = Plan::new(&reading, &settings).unwrap();
    add_notes(&mut out, &plan, super::sample_period(&plan));
    out.notes.into_iter().map(|note| note.text).collect()
}

fn notes(trains: &Trains) -> Vec<String> {
    notes_with(trains, json!({}), None)
}

/// The number that a note gives after a flag.
fn advised(note: &str, flag: &str) -> f64 {
    note.split(' ').skip_while(|word| *word != flag).nth(1).unwrap().parse().unwrap()
}

struct Source(Stream);

impl Source {
    fn new(seed: u64) -> Self {
        Self(Stream::new(seed, [0; 3]))
    }

    fn uniform(&mut self) -> f64 {
        (f64::from(self.0.below(1 << 30)) + 0.5) / f64::from(1 << 30)
    }

    fn renewal(&mut self, seconds: f64, interval: impl Fn(f64) -> f64) -> Vec<f64> {
        let times = std::iter::successors(Some(0.0), |time| Some(time + interval(self.uniform())));
        times.skip(1).take_while(|&time| time < seconds).collect()
    }

    fn poisson(&mut self, hz: f64, seconds: f64) -> Vec<f64> {
        self.renewal(seconds, |u| -libm::log(u) / hz)
    }

    /// `share` of the rate `hz` at each time.
    fn varying(&mut self, hz: f64, seconds: f64, share: impl Fn(f64) -> f64) -> Vec<f64> {
        self.poisson(hz, seconds).into_iter().filter(|&time| self.uniform() < share(time)).collect()
    }

    fn bursts(&mut self, starts: &[f64], spikes: usize, width: f64) -> Vec<f64> {
        starts
            .iter()
            .flat_map(|&start| vec![start; spikes])
            .map(|start| start + width * self.uniform())
            .collect()
    }

    fn steady(&mut self, kind: &str, seconds: f64) -> Trains {
        let shared = self.poisson(if kind == "network bursts" { 0.3 } else { 3.0 }, seconds);
        let train = |_| match kind {
            "poisson" => self.poisson(10.0, seconds),
            "sparse" => self.poisson(0.3, seconds),
            "regular" => self.renewal(seconds, |u| 0.1 + 0.002 * u),
            "clock" => self.renewal(seconds, |_| 0.1025),
            "skipping" => self.renewal(seconds, |u| 0.125 * (1.0 - libm::log10(u)).floor()),
            "heavy tail" => self.renewal(seconds, |u| 0.05 * libm::pow(u, -0.4)),
            "bursty" => {
                let starts = self.poisson(0.5, seconds);
                self.bursts(&starts, 8, 0.04)
            }
            "gamma" => self.varying(40.0, seconds, |t| 0.5 + 0.5 * libm::sin(TAU * 40.0 * t)),
            "up and down" => self.varying(40.0, seconds, |t| f64::from(t.fract() < 0.5)),
            "correlated" => [self.bursts(&shared, 1, 0.005), self.poisson(2.0, seconds)].concat(),
            _ => self.bursts(&shared, 20, 0.2),
        };
        // The first spike keeps a recording from being empty.
        let mut trains: Trains = (0..3).map(train).collect();
        trains[0].push(0.0);
        trains
    }
}

#[test]
fn steady_recordings_get_a_note_at_the_stated_rate() {
    let kinds = [
        "poisson",
        "sparse",
        "regular",
        "clock",
        "skipping",
        "heavy tail",
        "bursty",
        "gamma",
        "up and down",
        "correlated",
        "network bursts",
    ];
    let mut alarms = Vec::new();
    for (k, kind) in (0..).zip(kinds) {
        for run in 0..120 {
            let seconds = [5.0, 30.0, 200.0][run as usize % 3];
            let found = notes(&Source::new(1000 * k + run).steady(kind, seconds));
            alarms.extend(found.into_iter().map(|note| format!("{kind}, {seconds} s: {note}")));
        }
    }
    // Two tests on 1320 recordings may give 2.6 on average, and over 9 once in 2500 tries.
    println!("{alarms:#?}");
    assert!(alarms.len() <= 9);
}

#[test]
fn pauses_get_a_note_whose_remedy_ends_it() {
    let trials: Vec<_> =
        (0..40).map(|k| 2.5 * f64::from(k)).map(|start| start + 1.5..start + 2.5).collect();
    for (hz, pauses) in [
        (20.0, vec![20.0..80.0; 1]),
        (2.0, vec![20.0..70.0; 1]),
        (10.0, vec![10.0..15.0, 30.0..55.0, 70.0..78.0]),
        (100.0, trials),
    ] {
        for seed in 0..10 {
            let mut source = Source::new(seed);
            let recording = |t| f64::from(!pauses.iter().any(|pause| pause.contains(&t)));
            let trains = (0..2).map(|_| source.varying(hz, 100.0, recording)).collect();
            let found = notes(&trains);
            assert!(found.len() == 1 && found[0].contains(" gap"), "{hz} Hz: {found:?}");
            let span = json!({"from_ms": advised(&found[0], "--from-ms"), "to_ms": advised(&found[0], "--to-ms")});
            assert_eq!(notes_with(&trains, span, None), [""; 0]);
        }
    }
}

#[test]
fn a_span_that_outlasts_the_spikes_has_a_gap() {
    let trains = Source::new(1).steady("poisson", 20.0);
    let found = notes_with(&trains, json!({"to_ms": 60_000}), None);
    assert!(
        found.len() == 1 && (19_500.0..20_000.0).contains(&advised(&found[0], "--to-ms")),
        "{found:?}"
    );
}

#[test]
fn drift_of_any_shape_gets_a_note() {
    let shapes: [fn(f64) -> f64; 5] = [
        |t| 0.1 + 0.009 * t,
        |t| if t < 70.0 { 1.0 } else { 0.4 },
        |t| 0.3 + 0.7 * libm::sin(TAU * t / 200.0),
        |t| 0.6 + 0.4 * libm::sin(TAU * t / 45.0),
        |t| 0.2 + 0.8 * libm::exp(-t / 20.0),
    ];
    for (k, shape) in shapes.into_iter().enumerate() {
        for seed in 0..10 {
            let mut source = Source::new(seed);
            let found = notes(&(0..2).map(|_| source.varying(25.0, 100.0, shape)).collect());
            assert!(found.len() == 1 && found[0].contains("not steady"), "shape {k}: {found:?}");
        }
    }
}

#[test]
fn drift_is_found_in_the_chosen_pair_and_groups_when_it_cancels_in_the_whole() {
    let mut source = Source::new(1);
    let mut trains = source.steady("poisson", 100.0);
    trains.push(source.varying(20.0, 100.0, |t| t / 100.0));
    trains.push(source.varying(20.0, 100.0, |t| 1.0 - t / 100.0));
    assert_eq!(notes(&trains), [""; 0]);
    let found = notes_with(&trains, json!({"pair": "4,5", "group": ["up=3-4"]}), None).concat();
    assert!(["unit 4", "unit 5", "group up"].iter().all(|name| found.contains(name)), "{found}");
}

#[test]
fn a_bin_of_broken_samples_gets_a_note_whose_remedy_ends_it() {
    let exact = Source::new(1).steady("poisson", 20.0);
    assert_eq!(notes_with(&exact, json!({"bin_ms": 0.05}), None), [""; 0]);
    // The rate, whether a file states it, the decimals of its seconds, a bad bin and the remedy.
    for (hz, stated, decimals, bin_ms, remedy) in [
        (30_000.0, true, 9, 0.05, 0.1),
        (30_000.0, false, 6, 0.25, 0.3),
        (30_000.0, false, 5, 0.05, 0.1),
        (24_414.062_5, false, 7, 1.0, 0.983_04),
        (31_111.0, true, 9, 0.05, 0.064_286),
        (10_000.0, false, 4, 0.25, 0.3),
        (1000.0, false, 3, 0.5, 1.0),
    ] {
        let digits = libm::pow(10.0, decimals.into());
        let sampled = |time: &f64| ((time * hz).round() / hz * digits).round() / digits;
        let trains = exact.iter().map(|train| train.iter().map(sampled).collect()).collect();
        let at = |bin_ms: f64| {
            notes_with(&trains, json!({"bin_ms": bin_ms}), stated.then_some(1e9 / hz))
        };
        let found = at(bin_ms).concat();
        assert!(found.contains("whole number of samples"), "{hz}");
        assert_eq!((advised(&found, "--bin-ms"), at(remedy)), (remedy, vec![]), "{found}");
    }
}
