//! The live view: a raster of some neurons, and the rate of all of them.

use super::super::{Parameters, Protocol};
use crate::neurons::monitor::{History, NEURON_TYPES, SpikeMonitor};
use crate::plot::{Axis, Curve, Figure, Shape};
use crate::text::format::some_of;

const HISTORY: History = History { window_ms: 250.0, bin_ms: 1.0, bins: 250 };
const ROWS: u32 = 500;

pub struct Monitor {
    spikes: SpikeMonitor,
    n_excitatory: u32,
    /// The rate axis extends at least this far, so that it stands still.
    ceiling_hz: f64,
    protocol: Protocol,
}

impl Monitor {
    pub fn new(p: &Parameters, expected_hz: f64) -> Self {
        Self {
            spikes: SpikeMonitor::new(&p.sizes(), ROWS, p.dt_ms, HISTORY),
            n_excitatory: p.n_excitatory,
            ceiling_hz: 10.0 * (0.25 * expected_hz).ceil().max(1.0),
            protocol: p.protocol,
        }
    }

    /// The neurons of each population that fired in one step, in order.
    pub fn record(&mut self, [excitatory, inhibitory]: [&[u32]; 2]) {
        self.spikes.record(0, excitatory, 0);
        self.spikes.record(1, inhibitory, self.n_excitatory);
        self.spikes.end_step();
    }

    pub fn figures(&self) -> Vec<Figure> {
        let (time, rows, all) = (HISTORY.time_axis(), self.spikes.rows(), self.spikes.neurons());
        let neurons = Axis::new("Neuron", "").range(0.0, rows.into());
        let mut raster = Figure::new("raster", "Spikes", time.clone(), neurons)
            .caption(format!("Each mark is a spike; {} neurons are shown.", some_of(rows, all)))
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
        for (a, (curve, (label, colour))) in rates.into_iter().zip(NEURON_TYPES).enumerate() {
            raster.series.push(self.spikes.dots(a).collect::<Curve>().scatter(label, colour));
            rate.series.insert(0, curve.trace("", colour));
        }
        vec![raster, rate]
    }

    fn rate(&self, a: usize) -> Curve {
        let exposure_ms = self.spikes.exposure_ms(a);
        self.spikes.counts(a).map(|(time, count)| (time, 1e3 * count / exposure_ms)).collect()
    }
}
