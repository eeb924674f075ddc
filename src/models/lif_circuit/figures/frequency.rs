//! Curves over frequency: the spectra of the rates, and how a neuron answers a sine wave.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::super::quantities as q;
use super::choice::POPULATIONS;
use super::curves::{self, Item};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, QuantitySpec};
use crate::numerics::complex::{abs, arg};
use crate::plot::{Axis, Colour, Curve, Dash, Figure};

const EXPONENTIAL: FigureOption<Option<f64>> = option::number("exponential_ms", 4.0, 0.1..=100.0)
    .optional()
    .help("Adds a response that decays as one exponential with this time constant, scaled to the first population's gain.");

pub static SPECTRUM: FigureKind =
    FigureKind::new("spectrum", "The power spectrum of each population's rate.", spectrum)
        .options(&[POPULATIONS.spec]);

pub static GAIN: FigureKind = FigureKind::new(
    "gain",
    "How strongly a neuron's rate follows a sine wave in its input, in theory.",
    gain,
)
.options(&[POPULATIONS.spec, EXPONENTIAL.spec]);

pub static PHASE: FigureKind = FigureKind::new(
    "phase",
    "How far a neuron's rate lags behind a sine wave in its input, in theory.",
    phase,
)
.options(&[POPULATIONS.spec, EXPONENTIAL.spec]);

fn spectrum(input: &FigureInput) -> Vec<Figure> {
    // Beyond half the rate of the bins, a spectrum only mirrors itself.
    let highest = (500.0 / input.here.number("bin_ms")).min(500.0);
    let [min, max] = input.x_range.unwrap_or([0.0, highest]);
    let frame = Figure::titled(
        "The spectrum of the rate",
        Axis::new("Frequency", "Hz").range(min, max),
        Axis::new("Power", "Hz").log(),
    )
    .caption("A peak is a rhythm.");
    let items = curves::of_populations(input, &q::SPECTRUM);
    curves::draw(input, frame, items, &|curve| {
        curve.filter(|f, power, _| (min..=max).contains(&f) && power > 0.0)
    })
}

fn gain(input: &FigureInput) -> Vec<Figure> {
    let frame =
        frame("How strongly a neuron follows its input", Axis::new("Gain", "Hz/mV").from(0.0))
            .caption("The swing of the rate for a swing of 1 mV in the input.");
    response(input, frame, &q::GAIN, abs)
}

fn phase(input: &FigureInput) -> Vec<Figure> {
    let frame = frame("How late a neuron follows its input", Axis::new("Phase", "rad")).caption(
        "The phase of the rate against the input. At −1.57 it lags by a quarter of a period.",
    );
    response(input, frame, &q::PHASE, arg)
}

fn frame(title: &str, y: Axis) -> Figure {
    Figure::titled(title, Axis::new("Frequency", "Hz").log().range(1.0, 500.0), y)
}

/// `part` takes the size or the phase of a response.
fn response(
    input: &FigureInput,
    frame: Figure,
    family: &QuantitySpec,
    part: fn(Complex64) -> f64,
) -> Vec<Figure> {
    let items = merge_like(input, curves::of_populations(input, family));
    let steady = input.here.theory.read(&q::GAIN.of(&[&items[0].part]), 0.0).0;
    let exponential = input.get(&EXPONENTIAL).filter(|_| steady > 0.0).map(|tau| {
        let low_pass = |hz: f64| part(steady / Complex64::new(1.0, TAU * hz * tau / 1e3));
        Curve::of(q::frequencies_hz().split_off(1), low_pass)
            .line(format!("one exponential of {tau} ms"), Colour::Muted)
            .dash(Dash::Dashed)
    });
    let panels = curves::draw(input, frame, items, &|curve| curve.between(1.0, f64::INFINITY));
    panels.into_iter().map(|panel| panel.with(exponential.clone())).collect()
}

/// Populations that share one line share its entry in the legend, or one would hide the others.
fn merge_like(input: &FigureInput, items: Vec<Item>) -> Vec<Item> {
    if !input.here.free_paths().is_empty() {
        return items;
    }
    let mut merged: Vec<(Item, Vec<f64>)> = Vec::new();
    for item in items {
        let values = input.here.theory.curve(&item.spec).y;
        let is_like = |other: &[f64]| {
            !values.is_empty()
                && other.iter().zip(&values).all(|(a, b)| (a - b).abs() <= 1e-6 * a.abs())
        };
        match merged.iter_mut().find(|(_, other)| is_like(other)) {
            Some((first, _)) => first.label += &format!(", {}", item.label),
            None => merged.push((item, values)),
        }
    }
    merged.into_iter().map(|(item, _)| item).collect()
}
