//! The membrane potential after a volley, in the density protocol (Fig. 5B, C).

use super::super::input::Input;
use super::super::quantities as q;
use super::super::theory::Recovery;
use super::super::{Parameters, Protocol};
use crate::experiment::{FigureInput, FigureKind, Point};
use crate::models::common::figures::heat;
use crate::numerics::grid;
use crate::numerics::special::normal_density;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};

pub static AFTER_VOLLEY: FigureKind = FigureKind::new(
    "density-after-volley",
    "In the density protocol, a map of the potential against the time since a volley.",
    |input| with_volleys(input, after_volley),
);

pub static MEAN_AFTER_VOLLEY: FigureKind = FigureKind::new(
    "mean-after-volley",
    "In the density protocol, the mean potential against the time since a volley.",
    |input| with_volleys(input, mean_after_volley),
);

pub static BETWEEN_VOLLEYS: FigureKind = FigureKind::new(
    "density-between-volleys",
    "In the density protocol, the density of the potential long after a volley.",
    |input| with_volleys(input, between_volleys),
);

/// No figure in another protocol, and empty axes if there are no volleys.
fn with_volleys(
    input: &FigureInput,
    draw: fn(&Point, &Parameters, Recovery) -> Figure,
) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    if p.protocol != Protocol::Density {
        return Vec::new();
    }
    let streams = Input::new(&p);
    let mut figure = draw(&input.here, &p, Recovery::new(&p, &streams));
    if streams.volley_rate() == 0.0 {
        figure.series.clear();
        input.remark("With these parameters there are no volleys, so nothing is drawn.");
    } else if let Some(why) = input.here.theory.get(&q::BETWEEN_MEAN).and_then(|m| m.caveat()) {
        input.remark(format!("The theory does not hold here: {why}."));
    }
    vec![figure]
}

fn since_volley(p: &Parameters) -> (Axis, Vec<f64>) {
    let end = 5.0 * p.tau_m_ms;
    (Axis::new("Time since a volley", "ms").range(0.0, end), grid::linear(0.0, end, 101))
}

fn after_volley(point: &Point, p: &Parameters, recovery: Recovery) -> Figure {
    let (x, times) = since_volley(p);
    let mut y = Axis::new("Potential", "mV");
    y.max = Some(p.threshold_mv);
    // The reset holds a δ peak, which would take the whole colour scale.
    let mut scale = Axis::new("Density", "1/mV").from(0.0);
    scale.max = Some(0.6 / recovery.settled.sd).filter(|top| top.is_finite());
    let map = point.simulation.get(&q::AFTER_DENSITY);
    let line = |sds: f64, label| {
        let level = |time| recovery.at(time).mean + sds * recovery.at(time).sd;
        Curve::of(times.clone(), level).line(label, Colour::Ink)
    };
    Figure::titled("The potential after a volley", x, y)
        .caption("The map is the simulation. The lines are the theory, in which every volley resets the neuron.")
        .with(map.map(|map| heat(map, scale, f64::NEG_INFINITY)))
        .with(line(0.0, "theory: mean"))
        .with([-2.0, 2.0].map(|sds| line(sds, "± 2 SD").dash(Dash::Dashed)))
}

fn mean_after_volley(point: &Point, p: &Parameters, recovery: Recovery) -> Figure {
    let (x, times) = since_volley(p);
    Figure::titled("The mean potential after a volley", x, Axis::new("Potential", "mV"))
        .caption("The theory has every volley reset the neuron, and no refractory time.")
        .with(point.simulation.curve(&q::AFTER_MEAN).band("simulation", Colour::Ink))
        .with(Curve::of(times, |time| recovery.at(time).mean).line("theory", Colour::Ink))
}

fn between_volleys(point: &Point, p: &Parameters, recovery: Recovery) -> Figure {
    let (settled, volley) =
        (recovery.settled, Input::new(p).pool * p.copy_probability * p.weight_mv);
    let low = p.reset_mv.min(settled.mean - 4.0 * settled.sd);
    let gaussian = Curve::of(grid::linear(low, p.threshold_mv, 301), |v| {
        normal_density((v - settled.mean) / settled.sd) / settled.sd
    });
    let x = Axis::new("Potential", "mV").range(low, p.threshold_mv);
    Figure::titled("The potential long after a volley", x, Axis::new("Density", "1/mV").from(0.0))
        .caption("The threshold is at the right edge. A volley of mean size fires all that lies right of the dashed line.")
        .with(point.simulation.curve(&q::BETWEEN_DENSITY).band("simulation", Colour::Ink))
        .with(gaussian.line("theory", Colour::Ink))
        .with(Series::vertical("one volley below threshold", p.threshold_mv - volley))
}
