//! Feeds the measured spikes of one trial to the estimators, time block by time block.

use std::ops::Range;

use super::super::layout::{self, EXCERPT_BIN_MS, SPECTRUM, TrialLayout, ticks};
use crate::estimators::rhythm::{
    IntervalCounter, LagCounter, SpectrumCounter, Synchrony, SynchronyCounter,
};
use crate::experiment::{Sums, Tally};

/// The sums of one time block.
struct Block {
    ticks: u64,
    /// For each group.
    spikes: Vec<f64>,
    /// For each population.
    synchrony: Vec<Synchrony>,
    spectra: Vec<Vec<f64>>,
    intervals: Vec<f64>,
    events: Vec<f64>,
    near: Vec<f64>,
    far: Vec<f64>,
}

pub struct Recorder {
    layout: TrialLayout,
    trial: u32,
    synchrony: Vec<SynchronyCounter>,
    spectra: Vec<SpectrumCounter>,
    intervals: IntervalCounter,
    /// The tick that ends the open bin of the events, and the leader's spikes in it.
    event: (u64, usize),
    near: LagCounter,
    far: LagCounter,
    /// The first trial's excitatory spikes in each bin of the excerpt, population by population.
    excerpt: Vec<f64>,
    blocks: Vec<Block>,
}

impl Recorder {
    pub fn new(layout: TrialLayout, trial: u32) -> Self {
        let count = layout.sizes.len();
        Self {
            trial,
            synchrony: vec![SynchronyCounter::new(layout.near.window); count],
            spectra: vec![SpectrumCounter::new(SPECTRUM); count],
            intervals: IntervalCounter::new(layout.leaders(), ticks(layout::INTERVAL_BIN_MS)),
            event: (ticks(layout::EVENT_BIN_MS), 0),
            near: LagCounter::new(layout.near, layout.pairs.clone()),
            far: LagCounter::new(layout.far, layout.pairs[..layout.samples().end].to_vec()),
            excerpt: vec![0.0; if trial == 0 { count * layout.excerpt_bins } else { 0 }],
            blocks: Vec::new(),
            layout,
        }
    }

    pub fn open_block(&mut self, tick: u64) {
        self.close_until(tick);
        let (layout, count) = (&self.layout, self.layout.sizes.len());
        self.blocks.push(Block {
            ticks: 0,
            spikes: vec![0.0; 2 * count],
            synchrony: vec![Synchrony::default(); count],
            spectra: vec![SPECTRUM.zeros(); count],
            intervals: vec![0.0; layout.interval_bins],
            events: vec![0.0; layout::EVENT_CLASSES],
            near: layout.near.zeros(layout.pairs.len()),
            far: layout.far.zeros(layout.samples().end),
        });
    }

    /// Gives the open block every window that is over before `tick`.
    pub fn close_until(&mut self, tick: u64) {
        let Some(block) = self.blocks.last_mut() else { return };
        self.near.close_until(tick, &mut block.near);
        self.far.close_until(tick, &mut block.far);
        for (counter, sums) in self.spectra.iter_mut().zip(&mut block.spectra) {
            counter.close_until(tick, sums);
        }
    }

    /// The cells of each group that fired in the step that spans `step`.
    #[inline(never)]
    pub fn record(&mut self, step: Range<u64>, fired: &[Vec<u32>]) {
        let Some(block) = self.blocks.last_mut() else { return };
        block.ticks += step.end - step.start;
        block.spikes.iter_mut().zip(fired).for_each(|(sum, fired)| *sum += fired.len() as f64);

        let leaders = &fired[2 * self.layout.pair[0]];
        for &cell in leaders {
            self.intervals.spike(cell as usize, step.start, &mut block.intervals);
        }
        self.event.1 += leaders.len();
        if step.end >= self.event.0 {
            let percent = 100 * self.event.1 / self.layout.leaders();
            block.events[percent.min(layout::EVENT_CLASSES - 1)] += 1.0;
            self.event = (self.event.0 + ticks(layout::EVENT_BIN_MS), 0);
        }
        for (population, cells) in fired.iter().step_by(2).enumerate() {
            if !cells.is_empty() {
                self.record_population(population, step.start, cells);
            }
        }
    }

    fn record_population(&mut self, population: usize, tick: u64, cells: &[u32]) {
        let Some(block) = self.blocks.last_mut() else { return };
        let (layout, count) = (&self.layout, cells.len() as u32);
        self.synchrony[population].spikes(tick, count, &mut block.synchrony[population]);
        self.spectra[population].spikes(tick, count, &mut block.spectra[population]);
        let bin = tick / ticks(EXCERPT_BIN_MS);
        if self.trial == 0 && bin < layout.excerpt_bins as u64 {
            self.excerpt[population * layout.excerpt_bins + bin as usize] += f64::from(count);
        }
        let mut correlate = |train, count| {
            self.near.spikes(train, tick, count, &mut block.near);
            self.far.spikes(train, tick, count, &mut block.far);
        };
        correlate(population, count);
        for side in (0..2).filter(|&side| layout.pair[side] == population) {
            let samples = layout.sample_sizes.iter().zip(&layout.pairs[layout.samples()]);
            for (&size, trains) in samples.rev().take_while(|(size, _)| cells[0] < **size) {
                if trains[side] != population {
                    correlate(
                        trains[side],
                        cells.iter().filter(|&&cell| cell < size).count() as u32,
                    );
                }
            }
        }
    }

    /// The response time of the measured pair in this trial so far.
    pub fn response_time_ms(&self) -> Option<f64> {
        let mut sums = self.layout.near.zeros(self.layout.sizes.len());
        for block in &self.blocks {
            sums.iter_mut().zip(&block.near).for_each(|(sum, term)| *sum += term);
        }
        let curve = self.layout.near.correlation(&sums, self.layout.pair[1]);
        Some(layout::response_time_ms(&curve)).filter(|ms| ms.is_finite())
    }

    pub fn tally(&self, overshot: bool) -> Tally {
        let sums = |(index, block): (usize, &Block)| {
            let synchrony: Vec<f64> = block.synchrony.iter().flat_map(|sums| sums.0).collect();
            Sums::default()
                .with(layout::TRIAL, [f64::from(self.trial)])
                .with(layout::OVERSHOT, [f64::from(overshot)])
                .with(layout::SECONDS, [block.ticks as f64 * layout::TICK_S])
                .with(layout::SPIKES, &block.spikes[..])
                .with(layout::SYNCHRONY, synchrony)
                .with(layout::SPECTRA, block.spectra.concat())
                .with(layout::INTERVALS, &block.intervals[..])
                .with(layout::EVENTS, &block.events[..])
                .with(layout::NEAR, &block.near[..])
                .with(layout::FAR, &block.far[..])
                .with(layout::EXCERPT, if index == 0 { &self.excerpt[..] } else { &[] })
        };
        self.blocks.iter().enumerate().map(sums).collect()
    }
}
