//! A measured cycle taken apart into its mean and its first two Fourier modes.

use std::f64::consts::TAU;

use super::super::Parameters;
use super::super::quantities::{Prefix, Signal};
use super::choice::{self, POPULATIONS, SIGNAL};
use super::style::{SIMULATION, colour};
use crate::experiment::{FigureKind, Point};
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Dash, Figure};

pub static MODES: FigureKind = FigureKind::new(
    "fourier-modes",
    "A measured activity or covariance through one cycle, with its mean and the sine waves at one and two times the drive's frequency.",
    |input| {
        let p: Parameters = input.here.parameters();
        vec![modes(&input.here, &p, choice::signals(input, &p)[0])]
    },
)
.options(&[SIGNAL.spec, POPULATIONS.spec]);

fn modes(point: &Point, p: &Parameters, signal: Signal) -> Figure {
    let (specs, found) = (signal.specs(p, Prefix::None), &point.simulation);
    let (mean, [amplitudes, phases]) =
        (found.value(&specs.mean), specs.mode.each_ref().map(|part| found.curve(part).y));
    let mode = |k: usize, time: f64| match (amplitudes.get(k), phases.get(k)) {
        (Some(amplitude), Some(phase)) => {
            amplitude * libm::sin(TAU * (k + 1) as f64 * time + phase)
        }
        _ => f64::NAN,
    };
    let wave = |of: &dyn Fn(f64) -> f64| Curve::of(grid::linear(0.0, 1.0, 101), |t| mean + of(t));
    let quarters = [(0.0, "0"), (0.25, "¼"), (0.5, "½"), (0.75, "¾"), (1.0, "1")];
    let time = Axis::new("Time", "cycles").range(0.0, 1.0).ticks(quarters);
    Figure::titled("One cycle, taken apart into sine waves", time, Axis::new(signal.label(p), ""))
        .caption("The lines come from the run, not from theory. Each mode is drawn about the mean.")
        .with(wave(&|_| 0.0).trace("mean", Colour::Muted))
        .with(wave(&|t| mode(0, t)).line("first mode", Colour::Ink).dash(Dash::Dashed).simulated())
        .with(wave(&|t| mode(1, t)).line("second mode", Colour::Ink).dash(Dash::Dotted).simulated())
        .with(
            wave(&|t| mode(0, t) + mode(1, t))
                .line("all three together", colour(p, signal))
                .simulated(),
        )
        .with(found.curve(&specs.cycle).points(SIMULATION, colour(p, signal)))
}
