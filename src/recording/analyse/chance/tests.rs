//! How often the verdict names a cause that a simulated pair lacks, and how often one that it has.

use std::f64::consts::TAU;

use serde_json::json;

use super::slow::Slow;
use super::*;
use crate::numerics::random::Stream;
use crate::recording::Collector;
use crate::recording::analyse::pair;
use crate::recording::read::{Column, Reading, Table, Values};

const TRIALS: usize = 60;
/// In seconds; each trial takes one.
const LENGTH: f64 = TRIALS as f64;

struct Source(Stream);

impl Source {
    fn uniform(&mut self) -> f64 {
        self.0.uniform()
    }

    fn normal(&mut self) -> f64 {
        (-2.0 * libm::log(1.0 - self.uniform())).sqrt() * libm::cos(TAU * self.uniform())
    }

    /// Poisson spikes at a `share` of the rate `hz` at each time.
    fn poisson(&mut self, hz: f64, share: impl Fn(f64) -> f64) -> Vec<f64> {
        let (mut times, mut time) = (Vec::new(), 0.0);
        while time < LENGTH {
            time -= libm::log(1.0 - self.uniform()) / hz;
            times.extend((self.uniform() < share(time) && time < LENGTH).then_some(time));
        }
        times
    }

    fn steady(&mut self, hz: f64) -> Vec<f64> {
        self.poisson(hz, |_| 1.0)
    }

    /// 40 Hz, with a CV of 0.15.
    fn regular(&mut self) -> Vec<f64> {
        let first = Some(0.025 * self.uniform());
        let times =
            std::iter::successors(first, |time| Some(time + 0.025 + 0.00375 * self.normal()));
        times.take_while(|&time| time < LENGTH).collect()
    }

    /// Each start becomes one to six spikes, 3 to 5 ms apart.
    fn bursts(&mut self, starts: Vec<f64>) -> Vec<f64> {
        let mut times = Vec::new();
        for mut time in starts {
            for _ in 0..=self.0.below(6) {
                times.push(time);
                time += 0.003 + 0.002 * self.uniform();
            }
        }
        times
    }

    /// A spike within some 2 ms of 100 ms after the event, in a `share` of the trials.
    fn locked(&mut self, share: f64) -> Vec<f64> {
        let spike =
            |trial| (self.uniform() < share).then(|| trial as f64 + 0.1 + 0.002 * self.normal());
        (0..TRIALS).filter_map(spike).collect()
    }

    fn gains(&mut self) -> Vec<f64> {
        (0..=TRIALS).map(|_| 0.2 + 0.8 * self.uniform()).collect()
    }

    /// A rate that wanders over some tens of seconds.
    fn drift(&mut self) -> impl Fn(f64) -> f64 + use<> {
        let phases = [0; 3].map(|_| TAU * self.uniform());
        move |time| {
            let wave =
                |k: usize| libm::cos(TAU * time / LENGTH * (0.4 + 0.8 * k as f64) + phases[k]);
            0.55 + 0.15 * (0..3).map(wave).sum::<f64>()
        }
    }

    /// Steady units, of which the second repeats a `share` of the first's spikes 2 ms later.
    fn coupled(&mut self, share: f64) -> [Vec<f64>; 2] {
        let (a, mut b) = (self.steady(15.0), self.steady(15.0));
        for time in &a {
            b.extend((self.uniform() < share).then(|| time + 0.002 + 0.0003 * self.normal()));
        }
        [a, b]
    }
}

fn response(time: f64) -> f64 {
    if (0.2..0.4).contains(&time.fract()) { 1.0 } else { 0.15 }
}

fn verdict(trains: [Vec<f64>; 2], with_trials: bool) -> Verdict {
    let mut collector = Collector::default();
    for (unit, train) in (1..).zip(trains) {
        // These lie outside the analysis, and show that recording went on throughout it.
        let times = train.into_iter().chain([-1.0, LENGTH + 1.0]);
        times.for_each(|time| collector.numbered(unit, (time * 1e9) as i64));
    }
    let events: Vec<i64> = (0..TRIALS as i64).map(|trial| trial * 1_000_000_000).collect();
    let conditions = Values::Numbers((0..TRIALS).map(|trial| (trial % 3) as f64).collect());
    let table =
        Table::new("t", vec![Column::of_ticks("on", &events), Column::new("c", conditions)]);
    let reading = Reading { tables: vec![table], ..collector.finish().into() };
    let settings = match with_trials {
        true => json!({"trials": "t", "align": "on", "trial_ms": "0,1000", "condition": "c"}),
        false => json!({"from_ms": 0, "to_ms": 1e3 * LENGTH}),
    };
    let plan = Plan::new(&reading, &serde_json::from_value(settings).unwrap()).unwrap();
    let trains = [0, 1].map(|unit| plan.blocks.trains(unit));
    let mut out = pair::measure(&plan, &plan.blocks, [0, 1]);
    measure(&plan, trains.each_ref().map(Vec::as_slice), 0.0, &mut out)
}

/// Whether a simulated pair has a cause.
#[derive(Clone, Copy, PartialEq)]
enum Has {
    No,
    Yes,
    /// So weakly that either answer is fair.
    Barely,
}
use Has::{Barely, No, Yes};

/// Its name, whether it is analysed by trial, which of stimulus, slow changes and fine timing it
/// has, and how it is drawn.
type Case = (&'static str, bool, [Has; 3], fn(&mut Source) -> [Vec<f64>; 2]);

fn bursty(source: &mut Source, hz: f64) -> [Vec<f64>; 2] {
    [source.steady(hz), source.steady(hz)].map(|starts| source.bursts(starts))
}

fn drifting(source: &mut Source) -> [Vec<f64>; 2] {
    [source.drift(), source.drift()].map(|drift| source.poisson(40.0, drift))
}

fn locked(source: &mut Source, share: f64, hz: f64) -> [Vec<f64>; 2] {
    [0; 2].map(|_| [source.locked(share), source.steady(hz)].concat())
}

const CASES: [Case; 24] = [
    ("steady", false, [No; 3], |s| [0; 2].map(|_| s.steady(30.0))),
    ("steady", true, [No; 3], |s| [0; 2].map(|_| s.steady(30.0))),
    ("sparse", false, [No; 3], |s| [0; 2].map(|_| s.steady(0.7))),
    ("sparse", true, [No; 3], |s| [0; 2].map(|_| s.steady(0.7))),
    ("bursty", false, [No; 3], |s| bursty(s, 8.0)),
    ("bursty", true, [No; 3], |s| bursty(s, 8.0)),
    ("sparse and bursty", false, [No; 3], |s| bursty(s, 0.7)),
    ("sparse and bursty", true, [No; 3], |s| bursty(s, 0.7)),
    ("regular", false, [No; 3], |s| [0; 2].map(|_| s.regular())),
    ("regular", true, [No; 3], |s| [0; 2].map(|_| s.regular())),
    ("drifting apart", false, [No; 3], drifting),
    ("drifting apart", true, [No; 3], drifting),
    ("drifting together", false, [No, Barely, No], |s| {
        let drift = s.drift();
        [0; 2].map(|_| s.poisson(40.0, &drift))
    }),
    ("one responds", true, [No; 3], |s| [s.poisson(60.0, response), s.steady(15.0)]),
    ("both respond", true, [Yes, No, No], |s| [0; 2].map(|_| s.poisson(60.0, response))),
    ("sharply locked", true, [Yes, No, No], |s| locked(s, 0.9, 2.0)),
    ("sharply locked and sparse", true, [Barely, No, No], |s| locked(s, 0.3, 0.1)),
    ("sharply locked and bursty", true, [Yes, No, No], |s| {
        locked(s, 0.9, 0.5).map(|starts| s.bursts(starts))
    }),
    ("shared gain", true, [Yes, Yes, No], |s| {
        let gains = s.gains();
        [0; 2].map(|_| s.poisson(120.0, |time| gains[time as usize] * response(time)))
    }),
    ("sharply locked with shared gain", true, [Yes, Yes, No], |s| {
        let gains = s.gains();
        let sharp = |time: f64| if (0.1..0.104).contains(&time.fract()) { 1.0 } else { 0.002 };
        [0; 2].map(|_| s.poisson(2500.0, |time| gains[time as usize] * sharp(time)))
    }),
    ("weak synchrony", false, [No, No, Barely], |s| s.coupled(0.02)),
    ("weak synchrony", true, [No, No, Barely], |s| s.coupled(0.02)),
    ("synchrony", false, [No, No, Yes], |s| s.coupled(0.06)),
    ("synchrony", true, [No, No, Yes], |s| s.coupled(0.06)),
];

/// Checks every case on so many `runs`. A cause is named wrongly at most as often as promised, up to
/// four standard deviations of that count, and rightly in four runs of five.
fn check(runs: u32) {
    let (expected, mut failed) = (FALSE_ALARMS * f64::from(runs), Vec::new());
    for (case, (name, with_trials, truth, draw)) in (0..).zip(CASES) {
        let (mut named, mut doubts) = ([0.0; 3], [0; 2]);
        for run in 0..runs {
            let found = verdict(draw(&mut Source(Stream::new(1, [case, run, 0]))), with_trials);
            let fine = matches!(found.fine, Fine::Peak { .. } | Fine::Trough { .. });
            let causes = [found.stimulus == Some(true), found.slow > Slow::Drift, fine];
            doubts[0] += u32::from(found.slow == Slow::Hint);
            doubts[1] += u32::from(found.slow == Slow::Drift);
            named.iter_mut().zip(causes).for_each(|(count, cause)| *count += f64::from(cause));
        }
        let percent = named.map(|count| 100.0 * count / f64::from(runs));
        println!("{name}, with trials {with_trials}: {percent:.1?} %; hints and drifts {doubts:?}");
        let is_fair = |(count, has): (f64, Has)| match has {
            No => count <= expected + 4.0 * expected.sqrt() + 1.0,
            Yes => count >= 0.8 * f64::from(runs),
            Barely => true,
        };
        failed.extend((!named.into_iter().zip(truth).all(is_fair)).then_some((name, percent)));
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn causes_are_named_where_they_are_and_rarely_elsewhere() {
    check(40);
}

#[test]
#[ignore = "takes a minute; it measures the rates in docs/analysis.md"]
fn the_false_alarm_rates_in_full() {
    check(500);
}

#[test]
fn jitter_alone_blames_a_sharp_response_on_the_pair() {
    let mut source = Source(Stream::new(1, [0; 3]));
    // Three sharp responses in each trial.
    let mut later = |delay: f64| source.locked(1.0).into_iter().map(move |time| time + delay);
    let trains =
        [0; 2].map(|_| [0.0, 0.31, 0.62].into_iter().flat_map(&mut later).collect::<Vec<_>>());
    assert!(matches!(verdict(trains.clone(), false).fine, Fine::Peak { .. }));
    assert_eq!(verdict(trains, true).fine, Fine::Locked);
}
