//! Fig. 4: weak correlation, from the response to a single input.

use serde_json::json;

use super::super::figures::sweep::{Curves, LOW_LIMIT};
use super::super::figures::{kick_responses, spikes_so_far};
use super::super::input::Input;
use super::super::theory::{Moments, response};
use super::{INPUT_CORRELATION, NEURON, as_long_as_the_paper, each_synchrony};
use crate::experiment::{Point, Results, Scenario, ScenarioEquation, Source, Step};
use crate::models::common::extent;
use crate::models::common::figures::transfer;
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Figure};

const EXTRA_SPIKES: ScenarioEquation = ScenarioEquation {
    tex: r"H(J) = \alpha J + \beta J^2",
    meaning: "The extra spikes that one input of size J causes, from the slope of the rate with the mean and variance of the input (Eq. 8).",
};

pub fn weak_correlation() -> Scenario {
    Scenario {
        id: "weak-correlation",
        question: "How much of a weak correlation gets through?",
        source: "Fig. 4A",
        text: "Each shared input adds less than a hundredth of a spike to both neurons. Summing \
               over all shared inputs gives the correlation of their counts in long windows.\n\n\
               Here the output is less correlated than the input, or about as much, and small \
               volleys make little difference. The sum treats each input as a small push, so it \
               fails first where the volleys are large.",
        equations: vec![
            EXTRA_SPIKES,
            ScenarioEquation {
                tex: r"\rho_\mathrm{out} = \frac{\sum_J \lambda_J\, H(J)^2}{\mathrm{CV}^2\, r}",
                meaning: "Shared events of size J come at rate λ_{J}. The divisor is the variance of one neuron's count (Eqs 10 and 11); the CV is the standard deviation of its intervals over their mean.",
            },
        ],
        parameters: json!({ "trials": 10 }),
        sweep: each_synchrony(&[0.0, 0.1, 0.2, 0.3, 0.44, 0.6]),
        refine: Scenario::refinement(1, 8, false),
        sliders: &["count_window_ms", "rest_mv", "input_rate_hz"],
        readouts: &["output_correlation", "rate_hz", "cv_isi"],
        moot_notes: super::DRAWS_LOW,
        steps: vec![
            Step::new(
                "Count in windows of 10 ms",
                "The dots fall below the theory, which is for long windows.",
                json!({ "count_window_ms": 10 }),
            ),
            Step::new(
                "Rest further from the threshold",
                "The neurons fire more slowly, and pass on less of the shared input.",
                json!({ "rest_mv": 6 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            let curves = Curves::new(results);
            let mut figure = transfer(
                "count-correlation",
                "Correlation of spike counts",
                INPUT_CORRELATION,
                "Output correlation",
            )
            .caption(
                "Lines are the theory for weak correlation (Eq. 11). They stop at an \
                          output of 0.35: beyond that it drifts from the dots, and in the end \
                          passes 1.",
            )
            .with(curves.limit(LOW_LIMIT))
            .with(curves.points(|point| point.simulation.read("output_correlation", None)));
            let widest = extent(results.grid.points.iter().map(curves.x))[1];
            let reach = Some((widest + 0.1).min(1.0));
            (figure.x.max, figure.y.max, figure.y.min) = (reach, reach, Some(-0.05));
            vec![figure]
        },
        ..Scenario::default()
    }
}

pub fn kick_response() -> Scenario {
    Scenario {
        id: "kick-response",
        question: "How many spikes does one extra input cause?",
        source: "Fig. 4B",
        text: "On top of their usual input, the neurons get a kick every 100 ms. Their rate departs \
               from its baseline and returns, and the area in between is the number of extra spikes.\n\n\
               That area is all that the theory of weak correlation needs to know about a neuron. \
               The paper gives no values for this figure: the kicks and their period are our choice.",
        equations: vec![NEURON, EXTRA_SPIKES],
        parameters: json!({ "protocol": "kick", "shared_fraction": 0, "copy_probability": 0, "trials": 30 }),
        sweep: json!([{ "kick_mv": [2, -2, 1, -1, 3, -3] }]),
        sliders: &["rest_mv", "input_rate_hz", "tau_m_ms"],
        readouts: &["kick_extra_spikes", "rate_hz"],
        steps: vec![
            Step::new(
                "Rest further from the threshold",
                "Fewer neurons are within reach of a kick, and the curve of extra spikes bends more.",
                json!({ "rest_mv": 6 }),
            ),
            Step::new(
                "Kick as hard as a volley",
                "No kick can add much more than one spike, or remove more than there were. The parabola knows neither limit.",
                json!({ "kick_mv": [12, -12, 4, -4, 8, -8, 16] }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            let shown: Vec<&Point> = results.grid.points.iter().take(2).collect();
            vec![kick_responses(&shown), spikes_so_far(&shown), gains(results)]
        },
        ..Scenario::default()
    }
}

fn gains(results: &Results) -> Figure {
    let p = results.point().parameters();
    let response = response(&p, Moments::free(&p, &Input::new(&p)));
    let found =
        results.grid.curve((0, &[]), "kick_mv", Source::Simulation, "kick_extra_spikes", None);
    let reach = 0.1 + 1.1 * extent(found.x.iter().map(|kick| kick.abs()))[1];
    let theory = Curve::of(grid::linear(-reach, reach, 61), |kick| response.gain(kick));
    let x = Axis::new("Kick J", "mV").range(-reach, reach);
    Figure::new(
        "extra-spikes",
        "Extra spikes against the size of the kick",
        x,
        Axis::new("Extra spikes H", ""),
    )
    .caption(
        "The curve bends upwards: spikes that arrive together do more than the same spikes apart.",
    )
    .with(theory.line("αJ + βJ²", Colour::Ink))
    .with(found.points("simulation", Colour::Ink))
}
