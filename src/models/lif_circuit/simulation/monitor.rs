//! The live view: a raster of some neurons of each population, and the populations' rates.

use super::super::Parameters;
use crate::neurons::monitor::{History, SpikeMonitor};
use crate::plot::{Axis, Colour, Curve, Figure, Shape};
use crate::text::format::some_of;

const HISTORY: History = History { window_ms: 250.0, bin_ms: 1.0, bins: 250 };
/// The rows of the raster, for each population.
const ROWS: u32 = 250;
const MAX_ROWS: u32 = 2000;

pub struct Monitor {
    spikes: SpikeMonitor,
    names: Vec<String>,
    colours: Vec<Colour>,
}

impl Monitor {
    pub fn new(p: &Parameters) -> Self {
        // Equal bands leave room for the name of the smallest population.
        let rows = ROWS.min(MAX_ROWS / p.count() as u32);
        Self {
            spikes: SpikeMonitor::with_rows(&p.sizes, &|_| rows, p.dt_ms, HISTORY),
            names: p.populations.clone(),
            colours: (0..p.count()).map(|a| p.colour(a)).collect(),
        }
    }

    /// Takes the neurons of each population that fired in a step.
    pub fn record(&mut self, fired: &[&[u32]]) {
        fired.iter().enumerate().for_each(|(a, fired)| self.spikes.record(a, fired, 0));
        self.spikes.end_step();
    }

    /// A `remark` replaces the raster's caption.
    pub fn figures(&self, remark: Option<String>) -> Vec<Figure> {
        let (time, count) = (HISTORY.time_axis(), self.names.len());
        // Each population has a band of height 1, the first on top as the layers of the cortex are.
        let top = |a: usize| (count - a) as f64;
        let names = self.names.iter().enumerate().map(|(a, name)| (top(a) - 0.5, name.as_str()));
        let bands = Axis::new("Population", "").range(0.0, count as f64).ticks(names.rev());
        let shown = some_of(self.spikes.rows(), self.spikes.neurons());
        let caption = format!("Each speck is a spike; {shown} neurons are shown.");
        let mut raster = Figure::new("raster", "Spikes", time.clone(), bands)
            .caption(remark.unwrap_or(caption))
            .shape(Shape::Wide);

        let rates: Vec<Curve> = (0..count).map(|a| self.rate(a)).collect();
        let peak = rates.iter().flat_map(|rate| &rate.y).fold(0.0, |peak: f64, &y| peak.max(y));
        let height = Axis::new("Rate", "Hz").range(0.0, ceiling(peak));
        let mut rate = Figure::new("population-rate", "Population rate", time, height)
            .caption(
                "The mean rate of each population. Swings that they share are their correlation.",
            )
            .shape(Shape::Strip);
        for (a, curve) in rates.into_iter().enumerate() {
            let rows = self.spikes.rows_of(a);
            let depth = |row: f64| (row + 0.5 - f64::from(rows.start)) / rows.len() as f64;
            let dots = self.spikes.dots(a).map(|(time, row)| (time, top(a) - depth(row)));
            raster.series.push(dots.collect::<Curve>().scatter("", self.colours[a]));
            rate.series.push(curve.trace(&self.names[a], self.colours[a]));
        }
        vec![raster, rate]
    }

    fn rate(&self, a: usize) -> Curve {
        let exposure_ms = self.spikes.exposure_ms(a);
        self.spikes.counts(a).map(|(time, count)| (time, 1e3 * count / exposure_ms)).collect()
    }
}

/// The end of the rate axis. It moves in large steps, so that it mostly stands still.
fn ceiling(peak_hz: f64) -> f64 {
    let mut ceiling = 10.0;
    while ceiling < peak_hz {
        ceiling *= 2.0;
    }
    ceiling
}
