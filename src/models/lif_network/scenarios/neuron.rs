//! Fig. 2: the single neuron that the theory is built on.

use serde_json::json;

use super::super::figures::{against_lag, impulse_responses, of_network};
use super::super::theory::WorkingPoint;
use super::{NEURON, as_long_as_the_paper};
use crate::experiment::{Equation, Point, Results, Scenario, Source, Step, Values};
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series, Shape};
use crate::text::format::{measured, rounded};

/// What a fitted τ_e depends on, and so what goes with it into another scenario.
const FITTED_FOR: [&str; 7] = [
    "tau_m_ms",
    "tau_s_ms",
    "refractory_ms",
    "threshold_mv",
    "reset_mv",
    "input_mean_mv",
    "input_sigma_mv",
];

pub fn impulse_response() -> Scenario {
    Scenario {
        id: "impulse-response",
        question: "What does one input spike do to a neuron?",
        source: "Fig. 2b, c",
        text: "The neurons are unconnected here, and every 50 ms all of them get one extra input. \
               Their rate jumps and then relaxes.\n\n\
               The network theory keeps just two numbers from this: the extra spikes w, which it can \
               calculate, and the decay time τ_{e}, which has to be fitted. When the run ends you \
               can hand the fit to the theory.",
        equations: vec![
            NEURON,
            Equation {
                tex: r"h(t) = \frac{w}{\tau_e}\, e^{-t/\tau_e}",
                meaning: "The assumed response to one input.",
            },
            Equation {
                tex: r"w(J) = \alpha J + \beta J^2",
                meaning: "Its area, from the slope of the rate with mean and variance (Eq. A.3).",
            },
        ],
        parameters: json!({ "protocol": "impulse", "relative_inhibition": 5, "duration_s": 15 }),
        sweep: json!([{ "impulse_mv": [1, -1, 2, -2, 3, -3] }]),
        sliders: &["input_mean_mv", "input_sigma_mv", "tau_s_ms", "tau_e_ms"],
        readouts: &["impulse_gain", "fitted_tau_e_ms", "rate_hz"],
        steps: vec![
            Step::new(
                "Speed up the synapses",
                "The response is taller and shorter, so the old τ_{e} no longer fits.",
                json!({ "tau_s_ms": 0.5 }),
            ),
            Step::new(
                "Lower the mean input",
                "Fewer neurons are near threshold, and an input adds fewer spikes.",
                json!({ "input_mean_mv": 8 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            vec![impulse_responses(weakest(results).into_iter()), gains(results), fits(results)]
        },
        offers,
        ..Scenario::default()
    }
}

/// The weakest positive and the weakest negative impulse.
fn weakest(results: &Results) -> Vec<&Point> {
    let of_sign = |sign: f64| {
        let size = |point: &Point| sign * point.number("impulse_mv");
        results
            .grid
            .points
            .iter()
            .filter(|point| size(point) > 0.0)
            .min_by(|a, b| size(a).total_cmp(&size(b)))
    };
    [1.0, -1.0].into_iter().filter_map(of_sign).collect()
}

/// The mean of their fits, in which the effect of the sign cancels, and its error.
fn mean_fit(results: &Results) -> (f64, f64) {
    let fits: Vec<_> = weakest(results)
        .iter()
        .map(|point| point.simulation.read("fitted_tau_e_ms", None))
        .collect();
    let (sum, variance) =
        fits.iter().fold((0.0, 0.0), |(s, v), (fit, error)| (s + fit, v + error * error));
    (sum / fits.len() as f64, f64::sqrt(variance) / fits.len() as f64)
}

fn against_weight(results: &Results, name: &str) -> Curve {
    results.grid.curve((0, &[]), "impulse_mv", Source::Simulation, name, None)
}

fn weight_axis(results: &Results) -> (Axis, f64) {
    let reach =
        1.15 * against_weight(results, "").x.iter().fold(0.1, |reach: f64, x| reach.max(x.abs()));
    (Axis::new("Weight J", "mV").range(-reach, reach), reach)
}

fn gains(results: &Results) -> Figure {
    let response = WorkingPoint::new(&results.point().parameters()).response;
    let (x, reach) = weight_axis(results);
    let weights = grid::linear(-reach, reach, 61);
    Figure::new("gain", "Extra spikes against weight", x, Axis::new("Extra spikes w", ""))
        .caption(
            "Nearly proportional, but excitation adds a little more than inhibition takes away.",
        )
        .with(
            Curve::of(weights.clone(), |j| response.alpha * j)
                .line("αJ", Colour::Muted)
                .dash(Dash::Dashed),
        )
        .with(Curve::of(weights, |j| response.gain(j)).line("αJ + βJ²", Colour::Ink))
        .with(against_weight(results, "impulse_gain").points("simulation", Colour::Ink))
}

fn fits(results: &Results) -> Figure {
    let y = Axis::new("Decay time", "ms").from(0.0);
    Figure::new("fitted-decay", "The fitted decay time", weight_axis(results).0, y)
        .caption("Inhibition lingers longer than excitation; the theory takes one value for both.")
        .with(Series::horizontal("τ_{e} in the theory", results.point().number("tau_e_ms")))
        .with(against_weight(results, "fitted_tau_e_ms").points("fit", Colour::Ink))
}

fn offers(results: &Results) -> Vec<Step> {
    let (fit, error) = mean_fit(results);
    if !(0.1..=100.0).contains(&fit) || !error.is_finite() {
        return Vec::new();
    }
    let (point, tau) = (results.point(), json!((100.0 * fit).round() / 100.0));
    let outcome = format!("The weakest impulses give {} ms.", measured(fit, error));
    let adopt = Step::new(
        format!("Use τ_{{e}} = {} ms in the theory", rounded(fit, 3)),
        outcome,
        json!({ "tau_e_ms": tau }),
    );
    let mut set: Values =
        FITTED_FOR.iter().map(|&name| (name.into(), point.get(name).clone())).collect();
    set.extend(adopt.set.clone());
    let carry = Step::new(
        "Take it to the network",
        "Opens the network with this neuron and its fit.",
        set.into(),
    );
    vec![adopt, Step { scenario: Some("inhibition-lags"), ..carry }]
}

pub fn autocovariance() -> Scenario {
    Scenario {
        id: "autocovariance",
        question: "How like a Poisson process is one neuron?",
        source: "Figs 2d and 4d",
        text: "The theory treats each spike train as if one spike said nothing about the next. \
               But after a spike the neuron is reset, and needs some 20 ms to forget it.\n\n\
               The trough that this leaves cancels more than half of the variance of a spike \
               count: the Fano factor, that variance over the mean count, is near 0.4, where a \
               Poisson process has 1.",
        equations: vec![
            NEURON,
            Equation {
                tex: r"F = \frac{1}{r} \int a(t)\, dt",
                meaning: "The Fano factor is the area of the autocovariance, its peak at zero included, over the rate.",
            },
        ],
        sliders: &["reset_mv", "refractory_ms", "input_mean_mv", "delay_ms"],
        readouts: &["rate_hz", "fano_factor"],
        steps: vec![
            Step::new(
                "Reset closer to threshold",
                "The neuron fires again sooner, and the Fano factor rises.",
                json!({ "reset_mv": 5 }),
            ),
            Step::new(
                "Let the network oscillate",
                "Its rhythm appears as a ripple on the single neuron.",
                json!({ "delay_ms": 7 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| of_network(results, |point| vec![trough(point)]),
        ..Scenario::default()
    }
}

fn trough(point: &Point) -> Figure {
    let reach = point.number("max_lag_ms");
    let rate = point.simulation.value("rate_hz");
    let beside_the_peak =
        point.simulation.curve("autocovariance_hz2").filter(|lag, _, _| lag != 0.0);
    let level = |value: f64| Curve::new(vec![-reach, reach], vec![value; 2]);
    against_lag(
        "autocovariance",
        "One neuron with itself",
        Axis::new("Autocovariance", "Hz²"),
        reach,
    )
    .caption(
        "Just after a spike the neuron cannot fire at all. The tall peak at zero lag is left out.",
    )
    .shape(Shape::Wide)
    .with(level(0.0).line("Poisson process", Colour::Ink))
    .with(level(-rate * rate).line("no spikes, −r²", Colour::Muted).dash(Dash::Dashed))
    .with(beside_the_peak.band("simulation", Colour::Mixed))
}
