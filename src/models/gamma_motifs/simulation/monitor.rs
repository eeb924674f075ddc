//! The live view: a raster for each population, and their rates laid over one another.

use super::super::{Parameters, figures};
use crate::neurons::monitor::{History, SpikeMonitor};
use crate::plot::{Axis, Colour, Curve, Figure, Series, Shape};
use crate::text::format::some_of;

/// The bins of two windows leave room for smoothing and for the shift.
const HISTORY: History = History { window_ms: 300.0, bin_ms: 0.5, bins: 1200 };
/// Cells shown, of all populations together.
const ROWS: u32 = 900;
/// The share of a population's lane that its cells fill.
const FILL: f64 = 0.92;

pub struct Monitor {
    p: Parameters,
    /// Each with its excitatory and its inhibitory cells as the two groups.
    populations: Vec<SpikeMonitor>,
}

impl Monitor {
    pub fn new(p: &Parameters) -> Self {
        let rows = ROWS / p.populations.len() as u32;
        let sizes = p.populations.iter().map(|own| own.sizes());
        let populations = sizes.map(|sizes| SpikeMonitor::new(&sizes, rows, p.run.dt_ms, HISTORY));
        Self { p: p.clone(), populations: populations.collect() }
    }

    /// The cells of each group that fired in one step, in order.
    #[inline(never)]
    pub fn record(&mut self, fired: &[Vec<u32>]) {
        for (population, [excitatory, inhibitory]) in
            self.populations.iter_mut().zip(fired.as_chunks().0)
        {
            population.record(0, excitatory, 0);
            population.record(1, inhibitory, 0);
            population.end_step();
        }
    }

    pub fn figures(&self, response_ms: Option<f64>, runaway: Option<usize>) -> Vec<Figure> {
        let time = HISTORY.time_axis();
        vec![self.raster(time.clone(), runaway), self.rates(time, response_ms)]
    }

    /// The first population is at the top.
    #[inline(never)]
    fn raster(&self, time: Axis, runaway: Option<usize>) -> Figure {
        let count = self.populations.len();
        let floor = |population: usize| (count - 1 - population) as f64;
        let labels =
            (0..count).step_by(count.div_ceil(8)).map(|k| (floor(k) + 0.5, (k + 1).to_string()));
        let lanes = Axis::new("Population", "").range(0.0, count as f64).ticks(labels.rev());
        let all: u32 = self.populations.iter().map(SpikeMonitor::neurons).sum();
        let caption = match runaway {
            Some(population) => format!(
                "Population {} ran away, so this trial was stopped and left out.",
                population + 1
            ),
            None => format!(
                "Each speck is a spike, in colour if the cell is excitatory, and each stripe a gamma event; {} cells are shown.",
                some_of(self.populations.iter().map(SpikeMonitor::rows).sum(), all)
            ),
        };
        let dots = |population: usize, kind: usize| {
            let spikes = &self.populations[population];
            let (middle, rows) = (floor(population) + 0.5, f64::from(spikes.rows()));
            let height = move |row: f64| middle + FILL * ((row + 0.5) / rows - 0.5);
            spikes.dots(kind).map(move |(time, row)| (time, height(row)))
        };
        let excitatory = |k: usize| Curve::from_iter(dots(k, 0)).scatter("", figures::colour(k));
        let inhibitory: Curve = (0..count).flat_map(|k| dots(k, 1)).collect();
        Figure::new("raster", "Spikes", time, lanes)
            .caption(caption)
            .shape(Shape::Wide)
            .with((1..count).map(|k| Series::horizontal("", k as f64).faint()))
            .with(inhibitory.scatter("inhibitory cells", Colour::Muted))
            .with((0..count).map(excitatory))
    }

    fn rates(&self, time: Axis, response_ms: Option<f64>) -> Figure {
        let [leader, follower] = self.p.pair();
        let mut incoming = self.p.motif.edges.iter().filter(|edge| edge.to == follower + 1);
        let coupled = incoming.any(|edge| edge.connectivity > 0.0);
        let follows = coupled && leader != follower;
        let shift = response_ms.filter(|_| follows).unwrap_or(0.0);
        let trace = |population: usize| -> Series {
            let moved = if population == follower { shift } else { 0.0 };
            let rate = figures::smoothed(&self.rate(population), self.p.run.window_ms, moved);
            match population == leader || population == follower {
                true => rate
                    .trace(figures::shifted_name(population, moved), figures::colour(population)),
                false => rate.trace("others", Colour::Muted).faint(),
            }
        };
        let caption = match follows {
            false => "The rate of the excitatory cells. Each peak is one gamma event.",
            true => {
                "The follower is moved earlier by its response time. Where the peaks line up, it is following."
            }
        };
        Figure::new("population-rates", "Excitatory rates", time, Axis::new("Rate", "Hz").from(0.0))
            .caption(caption)
            .shape(Shape::Strip)
            .with((0..self.populations.len()).map(trace))
    }

    #[inline(never)]
    fn rate(&self, population: usize) -> Curve {
        let spikes = &self.populations[population];
        let hz_per_spike = 1e3 / spikes.exposure_ms(0);
        spikes.counts(0).map(|(time, count)| (time, hz_per_spike * count)).collect()
    }
}
