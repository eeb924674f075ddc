//! A simulated recording with trials, for a visitor who has none.
//!
//! Twelve units respond to gratings, each with its own preferred orientation. They fire as Poisson
//! processes with a dead time, and independently but for two pairs:
//!
//! | Pair | Shares |
//! |---|---|
//! | 1 and 2 | only the stimulus, as every pair does |
//! | 3 and 4 | also a gain that changes from trial to trial |
//! | 5 and 6 | also fine timing: some spikes of 5 make 6 fire about 2 ms later |

use std::f64::consts::PI;
use std::fmt::Write;

use super::Settings;
use crate::numerics::random::Stream;

pub const SPIKES_FILE: &str = "simulated-spikes.csv";
pub const TRIALS_FILE: &str = "simulated-trials.csv";

const SEED: u64 = 1;
/// In degrees.
const ORIENTATIONS: [u32; 6] = [0, 30, 60, 90, 120, 150];
const PREFERRED: [f64; 12] = [50., 70., 110., 130., 10., 30., 0., 45., 80., 100., 140., 165.];
const REPEATS: usize = 30;
/// Times are in steps of 0.1 ms.
const STEPS_PER_MS: u32 = 10;
const TRIAL_MS: u32 = 1200;
const ONSET_MS: u32 = 400;
const STIMULUS_MS: f64 = 500.0;
const LATENCY_MS: f64 = 40.0;
const DEAD_MS: u32 = 2;
const BASE_HZ: f64 = 5.0;
const EVOKED_HZ: f64 = 30.0;
/// No rate is higher, whatever the gain.
const MAX_HZ: f64 = 200.0;
/// The chance that a spike of unit 5 makes unit 6 fire.
const TRANSMISSION: f64 = 0.08;

/// The text of the two files, and the settings that open them.
pub struct Example {
    pub spikes: String,
    pub trials: String,
    pub settings: Settings,
}

/// The same on every platform.
pub fn simulated_trials() -> Example {
    let mut stream = Stream::new(SEED, [0; 3]);
    let (mut trials, mut spikes) = ("trial,onset_ms,orientation\n".to_string(), Vec::new());
    let mut order = ORIENTATIONS;
    for trial in 0..REPEATS * order.len() {
        // Each round shows every orientation once, in an order of its own.
        let (place, start) = (trial % order.len(), trial as u32 * TRIAL_MS);
        let drawn = place + stream.below((order.len() - place) as u32) as usize;
        order.swap(place, drawn);
        // Writing to a string cannot fail.
        _ = writeln!(trials, "{},{},{}", trial + 1, start + ONSET_MS, order[place]);
        let shared_gain = 0.4 + 1.2 * stream.uniform();
        for (unit, preferred) in (1..).zip(PREFERRED) {
            let gain = if unit == 3 || unit == 4 { shared_gain } else { 1.0 };
            let tuning =
                libm::exp(libm::cos(PI * (f64::from(order[place]) - preferred) / 90.0) - 1.0);
            for ms in
                poisson(&mut stream, |ms| gain * (BASE_HZ + EVOKED_HZ * tuning * response(ms)))
            {
                let step = start * STEPS_PER_MS + (ms * f64::from(STEPS_PER_MS)) as u32;
                spikes.push((step, unit));
                if unit == 5 && stream.uniform() < TRANSMISSION {
                    spikes.push((step + 15 + stream.below(11), 6));
                }
            }
        }
    }
    spikes.sort_unstable();
    let (mut text, mut ready) = ("unit,time_ms\n".to_string(), [0; PREFERRED.len()]);
    for (step, unit) in spikes {
        if step >= ready[unit - 1] {
            ready[unit - 1] = step + DEAD_MS * STEPS_PER_MS;
            _ = writeln!(text, "{unit},{}.{}", step / STEPS_PER_MS, step % STEPS_PER_MS);
        }
    }
    let settings = Settings {
        trials: Some(TRIALS_FILE.into()),
        align: Some("onset_ms".into()),
        trial_ms: Some("-200,700".into()),
        condition: Some("orientation".into()),
        pair: Some("1,2".into()),
        psth_ms: Some(25.0),
        ..Settings::default()
    };
    Example { spikes: text, trials, settings }
}

/// A transient and then a plateau of 1, at this time of a trial.
fn response(ms: f64) -> f64 {
    let since = ms - f64::from(ONSET_MS) - LATENCY_MS;
    if (0.0..STIMULUS_MS).contains(&since) { 1.0 + 2.5 * libm::exp(-since / 40.0) } else { 0.0 }
}

/// The spike times of one trial, in ms, by thinning a faster train.
fn poisson(stream: &mut Stream, hz: impl Fn(f64) -> f64) -> Vec<f64> {
    let (mut times, mut ms) = (Vec::new(), 0.0);
    loop {
        ms -= libm::log(1.0 - stream.uniform()) * 1e3 / MAX_HZ;
        if ms >= f64::from(TRIAL_MS) {
            return times;
        }
        times.extend((stream.uniform() * MAX_HZ < hz(ms)).then_some(ms));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::Host;
    use crate::recording::Analysis;
    use crate::recording::read::{Entry, Options, Reader};

    #[test]
    fn each_pair_is_found_to_share_what_it_does() {
        let Example { spikes, trials, settings } = simulated_trials();
        let mut reader = Reader::new(Options::default(), Host::Native).unwrap();
        reader.add_events(TRIALS_FILE, trials.as_bytes()).unwrap();
        reader.choose(&[Entry { path: SPIKES_FILE.into(), depth: 0, bytes: 0.0 }]).unwrap();
        reader.add(0, spikes.as_bytes()).unwrap();
        let reading = reader.finish().unwrap();
        for (pair, slow, fine) in
            [("1,2", false, false), ("3,4", true, false), ("5,6", false, true)]
        {
            let settings = Settings { pair: Some(pair.into()), ..settings.clone() };
            let view = Analysis::new(&reading, &settings, None).unwrap().view;
            let causes = ["the stimulus (", "slow changes (", "unit 6 fires 2 ms after unit 5"];
            assert_eq!(
                causes.map(|cause| view.verdict.contains(cause)),
                [true, slow, fine],
                "{}",
                view.verdict
            );
            assert_eq!(view.notes, [""; 0]);
        }
    }
}
