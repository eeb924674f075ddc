//! The live view: a raster of some neurons, and the rate of all of them.

use std::collections::VecDeque;

use super::super::{Parameters, Protocol};
use crate::estimators::raster::Raster;
use crate::numerics::grid::steps_covering;
use crate::plot::{Axis, Colour, Curve, Figure, Shape};
use crate::text::format::some_of;

const WINDOW_MS: f64 = 250.0;
const ROWS: u32 = 500;
const POPULATIONS: [(&str, Colour); 2] =
    [("excitatory", Colour::Excitatory), ("inhibitory", Colour::Inhibitory)];

pub struct Monitor {
    sizes: [u32; 2],
    /// How many neurons of each population the raster shows.
    shown: [u32; 2],
    dt: f64,
    /// Steps in one point of the rate, about a millisecond.
    bin: u64,
    steps: u64,
    raster: Raster,
    /// Spikes of each population in the open bin, then in those before it.
    counts: VecDeque<[u32; 2]>,
    /// The rate axis reaches at least this far, so that it stands still.
    ceiling_hz: f64,
    protocol: Protocol,
}

impl Monitor {
    pub fn new(p: &Parameters, expected_hz: f64) -> Self {
        Self {
            sizes: p.sizes(),
            shown: p.sizes().map(|size| (size * ROWS).div_ceil(p.neurons()).min(size)),
            dt: p.dt_ms,
            bin: steps_covering(1.0, p.dt_ms),
            steps: 0,
            raster: Raster::new(WINDOW_MS),
            counts: VecDeque::from([[0; 2]]),
            ceiling_hz: 10.0 * (0.25 * expected_hz).ceil().max(1.0),
            protocol: p.protocol,
        }
    }

    /// The neurons of each population that fired in one step, in order.
    pub fn record(&mut self, fired: [&[u32]; 2]) {
        self.steps += 1;
        let firsts = [(0, 0), (self.sizes[0], self.shown[0])];
        for (a, (first, first_row)) in firsts.into_iter().enumerate() {
            self.counts[0][a] += fired[a].len() as u32;
            let rows =
                fired[a].iter().map(|neuron| neuron - first).take_while(|&k| k < self.shown[a]);
            rows.for_each(|row| self.raster.push(self.steps as f64 * self.dt, first_row + row));
        }
        if self.steps.is_multiple_of(self.bin) {
            self.counts.truncate(WINDOW_MS as usize);
            self.counts.push_front([0; 2]);
        }
    }

    pub fn figures(&self) -> Vec<Figure> {
        let time = Axis::new("Time before now", "ms").range(-WINDOW_MS, 0.0);
        let rows = self.shown[0] + self.shown[1];
        let neurons = Axis::new("Neuron", "").range(0.0, rows.into());
        let all = self.sizes[0] + self.sizes[1];
        let mut raster = Figure::new("raster", "Spikes", time.clone(), neurons)
            .caption(format!("Each speck is a spike; {} neurons are shown.", some_of(rows, all)))
            .shape(Shape::Wide);
        let rates = [0, 1].map(|a| self.rate(a));
        let peak = rates.iter().flat_map(|rate| &rate.y).fold(0.0, |peak: f64, &y| peak.max(y));
        let mut height = Axis::new("Rate", "Hz").from(0.0);
        height.max = (peak <= self.ceiling_hz).then_some(self.ceiling_hz);
        let mut rate = Figure::new("population-rate", "Population rate", time, height)
            .caption(match self.protocol {
                Protocol::Network => "The mean rate of each population. Swings that both share are their correlation.",
                Protocol::Impulse => "The mean rate of each population. It jumps at each impulse, \
                                      and the run averages over them all.",
            })
            .shape(Shape::Strip);
        let ranges = [0..self.shown[0], self.shown[0]..rows];
        for ((rows, curve), (label, colour)) in ranges.into_iter().zip(rates).zip(POPULATIONS) {
            let spikes: Curve = self.raster.recent(rows, self.steps as f64 * self.dt).collect();
            raster.series.push(spikes.scatter(label, colour));
            rate.series.insert(0, curve.trace("", colour));
        }
        vec![raster, rate]
    }

    fn rate(&self, a: usize) -> Curve {
        let (width, open) = (self.bin as f64 * self.dt, (self.steps % self.bin) as f64 * self.dt);
        let point = |(age, counts): (usize, &[u32; 2])| {
            let hz = 1e3 * f64::from(counts[a]) / (f64::from(self.sizes[a]) * width);
            (-open - (age as f64 - 0.5) * width, hz)
        };
        self.counts.iter().enumerate().skip(1).rev().map(point).collect()
    }
}
