//! The response of an unconnected neuron to one input (Fig. 2b and c).

use serde_json::json;

use super::super::parameters::Protocol::Impulse;
use super::super::quantities as q;
use super::super::theory::WorkingPoint;
use super::protocol::under;
use super::theories::{FULL_THEORY, compared, explained};
use crate::experiment::{FigureInput, FigureKind, Position, Source, Step, Values};
use crate::models::common::figures::input_style;
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};
use crate::text::format::{measured, rounded};

const WEIGHT: &str = "impulse_mv";

/// What a fitted τ_e depends on, and so what goes with it into another lesson.
const FITTED_FOR: [&str; 7] = [
    "tau_m_ms",
    "tau_s_ms",
    "refractory_ms",
    "threshold_mv",
    "reset_mv",
    "input_mean_mv",
    "input_sigma_mv",
];

pub static RESPONSE: FigureKind = FigureKind::new(
    "impulse-response",
    "In the impulse protocol, the rate after the weakest input of each sign.",
    |input| under(Impulse, input, response),
)
.needs(FULL_THEORY)
.fallback();

pub static GAIN: FigureKind = FigureKind::new(
    "impulse-gain",
    "In the impulse protocol, the extra spikes against the weight of the input.",
    |input| under(Impulse, input, gain),
);

pub static FITTED_DECAY: FigureKind = FigureKind::new(
    "fitted-decay",
    "In the impulse protocol, the fitted decay time against the weight. It offers the fit to the theory.",
    |input| under(Impulse, input, fitted_decay),
)
.offers(offers);

/// The weakest positive and the weakest negative impulse, or the only one.
fn weakest(here: Position) -> Vec<Position> {
    let points = here.along(WEIGHT);
    let of_sign = |sign: f64| {
        let size = |point: &Position| sign * point.number(WEIGHT);
        points
            .iter()
            .copied()
            .filter(|point| size(point) > 0.0)
            .min_by(|a, b| size(a).total_cmp(&size(b)))
    };
    if points.len() == 1 { points } else { [1.0, -1.0].into_iter().filter_map(of_sign).collect() }
}

fn response(input: &FigureInput) -> Figure {
    let series = weakest(input.here).into_iter().flat_map(|point| {
        let (label, colour) = input_style(point.number(WEIGHT));
        compared(&point, (&q::IMPULSE_RESPONSE, &label, colour), &|curve| curve)
    });
    let time = Axis::new("Time since the impulse", "ms").from(0.0);
    let figure = Figure::titled(
        "The response to one input",
        time,
        Axis::new("Rate above baseline", "Hz"),
    )
    .caption(
        "The rate jumps at once and then decays. The paper takes the decay for one exponential.",
    );
    explained(input, figure.with(series))
}

/// An axis that holds every weight, and how far it runs to each side.
fn weight_axis(here: Position) -> (Axis, f64) {
    let sizes = here.along(WEIGHT).into_iter().map(|point| point.number(WEIGHT).abs());
    let end = 1.15 * sizes.fold(0.1, f64::max);
    (Axis::new("Weight J", "mV").range(-end, end), end)
}

fn gain(input: &FigureInput) -> Figure {
    let response = WorkingPoint::new(&input.here.parameters()).response;
    let (x, end) = weight_axis(input.here);
    let weights = grid::linear(-end, end, 61);
    let measured = input.here.against(WEIGHT, Source::Simulation, &q::IMPULSE_GAIN, None);
    Figure::titled("Extra spikes against weight", x, Axis::new("Extra spikes w", ""))
        .caption("Lines are theory, dots are runs.")
        .with(
            Curve::of(weights.clone(), |j| response.alpha * j)
                .line("in proportion, αJ", Colour::Muted)
                .dash(Dash::Dashed),
        )
        .with(Curve::of(weights, |j| response.gain(j)).line("theory, αJ + βJ²", Colour::Ink))
        .with(measured.points("simulation", Colour::Ink))
}

fn fitted_decay(input: &FigureInput) -> Figure {
    let fits = input.here.against(WEIGHT, Source::Simulation, &q::FITTED_TAU, None);
    let y = Axis::new("Decay time", "ms").from(0.0);
    Figure::titled("The fitted decay time", weight_axis(input.here).0, y)
        .caption("The theory takes one value for every weight.")
        .with(Series::horizontal("τ_{e} in the theory", input.here.number("tau_e_ms")))
        .with(fits.points("fit", Colour::Ink))
}

/// The mean fit of the weakest impulses, in which the effect of the sign cancels, and its error.
fn mean_fit(here: Position) -> (f64, f64) {
    let fits: Vec<_> =
        weakest(here).iter().map(|p| p.simulation.read(&q::FITTED_TAU, None)).collect();
    let (sum, variance) =
        fits.iter().fold((0.0, 0.0), |(s, v), (fit, error)| (s + fit, v + error * error));
    (sum / fits.len() as f64, f64::sqrt(variance) / fits.len() as f64)
}

fn offers(input: &FigureInput) -> Vec<Step> {
    let (fit, error) = mean_fit(input.here);
    if !(0.1..=100.0).contains(&fit) || !error.is_finite() {
        return Vec::new();
    }
    let adopt = Step::new(
        format!("Use τ_{{e}} = {} ms in the theory", rounded(fit, 3)),
        format!("The weakest impulses give {} ms.", measured(fit, error)),
        json!({ "tau_e_ms": (100.0 * fit).round() / 100.0 }),
    );
    let mut set: Values =
        FITTED_FOR.iter().map(|&name| (name.into(), input.here.get(name).clone())).collect();
    set.extend(adopt.set.clone());
    let outcome = "Opens the network with this neuron and its fit.";
    let carry = Step::new("Take it to the network", outcome, set.into());
    vec![adopt, Step { scenario: Some("inhibition-lags"), ..carry }]
}
