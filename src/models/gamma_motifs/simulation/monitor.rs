//! The live view: a raster for each population, and their rates laid over one another.

use std::collections::VecDeque;

use super::super::{Parameters, figures};
use crate::estimators::raster::Raster;
use crate::numerics::grid::steps_covering;
use crate::plot::{Axis, Colour, Curve, Figure, Series, Shape};
use crate::text::format::some_of;

const WINDOW_MS: f64 = 300.0;
/// Cells shown, of all populations together.
const ROWS: u32 = 900;
/// The share of a population's lane that its cells fill.
const FILL: f64 = 0.92;
const TYPES: [(&str, Colour); 2] =
    [("excitatory", Colour::Excitatory), ("inhibitory", Colour::Inhibitory)];

pub struct Monitor {
    p: Parameters,
    /// How many cells of each group the raster shows.
    shown: Vec<u32>,
    rasters: Vec<Raster>,
    steps: u64,
    /// Steps in one point of a rate, about half a millisecond.
    bin: u64,
    /// Each population's excitatory spikes in the recent bins; the last is open.
    counts: Vec<VecDeque<u32>>,
}

impl Monitor {
    pub fn new(p: &Parameters) -> Self {
        let rows = ROWS / p.populations.len() as u32;
        let shown = p.populations.iter().flat_map(|own| {
            let all = own.n_excitatory + own.n_inhibitory;
            own.sizes().map(|size| (size * rows).div_ceil(all).min(size))
        });
        Self {
            p: p.clone(),
            shown: shown.collect(),
            rasters: vec![Raster::new(WINDOW_MS); p.populations.len()],
            steps: 0,
            bin: steps_covering(0.5, p.run.dt_ms),
            counts: vec![VecDeque::from([0]); p.populations.len()],
        }
    }

    /// The cells of each group that fired in one step, in order.
    #[inline(never)]
    pub fn record(&mut self, fired: &[Vec<u32>]) {
        self.steps += 1;
        let (now, closes) = (self.now(), self.steps.is_multiple_of(self.bin));
        for (population, counts) in self.counts.iter_mut().enumerate() {
            let (fired, shown) = (&fired[2 * population..], &self.shown[2 * population..]);
            for (kind, first_row) in [0, shown[0]].into_iter().enumerate() {
                let cells = fired[kind].iter().take_while(|&&cell| cell < shown[kind]);
                cells.for_each(|cell| self.rasters[population].push(now, first_row + cell));
            }
            let open = counts.len() - 1;
            counts[open] += fired[0].len() as u32;
            if closes {
                // The bins of two windows leave room for smoothing and for the shift.
                if counts.len() > 4 * WINDOW_MS as usize {
                    counts.pop_front();
                }
                counts.push_back(0);
            }
        }
    }

    fn now(&self) -> f64 {
        self.steps as f64 * self.p.run.dt_ms
    }

    pub fn figures(&self, response_ms: Option<f64>, runaway: Option<usize>) -> Vec<Figure> {
        let time = Axis::new("Time before now", "ms").range(-WINDOW_MS, 0.0);
        vec![self.raster(time.clone(), runaway), self.rates(time, response_ms)]
    }

    /// The first population is at the top.
    #[inline(never)]
    fn raster(&self, time: Axis, runaway: Option<usize>) -> Figure {
        let count = self.rasters.len();
        let floor = |population: usize| (count - 1 - population) as f64;
        let labels =
            (0..count).step_by(count.div_ceil(8)).map(|k| (floor(k) + 0.5, (k + 1).to_string()));
        let lanes = Axis::new("Population", "").range(0.0, count as f64).ticks(labels.rev());
        let all: u32 = self.p.populations.iter().flat_map(|own| own.sizes()).sum();
        let caption = match runaway {
            Some(population) => format!(
                "Population {} ran away, so this trial was stopped and left out.",
                population + 1
            ),
            None => format!(
                "Each speck is a spike, and each stripe a gamma event; {} cells are shown.",
                some_of(self.shown.iter().sum(), all)
            ),
        };
        let dots = |(kind, (label, colour)): (usize, (&str, Colour))| {
            let lane = |(population, raster): (usize, &'_ Raster)| -> Vec<(f64, f64)> {
                let (excitatory, inhibitory) =
                    (self.shown[2 * population], self.shown[2 * population + 1]);
                let rows = excitatory + inhibitory;
                let height = |row: f64| {
                    floor(population) + 0.5 + FILL * ((row + 0.5) / f64::from(rows) - 0.5)
                };
                let spikes =
                    raster.recent([0..excitatory, excitatory..rows][kind].clone(), self.now());
                spikes.map(|(time, row)| (time, height(row))).collect()
            };
            self.rasters.iter().enumerate().flat_map(lane).collect::<Curve>().scatter(label, colour)
        };
        Figure::new("raster", "Spikes", time, lanes)
            .caption(caption)
            .shape(Shape::Wide)
            .with((1..count).map(|k| Series::horizontal("", k as f64).faint()))
            .with(TYPES.into_iter().enumerate().map(dots))
    }

    fn rates(&self, time: Axis, response_ms: Option<f64>) -> Figure {
        let [leader, follower] = self.p.pair();
        let coupled = self.p.motif.edges.iter().any(|edge| edge.connectivity > 0.0);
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
            .with((0..self.counts.len()).map(trace))
    }

    #[inline(never)]
    fn rate(&self, population: usize) -> Curve {
        let (dt, counts) = (self.p.run.dt_ms, &self.counts[population]);
        let (width, open) = (self.bin as f64 * dt, (self.steps % self.bin) as f64 * dt);
        let per_spike = 1e3 / (f64::from(self.p.populations[population].n_excitatory) * width);
        let closed = counts.len() - 1;
        let point = |k: usize| {
            (-open - ((closed - k) as f64 - 0.5) * width, per_spike * f64::from(counts[k]))
        };
        (0..closed).map(point).collect()
    }
}
