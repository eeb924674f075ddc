//! The sums over one pair's spikes, and the estimates that they give.

use super::super::{Parameters, quantities as q};
use crate::estimators::counts::{PairMoments, WindowCounter};
use crate::estimators::floor::ErrorFloor;
use crate::estimators::intervals::{IntervalMoments, cv_floor};
use crate::experiment::{Quantities, Sums, Tally};
use crate::plot::Curve;

/// Windows are cut on whole ticks, so that no rounding moves a spike across an edge.
const TICKS_PER_UNIT: f64 = 1e6;

fn ticks(time: f64) -> u64 {
    (time * TICKS_PER_UNIT + 0.5) as i64 as u64
}

/// Times are counted from the end of the warm-up.
#[derive(Clone)]
pub struct Recorder {
    last_spikes: [Option<f64>; 2],
    windows: Vec<(WindowCounter, PairMoments)>,
    intervals: IntervalMoments,
    spikes: f64,
    /// When the open block began, and how far it has come.
    span: [f64; 2],
    closed: Tally,
}

impl Recorder {
    pub fn new(p: &Parameters) -> Self {
        let counter = |window| (WindowCounter::new(ticks(window)), PairMoments::default());
        Self {
            last_spikes: [None; 2],
            windows: p.sorted_windows().into_iter().map(counter).collect(),
            intervals: IntervalMoments::default(),
            spikes: 0.0,
            span: [0.0; 2],
            closed: Vec::new(),
        }
    }

    /// An interval counts if it ends after the warm-up. Asking that it also start there would
    /// favour the short ones.
    pub fn spike(&mut self, cell: usize, time: f64) {
        let last = self.last_spikes[cell].replace(time);
        if time >= 0.0 {
            self.spikes += 1.0;
            last.into_iter().for_each(|last| self.intervals.add(time - last));
            let tick = ticks(time);
            self.windows.iter_mut().for_each(|(counter, sums)| counter.spike(cell, tick, sums));
        }
    }

    /// Every spike before `time` has been recorded.
    pub fn advance_to(&mut self, time: f64) {
        self.span[1] = time;
        self.windows.iter_mut().for_each(|(counter, sums)| counter.close_until(ticks(time), sums));
    }

    pub fn close_block(&mut self) {
        self.closed = self.tally();
        self.windows.iter_mut().for_each(|window| window.1 = PairMoments::default());
        (self.intervals, self.spikes) = Default::default();
        self.span[0] = self.span[1];
    }

    pub fn tally(&self) -> Tally {
        let time = self.span[1] - self.span[0];
        let open = Sums::default()
            .with("time", [time])
            .with("spikes", [self.spikes])
            .with("intervals", self.intervals.0)
            .with("counts", self.windows.iter().flat_map(|window| window.1.0).collect::<Vec<_>>());
        self.closed.iter().cloned().chain((time > 0.0).then_some(open)).collect()
    }
}

pub fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
    const TOO_FEW: &str =
        "the run holds too few windows of this length, or their counts never vary";
    let (windows, mut out) = (p.sorted_windows(), Quantities::default());
    let (spikes, time) = (sums.one("spikes"), 2.0 * sums.one("time"));
    out.add(q::RATE.scalar(spikes / time).floor(ErrorFloor::count(spikes, 1.0 / time)));
    let intervals = IntervalMoments::from_slice(sums.get("intervals"));
    let cv = q::CV.scalar(intervals.cv()).floor(cv_floor(intervals.0[0]));
    out.add(cv.or_undefined("the run holds fewer than two intervals"));

    let mut chunks = sums.get("counts").chunks(size_of::<PairMoments>() / size_of::<f64>());
    let next = |_| PairMoments::from_slice(chunks.next().unwrap_or_default());
    let counts: Vec<PairMoments> = windows.iter().map(next).collect();
    let each = |estimator: fn(&PairMoments) -> f64| {
        Curve::new(windows.clone(), counts.iter().map(estimator).collect())
    };
    let correlation = q::CORRELATION
        .curve(each(PairMoments::correlation))
        .floors(counts.iter().map(|n| n.correlation_floor(n.correlation())));
    out.add(correlation.or_undefined(TOO_FEW));
    let fano = q::FANO_FACTOR
        .curve(each(PairMoments::fano_factor))
        .floors(counts.iter().map(PairMoments::fano_factor_floor));
    out.add(fano.or_undefined(TOO_FEW));
    out
}
