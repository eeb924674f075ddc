//! The simulated quantities: averages over the trials that did not run away.

mod caveats;
mod floors;
mod trial;

use trial::mean;
pub use trial::summarise;

use super::Parameters;
use super::layout::{
    self, EXCERPT_BIN_MS, SPECTRUM, TICK_S, TrialLayout, response_time_ms, ring_distance,
};
use super::parameters::RAMP_MS;
use super::quantities::{self as q, numbered};
use crate::estimators::floor::ErrorFloor;
use crate::estimators::rhythm::gamma::{LAGS, LOWEST_GAMMA_HZ, lags_ms};
use crate::estimators::rhythm::peak;
use crate::experiment::{Quantities, Quantity, QuantitySpec, Sums};
use crate::numerics::grid::multiples;
use crate::plot::Curve;

const ALL_RAN_AWAY: &str = "every trial ran away";
const SILENT: &str = "too few cells fired";
const NO_CHANCE: &str = "the run is too short for lags far beyond the correlation time";
const NO_TRIAL: &str = "that trial is unfinished or ran away, or its cells were silent";

/// Puts quantities together from the summed summaries.
struct Averager<'a> {
    layout: TrialLayout,
    summaries: &'a Sums,
    /// Whether no trial is left to average.
    empty: bool,
    out: Quantities,
}

pub fn quantities(p: &Parameters, summaries: &Sums) -> Quantities {
    let (ran_away, trials) = (summaries.one(layout::RUNAWAY), summaries.get(layout::RUNAWAY)[1]);
    let (layout, empty) = (TrialLayout::new(p), ran_away == trials);
    let mut averager = Averager { layout, summaries, empty, out: Quantities::default() };
    averager.rates();
    averager.spectra();
    averager.histograms();
    averager.correlations();
    averager.samples();
    if p.motif.all_pairs {
        averager.all_pairs();
    }
    let Averager { mut out, layout, .. } = averager;
    out.add(q::RUNAWAY_TRIALS.scalar(ran_away));
    let fraction = q::RUNAWAY_FRACTION.scalar(ran_away / trials);
    out.add(fraction.floor(ErrorFloor::fraction(ran_away, trials)));
    add_notes(&mut out, p, summaries);
    if !empty {
        floors::set(&mut out, &layout, summaries, p.motif.all_pairs);
        caveats::add(&mut out, p, summaries, trials - ran_away);
    }
    out
}

fn add_notes(out: &mut Quantities, p: &Parameters, summaries: &Sums) {
    if summaries.one(layout::RUNAWAY) > 0.0 {
        out.note(
            q::RUNAWAY,
            "A network ran away: a population fired faster than the runaway rate for 300 \
             ms. Such trials are stopped, counted and left out of every average.",
        );
    }
    if summaries.one(layout::OVERSHOT) > 0.0 {
        out.note(
            q::COARSE_STEP,
            "Conductances grew so large that the time step overshot. Shorten it.",
        );
    }
    if 1e3 * p.run.warmup_s < RAMP_MS {
        out.note(
            q::SHORT_WARMUP,
            "The warm-up ends before the drive has reached its full size, so the start is \
             measured too.",
        );
    }
    if p.run.trials == 1 {
        out.note(
            q::ONE_NETWORK,
            "With one trial the errors are those of this one network. Networks also differ from \
             one another.",
        );
    }
}

impl Averager<'_> {
    fn populations(&self) -> Vec<f64> {
        numbered(self.layout.sizes.len())
    }

    fn trials(&self) -> Vec<f64> {
        numbered(self.layout.kept_trials)
    }

    fn add(&mut self, quantity: Quantity, reason: &str) {
        self.out.add(quantity.or_undefined(if self.empty { ALL_RAN_AWAY } else { reason }));
    }

    /// Reports the averages of a curve, and returns them.
    fn curve(&mut self, spec: &QuantitySpec, x: Vec<f64>, reason: &str) -> Vec<f64> {
        let values = mean(self.summaries, spec, x.len());
        self.add(spec.curve(Curve::new(x, values.clone())), reason);
        values
    }

    /// Reports the averages of a map, and returns them row by row.
    fn map(&mut self, spec: &QuantitySpec, x: Vec<f64>, y: Vec<f64>, reason: &str) -> Vec<f64> {
        let values = mean(self.summaries, spec, x.len() * y.len());
        self.add(spec.map(x, y, values.clone()), reason);
        values
    }

    fn rates(&mut self) {
        let [leader, follower] = self.layout.pair;
        let rates = self.curve(&q::RATES_E, self.populations(), SILENT);
        self.curve(&q::RATES_I, self.populations(), SILENT);
        self.curve(&q::SSI, self.populations(), SILENT);
        let quotients = self.curve(&q::SSI_QUOTIENTS, self.populations(), SILENT);
        for (spec, of_all, value) in [
            (&q::LEADER_RATE, &q::RATES_E, rates[leader]),
            (&q::LEADER_SSI_QUOTIENT, &q::SSI_QUOTIENTS, quotients[leader]),
        ] {
            // One population alone leads nothing.
            let label = if leader == follower { &of_all.label } else { &spec.label };
            self.add(spec.labelled(label.as_ref()).scalar(value), SILENT);
        }
        self.add(q::FOLLOWER_RATE.scalar(rates[follower]), SILENT);
        let centres = (0..self.layout.excerpt_bins).map(|k| (k as f64 + 0.5) * EXCERPT_BIN_MS);
        self.map(&q::EXCERPT, centres.collect(), self.populations(), NO_TRIAL);
    }

    fn spectra(&mut self) {
        let (frequencies, leader) = (SPECTRUM.frequencies(TICK_S), self.layout.pair[0]);
        let all = self.map(&q::SPECTRA, frequencies.clone(), self.populations(), SILENT);
        let spectra: Vec<&[f64]> = all.chunks(frequencies.len()).collect();
        let of_leader = Curve::new(frequencies.clone(), spectra[leader].to_vec());
        self.add(q::SPECTRUM.curve(of_leader), SILENT);

        let first = frequencies.partition_point(|&hz| hz < LOWEST_GAMMA_HZ);
        let top = |spectrum: &&[f64]| {
            let best = peak(&spectrum[first..]).filter(|&(_, power)| power > 0.0);
            best.map_or(f64::NAN, |(k, _)| frequencies[first + k])
        };
        let peaks: Vec<f64> = spectra.iter().map(top).collect();
        self.add(q::PEAK_FREQUENCY.scalar(peaks[leader]), SILENT);
        self.add(q::PEAK_FREQUENCIES.curve(Curve::new(self.populations(), peaks)), SILENT);
    }

    fn histograms(&mut self) {
        let edges = multiples(0..self.layout.interval_bins as i64, layout::INTERVAL_BIN_MS);
        self.curve(&q::INTERVALS, edges, SILENT);
        let classes = multiples(0..layout::EVENT_CLASSES as i64, 1.0);
        let shares = self.curve(&q::EVENTS, classes, SILENT);
        let has_events = self.out.value(&q::LEADER_RATE) > 0.0;
        let size = if has_events { quantile(&shares, 0.9) } else { f64::NAN };
        self.add(q::EVENT_SIZE.scalar(size), SILENT);
    }

    fn correlations(&mut self) {
        let follower = self.layout.pair[1];
        let all = self.map(&q::CORRELATIONS, lags_ms(), self.populations(), SILENT);
        let curves: Vec<&[f64]> = all.chunks(LAGS).collect();
        self.add(q::CORRELATION.curve(Curve::new(lags_ms(), curves[follower].to_vec())), SILENT);
        self.map(&q::CORRELATION_BY_TRIAL, lags_ms(), self.trials(), NO_TRIAL);
        let times: Vec<f64> = curves.into_iter().map(response_time_ms).collect();
        self.add(q::RESPONSE_TIME.scalar(times[follower]), SILENT);
        self.add(q::RESPONSE_TIMES.curve(Curve::new(self.populations(), times)), SILENT);
        for (of_all, of_pair, reason) in
            [(&q::PEAKS, &q::PAIR_PEAK, SILENT), (&q::CHANCES, &q::PAIR_CHANCE, NO_CHANCE)]
        {
            let values = self.curve(of_all, self.populations(), reason);
            self.add(of_pair.scalar(values[follower]), reason);
        }
    }

    fn samples(&mut self) {
        let sizes: Vec<f64> = self.layout.sample_sizes.iter().map(|&size| size.into()).collect();
        self.curve(&q::SAMPLE_PEAKS, sizes.clone(), SILENT);
        self.curve(&q::SAMPLE_CHANCES, sizes.clone(), NO_CHANCE);
        self.map(&q::SAMPLE_CORRELATIONS, lags_ms(), sizes.clone(), SILENT);
        self.map(&q::SAMPLE_RESPONSES, sizes, self.trials(), NO_TRIAL);
    }

    fn all_pairs(&mut self) {
        let count = self.layout.sizes.len();
        let all = self.map(&q::ALL_CORRELATIONS, lags_ms(), numbered(count * count), SILENT);
        if count > 1 {
            let distances = 1..=count / 2;
            let means = distances.flat_map(|distance| mean_at_distance(&all, count, distance));
            let map = q::DISTANCE_CORRELATIONS.map(lags_ms(), numbered(count / 2), means.collect());
            self.add(map, SILENT);
        }
        self.map(&q::ALL_PEAKS, numbered(count * count), self.trials(), NO_TRIAL);
    }
}

/// The mean of the curves of all ordered pairs that are `distance` apart.
fn mean_at_distance(curves: &[f64], count: usize, distance: usize) -> Vec<f64> {
    let apart = |pair: &usize| ring_distance(pair / count, pair % count, count) == distance;
    let pairs: Vec<usize> = (0..count * count).filter(apart).collect();
    let total = |lag: usize| pairs.iter().map(|pair| curves[pair * LAGS + lag]).sum::<f64>();
    (0..LAGS).map(|lag| total(lag) / pairs.len() as f64).collect()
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
