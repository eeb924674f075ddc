//! Where the network stands between decay, ringing and oscillation (Fig. 4a and b).

use std::f64::consts::TAU;

use super::super::parameters::Protocol::Network;
use super::super::quantities as q;
use super::super::theory::{DelayedFeedback, WorkingPoint};
use super::protocol::under;
use super::theories::FULL_THEORY;
use crate::experiment::{FigureInput, FigureKind, Point, Position};
use crate::numerics::grid;
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Marker, Series};

pub static POLES: FigureKind =
    FigureKind::new("poles", "The poles of both theories in the complex plane.", |input| {
        under(Network, input, |input| poles(input).theory())
    })
    .needs(FULL_THEORY);

pub static POLE_PATHS: FigureKind = FigureKind::new(
    "pole-paths",
    "The paths of the two leading poles as the delay grows, with a mark for each delay of the run.",
    |input| under(Network, input, |input| pole_paths(input).theory()),
);

pub static PHASE_DIAGRAM: FigureKind = FigureKind::new(
    "phase-diagram",
    "Where delay and feedback give decay, ringing or oscillation, with a mark for each delay of the run.",
    |input| under(Network, input, |input| phase_diagram(input).theory()),
);

pub static HOPF_FREQUENCY: FigureKind = FigureKind::new(
    "hopf-frequency",
    "The frequency at which oscillations start, against the delay.",
    |input| under(Network, input, |input| hopf_frequency(input).theory()),
);

fn system(point: &Point) -> DelayedFeedback {
    let p = point.parameters();
    DelayedFeedback::of(&p, WorkingPoint::new(&p).feedback)
}

/// Growth rate in 1/s and frequency in Hz.
fn place(system: DelayedFeedback, branch: i32) -> (f64, f64) {
    let pole = 1e3 * system.pole(branch);
    (pole.re, pole.im / TAU)
}

/// The complex plane, with the growing half shaded.
fn plane(title: &str, left: f64, right: f64, top: f64) -> Figure {
    let x = Axis::new("Growth rate", "1/s").range(left, right);
    let y = Axis::new("Frequency", "Hz").range(-top, top);
    let growing = Curve::new(vec![0.0, right, right, 0.0], vec![-top, -top, top, top]);
    Figure::titled(title, x, y).with(growing.region("unstable", Colour::Muted))
}

fn poles(input: &FigureInput) -> Figure {
    let system = system(&input.here);
    // The conjugate of branch k is −1 − k under negative feedback, and otherwise −k.
    let lowest = if system.feedback < 0.0 { -7 } else { -6 };
    let paper: Curve = (lowest..=6).map(|k| place(system, k)).collect();
    let [growth, frequency] =
        [&q::FULL_POLE_GROWTH, &q::FULL_POLE_FREQUENCY].map(|spec| input.here.theory.curve(spec).y);
    let pairs = growth.into_iter().zip(frequency).flat_map(|(re, f)| [(re, f), (re, -f)]);
    let full = Some(pairs.collect::<Curve>()).filter(|poles| !poles.x.is_empty());
    // The frame doubles only when it must, so that a slider visibly moves the poles.
    let (next, _) = place(system, 1);
    let needed = (-next).max(-1.1 * place(system, 0).0).max(5.0 * place(system, 0).0);
    let size = 1000.0 * libm::exp2(libm::log2(needed / 950.0).ceil().max(0.0));
    plane("Poles of the network", -size, 0.25 * size, size)
        .caption("Each pole is a mode of the rate. The nearer the rightmost pair is to the shaded side, the longer the network rings.")
        .with(paper.points("paper's theory", Colour::Ink).marker(Marker::Cross))
        .with(full.map(|poles| poles.points("full theory, its resonances", Colour::Ink).marker(Marker::Ring)))
}

/// The two leading poles as the delay grows, with a mark for each point.
fn pole_paths(input: &FigureInput) -> Figure {
    let points = &input.here.along("delay_ms");
    let first = system(&points[0]);
    let branches: &[i32] = if first.feedback < 0.0 { &[0, -1] } else { &[0] };
    let mut delays = grid::geometric(0.01, 3.0 * first.tau_e, 150);
    // The poles move fastest just after they meet.
    delays.extend(
        grid::geometric(1e-6, 0.3, 30).iter().map(|gap| first.ringing_delay() * (1.0 + gap)),
    );
    delays.retain(|delay| delay.is_finite());
    delays.compact_sort_by(f64::total_cmp);
    let scale = 1e3 * (1.0 + first.feedback.abs()) / first.tau_e;
    let mut figure =
        plane("The leading poles as the delay grows", -3.0 * scale, 0.4 * scale, 0.3 * scale)
            .caption(
                "Two real poles meet, split into a ringing pair, and head for the unstable side.",
            );
    for &k in branches {
        let path: Curve =
            delays.iter().map(|&delay| place(DelayedFeedback { delay, ..first }, k)).collect();
        figure = figure.with(path.line("", Colour::Muted));
    }
    figure.with(marks(points, |system| branches.iter().map(|&k| place(system, k)).collect()))
}

fn marks(points: &[Position], place: impl Fn(DelayedFeedback) -> Curve) -> Vec<Series> {
    let mark = |(index, point): (usize, &Position)| match (system(point), points.len()) {
        (system, 1) => place(system).points("this network", Colour::Ink),
        (system, count) => {
            place(system).points(format!("{} ms", system.delay), Colour::step(index, count))
        }
    };
    points.iter().enumerate().map(mark).collect()
}

fn phase_diagram(input: &FigureInput) -> Figure {
    let points = &input.here.along("delay_ms");
    let first = system(&points[0]);
    let tau = first.tau_e;
    let delays = || points.iter().map(|point| point.number("delay_ms"));
    let (left, right) = (delays().fold(0.02 * tau, f64::min), delays().fold(8.0 * tau, f64::max));
    let (bottom, top) =
        ((first.feedback - 0.5).floor().min(-5.0), (first.feedback + 0.2).ceil().max(1.0));
    let boundary = |onset: f64, delay: fn(DelayedFeedback) -> f64| -> Curve {
        let feedbacks =
            grid::geometric(1e-5, onset - bottom, 120).into_iter().map(|gap| onset - gap);
        feedbacks.map(|feedback| (delay(DelayedFeedback { feedback, ..first }), feedback)).collect()
    };
    let hopf = boundary(-1.0, |system| system.hopf().0);
    let corners = hopf.x.iter().copied().zip(hopf.y.iter().copied()).chain([(hopf.x[0], bottom)]);
    let x = Axis::new("Delay d", "ms").log().range(left, right);
    Figure::titled("Decay, ringing or oscillation", x, Axis::new("Feedback L", "").range(bottom, top))
        .caption("Stronger inhibition or a longer delay first makes fluctuations ring, and then, beyond the Hopf line, makes them grow.")
        .with(corners.collect::<Curve>().region("", Colour::Muted))
        .with(boundary(0.0, |system| system.ringing_delay()).line("ringing starts", Colour::Muted))
        .with(hopf.line("Hopf line", Colour::Ink))
        .with(Series::text("decays", 0.06 * tau, -0.4))
        .with(Series::text("rings", 0.24 * tau, -3.6))
        .with(Series::text("oscillates", 2.8 * tau, -3.6))
        .with(marks(points, |system| Curve::new(vec![system.delay], vec![system.feedback])))
}

/// The frequency along the Hopf line, between its two bounds.
fn hopf_frequency(input: &FigureInput) -> Figure {
    // The delay is this figure's own axis, so one that is swept makes no difference.
    let here = system(&input.here.along("delay_ms")[0]);
    let onset = |feedback| DelayedFeedback { feedback, ..here }.hopf();
    let line: Curve = grid::geometric(1e-3, 40.0, 80).iter().map(|gap| onset(-1.0 - gap)).collect();
    let bound = |periods: f64| Curve::of(line.x.clone(), |delay| 1e3 / (periods * delay));
    let x = Axis::new("Delay d", "ms").log().range(0.1 * here.tau_e, 10.0 * here.tau_e);
    let y = Axis::new("Frequency", "Hz").log().range(20.0 / here.tau_e, 6e3 / here.tau_e);
    let (delay, frequency) = here.hopf();
    Figure::titled("The frequency at which oscillations start", x, y)
        .caption("One period lasts between two and four delays.")
        .with(bound(2.0).line("1/2d and 1/4d", Colour::Muted).dash(Dash::Dashed))
        .with(bound(4.0).line("1/2d and 1/4d", Colour::Muted).dash(Dash::Dashed))
        .with(line.scaled(1e3).line("Hopf line", Colour::Ink))
        .with(
            Curve::new(vec![delay], vec![1e3 * frequency]).points("at this feedback", Colour::Ink),
        )
}
