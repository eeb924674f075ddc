//! The live view. It runs a copy of the pair ahead, so that the trial itself records nothing.

use super::super::Parameters;
use super::pair::{Observer, Pair, Scheme};
use super::timing::Timing;
use crate::plot::{Axis, Colour, Curve, Figure, Marker, Series, Shape};

const WINDOW_MS: f64 = 300.0;
const POINTS_PER_SAMPLE: u64 = 4;
/// More marks than this would merge into a bar.
const MAX_MARKS: usize = 300;
const NEURONS: [(&str, Colour); 2] =
    [("neuron 1", Colour::Category(0)), ("neuron 2", Colour::Category(1))];

/// The ticks of the events in the window.
#[derive(Default)]
struct EventTicks {
    spikes: [Vec<u64>; 2],
    volleys: Vec<u64>,
}

impl Observer for EventTicks {
    fn spike(&mut self, neuron: usize, tick: u64) {
        self.spikes[neuron].push(tick);
    }

    fn volley(&mut self, tick: u64, _fired: u32) {
        self.volleys.push(tick);
    }
}

/// Each time in the window, with the membrane potentials and the free ones.
#[inline(never)]
fn run_ahead(
    timing: &Timing,
    pair: &mut Pair<impl Scheme>,
    events: &mut EventTicks,
) -> Vec<(f64, [[f64; 2]; 2])> {
    let (start, stride) = (pair.now, (timing.sample / POINTS_PER_SAMPLE).max(1));
    let mut samples = vec![(0.0, [pair.membranes(), pair.free()])];
    while timing.ms(pair.now - start) < WINDOW_MS {
        pair.run_until(pair.now + stride, events);
        samples.push((timing.ms(pair.now - start), [pair.membranes(), pair.free()]));
    }
    samples
}

pub fn figures(p: &Parameters, mut pair: Pair<impl Scheme>) -> Vec<Figure> {
    let (timing, start, mut events) = (Timing::new(p), pair.now, EventTicks::default());
    let time = |tick: u64| timing.ms(tick - start);
    let samples = run_ahead(&timing, &mut pair, &mut events);
    let trace = |kind: usize, neuron: usize| {
        samples.iter().map(move |(time, values)| (*time, p.rest_mv + values[kind][neuron]))
    };

    let gap = p.threshold_mv - p.reset_mv;
    let row = |ticks: &[u64], place: f64| -> Curve {
        let stride = ticks.len().div_ceil(MAX_MARKS).max(1);
        ticks
            .iter()
            .step_by(stride)
            .map(|&t| (time(t), p.threshold_mv + 0.1 * place * gap))
            .collect()
    };
    let x = Axis::new("Time", "ms").range(0.0, WINDOW_MS);
    let mut y =
        Axis::new("Potential", "mV").range(p.reset_mv - 0.3 * gap, p.threshold_mv + 0.4 * gap);
    let lowest = trace(0, 0).chain(trace(0, 1)).map(|sample| sample.1).fold(f64::MAX, f64::min);
    y.min = y.min.filter(|&floor| floor <= lowest);
    let crosses = match p.copy_probability > 0.0 {
        true => " Crosses are volleys, marked when they are rare enough to tell apart.",
        false => "",
    };
    let mut membranes = Figure::new("potentials", "The two membrane potentials", x.clone(), y)
        .caption(format!("Dots above the threshold are spikes.{crosses}"))
        .shape(Shape::Wide)
        .with(Series::horizontal("", p.threshold_mv))
        .with(row(&events.volleys, 3.0).points("volley", Colour::Ink).marker(Marker::Cross));
    let mut free = Figure::new(
        "free-potentials",
        "The same input without a threshold",
        x,
        Axis::new("Potential", "mV"),
    )
    .caption("The correlation of these two free potentials is the input correlation.")
    .shape(Shape::Strip);
    for (neuron, (label, colour)) in NEURONS.into_iter().enumerate() {
        // A spike is drawn up to the threshold, which it reached between two samples.
        let peaks = events.spikes[neuron].iter().map(|&tick| (time(tick), p.threshold_mv));
        let mut path: Vec<_> = trace(0, neuron).chain(peaks.take(MAX_MARKS)).collect();
        path.sort_by(|a, b| a.0.total_cmp(&b.0));
        membranes.series.push(Curve::from_iter(path).trace(label, colour));
        membranes
            .series
            .push(row(&events.spikes[neuron], 2.0 - neuron as f64).points(label, colour));
        free.series.push(trace(1, neuron).collect::<Curve>().trace("", colour));
    }
    vec![membranes, free]
}
