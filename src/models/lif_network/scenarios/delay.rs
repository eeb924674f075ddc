//! Fig. 4: from decay through ringing to oscillation as the delay grows.

use serde_json::json;

use super::super::figures::{self, against_lag, compared, covariance_axis, of_network};
use super::{FEEDBACK, as_long_as_the_paper};
use crate::experiment::{Equation, Point, Scenario, Step};
use crate::plot::{Colour, Figure};

pub fn delay_oscillations() -> Scenario {
    Scenario {
        id: "delay-oscillations",
        question: "How does a delay turn inhibition into a rhythm?",
        source: "Fig. 4a–c",
        text: "Inhibition corrects every swing of the rate, but it acts one delay late. If the \
               delay is short, the swing just dies away. If it is longer, the correction \
               overshoots and the network rings.\n\n\
               The poles of the theory are the network's modes, each with a frequency and a \
               rate of growth or decay. They say where ringing starts, and where it would grow \
               into a lasting oscillation: the Hopf point.",
        equations: vec![
            FEEDBACK,
            Equation {
                tex: r"z_k = \frac{1}{d}\, W_k\!\left(L\, \frac{d}{\tau_e}\, e^{d/\tau_e}\right) - \frac{1}{\tau_e}",
                meaning: "Each pole z_{k} is a mode that goes as exp(z_{k}t). There is one for each branch of Lambert's W function (Eq. 8).",
            },
        ],
        parameters: json!({ "duration_s": 10 }),
        sweep: json!([{ "delay_ms": [0.5, 1, 3, 5] }]),
        sliders: &["relative_inhibition", "delay_ms", "tau_e_ms"],
        readouts: &["rate_hz", "correlation_ee"],
        steps: vec![
            Step::new(
                "Weaken inhibition to g = 5",
                "With L above −1 the network still rings, but no delay makes it oscillate.",
                json!({ "relative_inhibition": 5 }),
            ),
            Step::new(
                "Go past the Hopf point",
                "The theory diverges near 6.2 ms, while the simulation grows smoothly through it.",
                json!({ "delay_ms": [5, 6, 7, 8] }),
            ),
            Step::new(
                "Use the paper's feedback",
                "L = −1.6516 moves the two lines to its quoted 0.753 and 6.88 ms.",
                json!({ "feedback_override": -1.6516 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            let points = &results.grid.points;
            of_network(results, |first| {
                let [paths, phases] = [figures::pole_paths(points), figures::phase_diagram(points)];
                vec![covariances(points), phases, paths, figures::hopf_frequency(first)]
            })
        },
        ..Scenario::default()
    }
}

fn covariances(points: &[Point]) -> Figure {
    let reach = points.iter().map(figures::reach).fold(0.0, f64::max);
    let series = points.iter().enumerate().flat_map(|(index, point)| {
        let label = format!("{} ms", point.number("delay_ms"));
        compared(point, "covariance_ee_hz2", &label, Colour::step(index, points.len()), reach)
    });
    let mut figure = against_lag(
        "covariances",
        "Two excitatory neurons, at each delay",
        covariance_axis(),
        reach,
    );
    // The functions are even, and half of each leaves room to tell them apart.
    figure.x.min = Some(0.0);
    figure.with(series).caption("A longer delay rings more slowly and for longer. Near the Hopf point the theory (lines) overshoots the run (dots).")
}
