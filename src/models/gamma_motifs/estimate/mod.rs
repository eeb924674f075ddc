//! The simulated quantities: averages over the trials that did not run away.

mod floors;
pub mod layout;
mod trial;

use layout::{EXCERPT_BIN_MS, SPECTRUM, TICK_S, TrialLayout, response_time_ms};
use trial::mean;
pub use trial::summarise;

use super::Parameters;
use super::simulation::RAMP_MS;
use crate::estimators::floor::ErrorFloor;
use crate::estimators::rhythm::gamma::{LAGS, LOWEST_GAMMA_HZ, lags_ms};
use crate::estimators::rhythm::peak;
use crate::experiment::{Quantities, Quantity, Spread, Sums};
use crate::numerics::grid::multiples;
use crate::plot::Curve;

const ALL_RAN_AWAY: &str = "every trial ran away";
const SILENT: &str = "too few cells fired";
const NO_CHANCE: &str = "the run is too short for lags far beyond the correlation time";
const NO_TRIAL: &str = "that trial is unfinished or ran away, or its cells were silent";

/// The numbers from 1 to `count`.
pub fn numbered(count: usize) -> Vec<f64> {
    (1..=count).map(|number| number as f64).collect()
}

/// A label and the places along it.
type Scale = (&'static str, Vec<f64>);

/// Puts quantities together from the summed summaries.
struct Reader<'a> {
    layout: TrialLayout,
    summaries: &'a Sums,
    /// Whether no trial is left to average.
    empty: bool,
    out: Quantities,
}

pub fn findings(p: &Parameters, summaries: &Sums) -> Quantities {
    let (ran_away, trials) = (summaries.one(layout::RUNAWAY), summaries.get(layout::RUNAWAY)[1]);
    let (layout, empty) = (TrialLayout::new(p), ran_away == trials);
    let mut reader = Reader { layout, summaries, empty, out: Quantities::default() };
    reader.rates();
    reader.spectra();
    reader.histograms();
    reader.correlations();
    reader.samples();
    if p.motif.all_pairs {
        reader.all_pairs();
    }
    let Reader { mut out, layout, .. } = reader;
    if !empty {
        floors::set(&mut out, &layout, summaries, p.motif.all_pairs);
    }
    out.put(
        "runaway_trials",
        Quantity::scalar("Trials that ran away", "", ran_away).spread(Spread::Given),
    );
    out.put(
        "runaway_fraction",
        Quantity::scalar("Share of trials that ran away", "", ran_away / trials)
            .floor(ErrorFloor::fraction(ran_away, trials)),
    );
    if ran_away > 0.0 {
        out.note_without_id(
            "A network ran away: a population fired faster than the limit (runaway_hz) for 300 \
             ms. Such trials are stopped, counted and left out of every average.",
        );
    }
    if summaries.one(layout::OVERSHOT) > 0.0 {
        out.note_without_id("Conductances grew so large that the time step overshot. Lower dt_ms.");
    }
    if 1e3 * p.run.warmup_s < RAMP_MS {
        out.note_without_id("The warm-up ends before the drive has reached its full size, so the start is measured too.");
    }
    if p.run.trials == 1 {
        out.note_without_id("With one trial the errors are those of this one network. Networks also differ from one another.");
    }
    out
}

impl Reader<'_> {
    fn populations(&self) -> Scale {
        ("population", numbered(self.layout.sizes.len()))
    }

    fn trials(&self) -> Scale {
        ("trial", numbered(self.layout.kept_trials))
    }

    fn put(&mut self, name: &str, quantity: Quantity, reason: &str) {
        self.out.put(name, quantity.or_undefined(if self.empty { ALL_RAN_AWAY } else { reason }));
    }

    /// Reports the averages of that name as a curve, and returns them.
    fn curve(&mut self, name: &str, [label, unit]: [&str; 2], x: Scale, reason: &str) -> Vec<f64> {
        let values = mean(self.summaries, name, x.1.len());
        self.put(name, curve([label, unit], x, &values), reason);
        values
    }

    /// Reports the averages of that name as a map, and returns them row by row.
    fn map(&mut self, name: &str, [label, unit]: [&str; 2], x: Scale, y: Scale) -> Vec<f64> {
        let values = mean(self.summaries, name, x.1.len() * y.1.len());
        self.put(name, Quantity::map(label, unit, x, y, values.clone()), SILENT);
        values
    }

    /// Reports what single trials gave, which has no error.
    fn record(&mut self, name: &str, [label, unit]: [&str; 2], x: Scale, y: Scale) {
        let values = mean(self.summaries, name, x.1.len() * y.1.len());
        self.put(name, Quantity::map(label, unit, x, y, values).spread(Spread::Given), NO_TRIAL);
    }

    fn rates(&mut self) {
        let [leader, follower] = self.layout.pair;
        let rates = self.curve("rate_e_hz", ["Excitatory rate", "Hz"], self.populations(), SILENT);
        self.curve("rate_i_hz", ["Inhibitory rate", "Hz"], self.populations(), SILENT);
        self.curve("ssi", ["Spike synchrony index", ""], self.populations(), SILENT);
        let quotients =
            self.curve("ssi_quotient", ["SSI quotient", ""], self.populations(), SILENT);
        let [rate, quotient] = match leader == follower {
            true => ["Excitatory rate", "SSI quotient"],
            false => ["Rate of the leader", "SSI quotient of the leader"],
        };
        for (name, label, unit, value) in [
            ("leader_rate_hz", rate, "Hz", rates[leader]),
            ("follower_rate_hz", "Rate of the follower", "Hz", rates[follower]),
            ("leader_ssi_quotient", quotient, "", quotients[leader]),
        ] {
            self.put(name, Quantity::scalar(label, unit, value), SILENT);
        }
        let centres = (0..self.layout.excerpt_bins).map(|k| (k as f64 + 0.5) * EXCERPT_BIN_MS);
        let words = ["Excitatory rate at the start of the first trial", "Hz"];
        self.record("excerpt_rate_hz", words, ("time (ms)", centres.collect()), self.populations());
    }

    fn spectra(&mut self) {
        let (frequencies, leader) = (SPECTRUM.frequencies(TICK_S), self.layout.pair[0]);
        let x = || ("frequency (Hz)", frequencies.clone());
        let all = self.map("power_spectra_hz", ["Power", "Hz"], x(), self.populations());
        let spectra: Vec<&[f64]> = all.chunks(frequencies.len()).collect();
        self.put("power_spectrum_hz", curve(["Power", "Hz"], x(), spectra[leader]), SILENT);

        let first = frequencies.partition_point(|&hz| hz < LOWEST_GAMMA_HZ);
        let top = |spectrum: &&[f64]| {
            let best = peak(&spectrum[first..]).filter(|&(_, power)| power > 0.0);
            best.map_or(f64::NAN, |(k, _)| frequencies[first + k])
        };
        let peaks: Vec<f64> = spectra.iter().map(top).collect();
        self.places(
            ["peak_frequency_hz", "peak_frequencies_hz"],
            ["Peak frequency", "Hz"],
            &peaks,
            leader,
        );
    }

    /// Reports the place of a maximum: for one population as a scalar, and for all as a curve.
    fn places(&mut self, names: [&str; 2], words: [&str; 2], places: &[f64], chosen: usize) {
        let one = Quantity::scalar(words[0], words[1], places[chosen]);
        self.put(names[0], one.spread(Spread::Bootstrap), SILENT);
        self.put(
            names[1],
            curve(words, self.populations(), places).spread(Spread::Bootstrap),
            SILENT,
        );
    }

    fn histograms(&mut self) {
        let edges = multiples(0..self.layout.interval_bins as i64, layout::INTERVAL_BIN_MS);
        self.curve(
            "isi_fraction",
            ["Share of intervals", ""],
            ("interval from (ms)", edges),
            SILENT,
        );
        let classes =
            ("cells that fire in 5 ms, from (%)", multiples(0..layout::EVENT_CLASSES as i64, 1.0));
        let shares = self.curve("event_fraction", ["Share of 5 ms bins", ""], classes, SILENT);
        let size =
            Quantity::scalar("Cells that fire in 5 ms, ninth decile", "%", quantile(&shares, 0.9));
        self.put("event_size_percent", size, SILENT);
    }

    fn correlations(&mut self) {
        let follower = self.layout.pair[1];
        let all = self.map("correlations", ["Correlation", ""], lags(), self.populations());
        let curves: Vec<&[f64]> = all.chunks(LAGS).collect();
        self.put("correlation", curve(["Correlation", ""], lags(), curves[follower]), SILENT);
        self.record("correlation_by_trial", ["Correlation", ""], lags(), self.trials());
        let times: Vec<f64> = curves.into_iter().map(response_time_ms).collect();
        self.places(
            ["response_time_ms", "response_times_ms"],
            ["Response time", "ms"],
            &times,
            follower,
        );
        for (name, label, reason) in [
            ("peak_correlation", "Peak correlation", SILENT),
            ("chance_correlation", "Peak correlation by chance", NO_CHANCE),
        ] {
            let values = self.curve(name, [label, ""], self.populations(), reason);
            self.put(
                &format!("pair_{name}"),
                Quantity::scalar(label, "", values[follower]),
                reason,
            );
        }
    }

    fn samples(&mut self) {
        let sizes: Vec<f64> = self.layout.sample_sizes.iter().map(|&size| size.into()).collect();
        let x = || ("cells", sizes.clone());
        self.curve("sample_correlation", ["Peak correlation of samples", ""], x(), SILENT);
        self.curve(
            "sample_chance_correlation",
            ["Peak correlation of samples by chance", ""],
            x(),
            NO_CHANCE,
        );
        self.map("sample_correlations", ["Correlation of samples", ""], lags(), x());
        self.record(
            "sample_response_by_trial_ms",
            ["Response time of samples", "ms"],
            x(),
            self.trials(),
        );
    }

    fn all_pairs(&mut self) {
        let count = self.layout.sizes.len();
        let pairs = || ("pair: (leader − 1) × populations + follower", numbered(count * count));
        let all = self.map("all_correlations", ["Correlation", ""], lags(), pairs());
        let distances = ("distance round a ring", numbered(count / 2));
        let means = (1..=count / 2).flat_map(|distance| mean_at_distance(&all, count, distance));
        let map = Quantity::map("Mean correlation", "", lags(), distances, means.collect());
        if count > 1 {
            self.put("distance_correlations", map, SILENT);
        }
        self.record("all_peaks_by_trial", ["Peak correlation", ""], pairs(), self.trials());
    }
}

/// The steps between two of `count` populations, were they on a ring.
pub fn ring_distance(a: usize, b: usize, count: usize) -> usize {
    a.abs_diff(b).min(count - a.abs_diff(b))
}

/// The mean of the curves of all ordered pairs that are `distance` apart.
fn mean_at_distance(curves: &[f64], count: usize, distance: usize) -> Vec<f64> {
    let apart = |pair: &usize| ring_distance(pair / count, pair % count, count) == distance;
    let pairs: Vec<usize> = (0..count * count).filter(apart).collect();
    let total = |lag: usize| pairs.iter().map(|pair| curves[pair * LAGS + lag]).sum::<f64>();
    (0..LAGS).map(|lag| total(lag) / pairs.len() as f64).collect()
}

fn lags() -> Scale {
    ("lag (ms)", lags_ms())
}

fn curve([label, unit]: [&str; 2], (x_label, x): Scale, values: &[f64]) -> Quantity {
    Quantity::curve(label, unit, x_label, Curve::new(x, values.to_vec()))
}

/// Where a histogram with bins of unit width, spread evenly within each, reaches `level`.
fn quantile(shares: &[f64], level: f64) -> f64 {
    let mut below = 0.0;
    for (bin, share) in shares.iter().enumerate() {
        if below + share >= level {
            return bin as f64 + (level - below) / share;
        }
        below += share;
    }
    f64::NAN
}
