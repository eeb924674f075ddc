//! Figures of one run: a signal through the cycle, and the eigenvalues behind it.

use super::super::Parameters;
use super::super::quantities::{self as q, Prefix, Signal};
use super::choice::{self, POPULATIONS, SIGNAL};
use super::style::{SIMULATION, colour, theories};
use crate::experiment::{FigureInput, FigureKind, Point};
use crate::plot::{Axis, Colour, Curve, Figure, Series};

/// The populations that get panels unless the lesson names others. The report holds them all.
const USUAL_POPULATIONS: usize = 3;

pub static CYCLE: FigureKind = FigureKind::new(
    "cycle",
    "A panel for each activity or covariance through one cycle of the drive; by default, of the first three populations.",
    cycles,
)
.options(&[SIGNAL.spec, POPULATIONS.spec])
.needs(&[&q::ACTIVITY_CYCLE]);

pub static EIGENVALUES: FigureKind = FigureKind::new(
    "eigenvalues",
    "The eigenvalues of the effective coupling, and the line at which the network turns unstable.",
    |input| vec![eigenvalues(&input.here)],
);

fn cycles(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let (chosen, activities) =
        (choice::populations(input, &p, USUAL_POPULATIONS), input.get(&SIGNAL) == "activity");
    let wanted = |signal: &Signal| {
        let populations = signal.populations();
        matches!(signal, Signal::Activity(_)) == activities
            && populations.iter().all(|a| chosen.contains(a))
            // No drive reaches external populations, so they are drawn only if they are named.
            && (populations.iter().any(|&a| !p.external[a]) || !input.get(&POPULATIONS).is_empty())
    };
    Signal::all(&p).filter(wanted).map(|signal| cycle(&input.here, &p, signal)).collect()
}

fn cycle(point: &Point, p: &Parameters, signal: Signal) -> Figure {
    let (part, caption) = match signal {
        Signal::Activity(a) => (
            a.to_string(),
            "The drive peaks at a quarter of the cycle. Linear theory can only give a sine wave about the undriven activity.",
        ),
        Signal::Covariance(a, b) => (
            format!("{a}-{b}"),
            "The covariance of two neurons, once the mean at each phase is taken away. The drive peaks at a quarter of the cycle.",
        ),
    };
    let quarters = [(0.0, "0"), (0.25, "¼"), (0.5, "½"), (0.75, "¾"), (1.0, "1")];
    let time = Axis::new("Time", "cycles").range(0.0, 1.0).ticks(quarters);
    let (spec, colour) = (|prefix| signal.specs(p, prefix).cycle, colour(p, signal));
    let title = format!("{} through a cycle", signal.label(p));
    Figure::titled(title, time, Axis::new(signal.label(p), ""))
        .part(part)
        .caption(caption)
        .with(theories(colour, |prefix| point.theory.curve(&spec(prefix))))
        .with(point.simulation.curve(&spec(Prefix::None)).points(SIMULATION, colour))
}

fn eigenvalues(point: &Point) -> Figure {
    let [re, im] =
        [&q::EIGENVALUES_REAL, &q::EIGENVALUES_IMAGINARY].map(|part| point.theory.curve(part).y);
    let left = re.iter().fold(-1.0, |min: f64, re| min.min(1.2 * re));
    let top = im.iter().fold(1.0, |max: f64, im| max.max(1.3 * im));
    let (x, y) = (
        Axis::new("Real part of λ", "").range(left, 1.0 - 0.3 * left),
        Axis::new("Imaginary part of λ", "").range(-top, top),
    );
    Figure::titled("Eigenvalues of the effective coupling", x, y)
        .caption("A pair off the real axis makes the network resonate: the higher the pair, the faster, and the closer to the line, the more sharply.")
        .with(Series::vertical("unstable", 1.0))
        .with(Curve::new(re, im).points("", Colour::Ink).theory())
}
