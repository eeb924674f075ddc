//! Fig. 1: correlation against the length of the window, for one pair and for both types.

use serde_json::json;

use super::super::figures::{correlation_axis, kind, responses, window_axis};
use super::super::theory::{ALL_ORDERS, CROSSOVER, FINITE_WINDOWS, SPECTRA};
use super::{FAMILY, FINITE_WINDOW, GAIN, PHASE, longer};
use crate::experiment::{Point, Quantities, Results, Scenario, Step};
use crate::plot::{Axis, Colour, Dash, Figure, Series};

pub fn shared_noise() -> Scenario {
    const DURATION: u32 = 200_000;
    Scenario {
        id: "shared-noise",
        question: "How much of their shared noise do two oscillators pass on?",
        source: "Fig. 1",
        text: "A neuron that fires regularly can be reduced to a phase on a circle. An input \
               moves that phase by an amount that depends on when it comes: the phase response \
               curve. These two oscillators are not connected, but a share c of their noise, \
               here a tenth, is the same.\n\n\
               How correlated their spike counts are depends on how long we count. The paper \
               solves the limit of long windows. The curves for finite windows, to first order \
               in c and to all orders, go beyond it.",
        equations: vec![PHASE, FAMILY, FINITE_WINDOW, GAIN],
        parameters: json!({ "duration": DURATION }),
        slow_parts: Some(&[FINITE_WINDOWS, SPECTRA, ALL_ORDERS]),
        sliders: &["alpha", "input_correlation", "sigma", "omega"],
        readouts: &["rate", "cv_isi", "correlation_gain", "long_window_correlation_exact"],
        steps: vec![
            Step::new(
                "Switch to Type II",
                "Advances and delays now cancel over a cycle, so long windows lose nearly all correlation.",
                json!({ "alpha": 1 }),
            ),
            Step::new(
                "Share 90% of the noise",
                "The phases often travel together. The first-order theory falls far short, while \
                 the theory to all orders still fits.",
                json!({ "input_correlation": 0.9 }),
            ),
            Step::new(
                "Give a curve of your own",
                "Two harmonics make a response that mostly advances, and passes on 40% of c in long windows.",
                json!({ "prc_cos": [-0.6, 0.15], "prc_sin": [-0.4, 0.2], "duration": 50_000 }),
            ),
        ],
        longer: longer(DURATION),
        figures: |results| {
            let point = results.point();
            vec![correlation(point), responses([point].into_iter()), fano(point), spectra(point)]
        },
        ..Scenario::default()
    }
}

/// First order, all orders and the simulation, under these labels.
fn three_ways(point: &Point, labels: [&str; 3], colour: Colour) -> [Series; 3] {
    [
        point.theory.curve("count_correlation").line(labels[0], colour).dash(Dash::Dashed),
        point.theory.curve("count_correlation_exact").line(labels[1], colour),
        point.simulation.curve("count_correlation").points(labels[2], colour),
    ]
}

fn correlation(point: &Point) -> Figure {
    let title = "Correlation of the spike counts";
    Figure::new("count-correlation", title, window_axis(), correlation_axis().from(0.0))
        .caption("Short windows hold too few spikes to be correlated. In long ones the dashed curve tends to the paper's cS.")
        .with(three_ways(point, ["first order in c", "all orders", "simulation"], kind(point).1))
        .with(Series::horizontal("cS", point.theory.value("long_window_correlation")))
}

fn fano(point: &Point) -> Figure {
    let (cv, colour) = (point.theory.value("cv_isi"), kind(point).1);
    let y = Axis::new("Fano factor", "").range(0.0, 1.0);
    Figure::new("fano-factor", "Variability of one count", window_axis(), y)
        .caption("The variance over the mean falls from 1, as for rare events, to the squared CV of the intervals.")
        .with(point.theory.curve("fano_factor").line("theory", colour))
        .with(point.simulation.curve("fano_factor").points("simulation", colour))
        .with(Series::horizontal("CV²", cv * cv))
}

fn spectra(point: &Point) -> Figure {
    let (rate, sigma) = (point.theory.value("rate"), point.number("sigma"));
    let shown = |name| point.theory.curve(name).between(0.0, 4.0 * rate);
    let mut followed = shown("susceptibility");
    followed.y.iter_mut().for_each(|gain| *gain *= *gain * sigma * sigma);
    let (x, y) = (Axis::new("Frequency f", "").from(0.0), Axis::new("Power", "").from(0.0));
    Figure::new("spectra", "What each frequency passes on", x, y)
        .caption("Only the part of the power that follows the input can be shared. A window of length T sees frequencies below about 1/T.")
        .with(shown("power_spectrum").line("all, P", Colour::Muted))
        .with(followed.line("following the input, σ²|A|²", kind(point).1))
        .with(Series::vertical("ν", rate))
}

pub fn type_crossover() -> Scenario {
    const DURATION: u32 = 100_000;
    Scenario {
        id: "type-crossover",
        question: "Which type of oscillator is the more correlated?",
        source: "Fig. 1b",
        text: "It depends on the timescale. Shared noise pulls two Type II phases together, so their \
               spikes tend to coincide. But it hardly changes how many spikes they fire, because an \
               input delays them as often as it advances them. Type I is the opposite: poor at \
               aligning spikes, good at following slow changes.\n\n\
               The paper gives no parameters for this figure, so these are our choice. The curves \
               for finite windows and the crossover go beyond the paper, which simulates them.",
        equations: vec![FAMILY, FINITE_WINDOW],
        parameters: json!({ "duration": DURATION }),
        sweep: json!([{ "alpha": [0, 1] }]),
        slow_parts: Some(&[FINITE_WINDOWS, ALL_ORDERS, CROSSOVER]),
        sliders: &["sigma", "omega", "input_correlation"],
        readouts: &["rate", "cv_isi", "correlation_gain", "last_crossover_window"],
        steps: vec![
            Step::new(
                "Make the firing regular",
                "The curves dip at whole periods and cross 13 times before Type I stays ahead.",
                json!({ "omega": 2.5, "sigma": 0.4 }),
            ),
            Step::new(
                "Let the noise do the driving",
                "The one crossover comes after a third of a mean interval.",
                json!({ "omega": 0.4, "sigma": 2.4, "dt": 0.025 }),
            ),
            Step::new(
                "Share half of the noise",
                "In long windows Type II keeps about 0.14, where first order says none.",
                json!({ "input_correlation": 0.5 }),
            ),
        ],
        longer: longer(DURATION),
        figures: |results| vec![both_types(results), responses(results.grid.points.iter())],
        ..Scenario::default()
    }
}

fn both_types(results: &Results) -> Figure {
    let curves = |point: &Point| {
        let (label, colour) = kind(point);
        three_ways(point, ["", &label, &label], colour)
    };
    let title = "Correlation against the window";
    Figure::new("crossover", title, window_axis(), correlation_axis().from(0.0))
        .caption("Type II leads in short windows and Type I in long ones. Dots are simulated, solid lines hold to all orders in c, and dashed ones to the first.")
        .with(results.grid.points.iter().flat_map(curves))
        .with(crossovers(&results.point().theory))
}

fn crossovers(theory: &Quantities) -> Vec<Series> {
    let [first, last] =
        ["first_crossover_window", "last_crossover_window"].map(|n| theory.value(n));
    if first < last {
        vec![Series::vertical("first crossover", first), Series::vertical("last", last)]
    } else {
        vec![Series::vertical("crossover", first)]
    }
}
