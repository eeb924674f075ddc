//! The live view: a few cycles of the first pair, simulated on a copy so that the run is untouched.

use std::f64::consts::TAU;

use super::super::Parameters;
use super::super::figures::phase_axis;
use super::flow::Flow;
use super::pairs::Pairs;
use crate::numerics::grid::linear;
use crate::plot::{Axis, Colour, Curve, Figure, Marker, Series, Shape};

const CYCLES: f64 = 6.0;
const SAMPLES: u64 = 1000;
const MAX_STEPS: u64 = 40_000;
const CELLS: [(&str, Colour); 2] =
    [("oscillator 1", Colour::Category(0)), ("oscillator 2", Colour::Category(1))];

/// What one oscillator did, in time before the end of the excerpt.
#[derive(Default)]
struct Excerpt {
    phases: Vec<(f64, f64)>,
    spikes: Vec<f64>,
}

pub fn figures<F: Flow>(p: &Parameters, flow: &F, mut pairs: Pairs<F::Phases>) -> Vec<Figure> {
    let steps = ((CYCLES * TAU / (p.omega * p.dt)) as u64).min(MAX_STEPS);
    let stride = steps.div_ceil(SAMPLES);
    let (start, end) = (pairs.steps, pairs.steps + steps / stride * stride);
    let time = |step: u64| -((end - step) as f64) * p.dt;
    let mut cells: [Excerpt; 2] = Default::default();
    while pairs.steps < end {
        pairs.run(flow, stride, &mut |spike| {
            if spike.lane == 0 {
                let (cell, at) = (&mut cells[spike.cell], time(spike.step) - spike.late);
                cell.spikes.push(at);
                cell.phases.extend([(at, TAU), (at, f64::NAN), (at, 0.0)]);
            }
        });
        for (cell, phases) in cells.iter_mut().zip(&pairs.phases) {
            cell.phases.push((time(pairs.steps), F::angle(phases, 0)));
        }
    }
    let past = Axis::new("Time before now", "").range(time(start), 0.0);
    vec![circle(&cells, 1.5 / p.omega), traces(&cells, past.clone()), trains(&cells, past)]
}

/// Each phase as a dot, with a tail that fades inwards over the time `memory`.
fn circle(cells: &[Excerpt; 2], memory: f64) -> Figure {
    let axis = |label| Axis::new(label, "").range(-1.3, 1.3);
    let place = |radius: f64, angle: f64| (radius * libm::cos(angle), radius * libm::sin(angle));
    let ring: Curve = linear(0.0, TAU, 97).into_iter().map(|angle| place(1.0, angle)).collect();
    let spike = Curve::new(vec![1.0], vec![0.0]).points("spike", Colour::Ink).marker(Marker::Cross);
    let mut figure = Figure::new("phase-circle", "The two phases", axis("cos θ"), axis("sin θ"))
        .caption("Each dot runs anticlockwise and fires at the cross. Its tail, drawn inwards, is its recent path.")
        .shape(Shape::Square)
        .with([ring.line("", Colour::Muted).guide(), spike.guide()]);
    for (cell, (label, colour)) in cells.iter().zip(CELLS) {
        let recent = &cell.phases[cell.phases.partition_point(|&(time, _)| time <= -memory)..];
        let tail =
            in_short_arcs(recent).map(|(time, angle)| place(1.0 + 0.4 * time / memory, angle));
        let head: Curve = tail.clone().next_back().into_iter().collect();
        figure =
            figure.with([tail.collect::<Curve>().trace("", colour), head.points(label, colour)]);
    }
    figure
}

/// Fills in large jumps of the phase, which would otherwise cut across the circle.
fn in_short_arcs(phases: &[(f64, f64)]) -> impl DoubleEndedIterator<Item = (f64, f64)> + Clone {
    const ARC: f64 = 0.1;
    phases.windows(2).flat_map(|pair| {
        let ((start, from), (end, to)) = (pair[0], pair[1]);
        // The NaN that marks a spike gives no parts.
        let parts = ((to - from).abs() / ARC + 1.0) as u32;
        let shares = (1..=parts).map(move |part| f64::from(part) / f64::from(parts));
        shares.map(move |share| (start + share * (end - start), from + share * (to - from)))
    })
}

fn traces(cells: &[Excerpt; 2], past: Axis) -> Figure {
    let trace = |(cell, (label, colour)): (&Excerpt, (&str, Colour))| {
        cell.phases.iter().copied().collect::<Curve>().trace(label, colour)
    };
    Figure::new("phases", "Phase over time", past, phase_axis())
        .caption("The noise shakes a phase only where its response curve is far from zero.")
        .with(cells.iter().zip(CELLS).map(trace))
}

fn trains(cells: &[Excerpt; 2], past: Axis) -> Figure {
    let rows = Axis::new("Oscillator", "").range(0.4, 2.6).ticks([(1.0, "1"), (2.0, "2")]);
    let train = |k: usize| -> Series {
        let row = k as f64 + 1.0;
        let tick = |&at: &f64| [(at, row - 0.35), (at, row + 0.35), (at, f64::NAN)];
        cells[k].spikes.iter().flat_map(tick).collect::<Curve>().line("", CELLS[k].1).simulated()
    };
    Figure::new("spike-trains", "Spikes", past, rows)
        .caption(
            "Weak correlation is hard to see in a few spikes; it takes many windows to measure.",
        )
        .shape(Shape::Strip)
        .with([0, 1].map(train))
}
