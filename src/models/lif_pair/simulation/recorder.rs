//! The running sums of one trial, block by block.

use std::ops::Range;

use super::super::density::DensityBins;
use super::super::{Parameters, Protocol};
use super::pair::Observer;
use super::timing::Timing;
use crate::estimators::counts::{PairMoments, ShiftedCounter, WindowCounter};
use crate::estimators::intervals::IntervalMoments;
use crate::experiment::{Sums, Tally};

/// The spikes of each neuron whose times the correlogram protocol keeps.
const KEPT_SPIKES: usize = 400;

/// The sums of one time block.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub ticks: f64,
    /// 1 for the block that opens the trial, where shifted bins have no partner.
    pub opening: f64,
    pub spikes: f64,
    /// The volleys that were delivered singly, and the spikes that they fired.
    pub volleys: [f64; 2],
    pub free: PairMoments,
    pub bins: PairMoments,
    pub windows: PairMoments,
    pub intervals: [IntervalMoments; 2],
    pub products: Vec<f64>,
    /// For kicks, the spikes and then the samples at each phase. For the density, its counts.
    /// For the correlogram, the first spike times of one neuron and then of the other.
    pub protocol: Vec<f64>,
}

impl Block {
    fn sums(&self) -> Sums {
        Sums::default()
            .with(
                "totals",
                [self.ticks, self.opening, self.spikes, self.volleys[0], self.volleys[1]],
            )
            .with("free", self.free.0)
            .with("bins", self.bins.0)
            .with("windows", self.windows.0)
            .with("first intervals", self.intervals[0].0)
            .with("second intervals", self.intervals[1].0)
            .with("products", self.products.clone())
            .with("protocol", self.protocol.clone())
    }

    pub fn from_sums(sums: &Sums) -> Self {
        let total = |k: usize| sums.get("totals").get(k).copied().unwrap_or(0.0);
        let [free, bins, windows] =
            ["free", "bins", "windows"].map(|name| PairMoments::from_slice(sums.get(name)));
        Self {
            ticks: total(0),
            opening: total(1),
            spikes: total(2),
            volleys: [total(3), total(4)],
            free,
            bins,
            windows,
            intervals: ["first intervals", "second intervals"]
                .map(|name| IntervalMoments::from_slice(sums.get(name))),
            products: sums.get("products").to_vec(),
            protocol: sums.get("protocol").to_vec(),
        }
    }
}

/// Records a trial from the end of its warm-up.
pub struct Recorder {
    timing: Timing,
    protocol: Protocol,
    density: DensityBins,
    pub block: Block,
    closed: Tally,
    bins: WindowCounter,
    windows: WindowCounter,
    shifted: ShiftedCounter,
    last_spikes: [Option<u64>; 2],
    last_volley: Option<u64>,
    /// The places in `block.protocol` that are left for each neuron's spike times.
    free_places: [Range<usize>; 2],
    /// (neuron, measured tick) of the spikes since they were last taken.
    pub new_spikes: Vec<(usize, u64)>,
}

impl Recorder {
    pub fn new(p: &Parameters) -> Self {
        let timing = Timing::new(p);
        let mut recorder = Self {
            timing,
            protocol: p.protocol,
            density: DensityBins::new(p),
            block: Block::default(),
            closed: Vec::new(),
            bins: WindowCounter::new(timing.bin),
            windows: WindowCounter::new(timing.window),
            shifted: ShiftedCounter::default(),
            last_spikes: [None; 2],
            last_volley: None,
            free_places: Default::default(),
            new_spikes: Vec::new(),
        };
        recorder.block = Block { opening: 1.0, ..recorder.empty_block() };
        recorder
    }

    /// Sums add across trials, so only one trial may put its spike times among them.
    pub fn keeping_spikes(mut self, keeps: bool) -> Self {
        if keeps && self.protocol == Protocol::Correlogram {
            self.free_places = [0..KEPT_SPIKES, KEPT_SPIKES..2 * KEPT_SPIKES];
        }
        self
    }

    fn empty_block(&self) -> Block {
        let protocol = match self.protocol {
            Protocol::Spikes => 0,
            Protocol::Density => DensityBins::LENGTH,
            Protocol::Correlogram => 2 * KEPT_SPIKES,
            Protocol::Kick => 2 * self.timing.phases(),
        };
        let products = vec![0.0; self.timing.lags + 1];
        Block { products, protocol: vec![0.0; protocol], ..Block::default() }
    }

    fn phase(&self, tick: u64) -> usize {
        (tick % self.timing.kick_period / self.timing.sample) as usize
    }

    /// What the protocol needs at the end of each sample.
    pub fn sample(&mut self, now: u64, membranes: [f64; 2]) {
        match (self.protocol, self.last_volley) {
            (Protocol::Kick, _) => {
                let place = self.timing.phases() + self.phase(now - 1);
                self.block.protocol[place] += 1.0;
            }
            (Protocol::Density, Some(volley)) => {
                let age = self.timing.ms(now - 1 - volley);
                membranes
                    .iter()
                    .for_each(|&v| self.density.count(age, v, &mut self.block.protocol));
            }
            _ => {}
        }
    }

    /// Brings the sums up to date after a stretch of the trial.
    pub fn advance(&mut self, from: u64, to: u64) {
        self.block.ticks += (to - from) as f64;
        self.bins.close_until(to - self.timing.warmup, &mut self.block.bins);
        self.windows.close_until(to - self.timing.warmup, &mut self.block.windows);
    }

    pub fn close_block(&mut self) {
        self.closed.push(self.block.sums());
        self.block = self.empty_block();
    }

    pub fn tally(&self) -> Tally {
        let open = (self.block.ticks > 0.0).then(|| self.block.sums());
        self.closed.iter().cloned().chain(open).collect()
    }
}

impl Observer for Recorder {
    fn spike(&mut self, neuron: usize, tick: u64) {
        let (phase, tick) = (self.phase(tick), tick - self.timing.warmup);
        let (block, Timing { bin, measured, .. }) = (&mut self.block, self.timing);
        block.spikes += 1.0;
        self.bins.spike(neuron, tick, &mut block.bins);
        self.windows.spike(neuron, tick, &mut block.windows);
        if tick / bin < measured / bin {
            self.shifted.spike(neuron, tick / bin, &mut block.products);
        }
        if let Some(last) = self.last_spikes[neuron].replace(tick) {
            block.intervals[neuron].add(self.timing.ms(tick - last));
        }
        if self.protocol == Protocol::Kick {
            block.protocol[phase] += 1.0;
        }
        if let Some(place) = self.free_places[neuron].next() {
            block.protocol[place] = self.timing.ms(tick + 1);
        }
        self.new_spikes.push((neuron, tick));
    }

    fn volley(&mut self, tick: u64, fired: u32) {
        self.last_volley = Some(tick);
        self.block.volleys[0] += 1.0;
        self.block.volleys[1] += f64::from(fired);
    }
}
