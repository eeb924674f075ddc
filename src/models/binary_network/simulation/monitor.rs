//! The live view. Like an oscilloscope it shows the last full excerpt of a few cycles, so that
//! the drive stands still and only the noise moves.

use std::f64::consts::TAU;

use super::super::quantities::{Signal, shown};
use super::super::{Parameters, figures};
use crate::neurons::monitor::MAX_RASTER_DOTS;
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Figure, Shape};
use crate::text::format::some_of;

const MAX_ROWS: f64 = 400.0;

/// An excerpt starts about once in this many updates, which is as often as anyone can look.
const UPDATES_PER_EXCERPT: f64 = 1e6;

#[derive(Default)]
struct Excerpt {
    /// The population, the place in it and the time in cycles of each neuron that turned on.
    activations: Vec<(usize, usize, f64)>,
    /// The active neurons of each population, snapshot after snapshot.
    active: Vec<u32>,
}

pub struct Monitor {
    cycles: u64,
    /// The snapshots in an excerpt, from the start of one to the next, and since the last start.
    length: usize,
    spacing: usize,
    elapsed: usize,
    /// How many neurons of each population the raster shows.
    rows: Vec<usize>,
    open: Excerpt,
    full: Option<Excerpt>,
}

impl Monitor {
    pub fn new(p: &Parameters) -> Self {
        let updates_per_cycle = TAU / p.omega_tau();
        let cycles = (16.0 / updates_per_cycle).round().clamp(2.0, 8.0);
        // At most a quarter of the updates turn a neuron on.
        let rows = (3.0 * MAX_RASTER_DOTS as f64 / (cycles * updates_per_cycle)).min(MAX_ROWS);
        let each = (rows / p.count() as f64).ceil() as usize;
        let length = cycles as usize * p.phase_bins as usize;
        let excerpts = UPDATES_PER_EXCERPT / (cycles * updates_per_cycle * p.neurons());
        Self {
            cycles: cycles as u64,
            length,
            spacing: length * excerpts.clamp(1.0, 1000.0) as usize,
            elapsed: 0,
            rows: p.sizes.iter().map(|&size| each.min(size as usize)).collect(),
            open: Excerpt::default(),
            full: None,
        }
    }

    pub fn snapshot(&mut self, active: &[u32]) {
        if self.elapsed == self.length {
            self.open.active.extend(active);
            self.full = Some(std::mem::take(&mut self.open));
        }
        self.elapsed %= self.spacing;
        if self.elapsed < self.length {
            self.open.active.extend(active);
        }
        self.elapsed += 1;
    }

    #[inline]
    pub fn shows(&self, a: usize, neuron: usize) -> bool {
        self.elapsed <= self.length
            && neuron < self.rows[a]
            && self.open.activations.len() < MAX_RASTER_DOTS
    }

    pub fn record_activation(&mut self, a: usize, neuron: usize, cycle: u64, within_cycle: f64) {
        self.open.activations.push((a, neuron, (cycle % self.cycles) as f64 + within_cycle));
    }

    pub fn figures(&self, p: &Parameters) -> Vec<Figure> {
        let (excerpt, period) =
            (self.full.as_ref().unwrap_or(&self.open), 1e3 / p.drive_frequency_hz);
        let time = Axis::new("Time", "ms").range(0.0, self.cycles as f64 * period);
        let mut activity = Figure::new("population-activity", "Population activity", time.clone(), Axis::new("Activity", "").from(0.0))
            .caption(match p.drive_amplitude > 0.0 {
                true => "What repeats from cycle to cycle is the mean. Covariances are measured on what does not.",
                false => "The share of each population that is on. Covariances are measured on its swings.",
            })
            .shape(Shape::Strip);
        for a in 0..p.count() {
            let point = |(k, active): (usize, &[u32])| {
                (period * k as f64 / f64::from(p.phase_bins), f64::from(active[a]) / p.size(a))
            };
            let trace: Curve = excerpt.active.chunks(p.count()).enumerate().map(point).collect();
            let signal = Signal::Activity(a);
            activity.series.push(trace.trace(signal.symbol(p), figures::colour(p, signal)));
        }
        vec![self.raster(p, excerpt, time), activity]
    }

    fn raster(&self, p: &Parameters, excerpt: &Excerpt, time: Axis) -> Figure {
        let period = 1e3 / p.drive_frequency_hz;
        let below = |a: usize| self.rows[..a].iter().sum::<usize>() as f64;
        let rows = below(p.count());
        let names = (0..p.count()).map(|a| (below(a).midpoint(below(a + 1)), shown(p, a)));
        let driven = p.drive_amplitude > 0.0;
        let (title, height) =
            if driven { ("Neurons under the drive", 1.22) } else { ("Neurons", 1.0) };
        let neurons = Axis::new("", "")
            .range(0.0, height * rows)
            .ticks(names.chain(driven.then(|| (1.11 * rows, "drive".into()))));
        let wave = |t: f64| rows * (1.11 + 0.08 * libm::sin(TAU * t / period));
        let drive = Curve::of(
            grid::linear(0.0, self.cycles as f64 * period, 40 * self.cycles as usize + 1),
            wave,
        );
        let dots = |a: usize| {
            let own = excerpt.activations.iter().filter(|activation| activation.0 == a);
            let dots: Curve =
                own.map(|&(_, neuron, t)| (t * period, below(a) + neuron as f64 + 0.5)).collect();
            dots.scatter("", figures::colour(p, Signal::Activity(a)))
        };
        Figure::new("raster", title, time, neurons)
            .caption(format!(
                "Each speck is a neuron turning on; {} neurons are shown.",
                some_of(rows as u32, p.neurons() as u32)
            ))
            .shape(Shape::Wide)
            .with((0..p.count()).map(dots))
            .with(driven.then(|| drive.line("", Colour::Ink).simulated()))
    }
}
