//! Fig. 6: the covariances of the synaptic currents into two neurons.

use serde_json::json;

use super::super::figures::{against_lag, compared, of_network};
use super::{NEURON, as_long_as_the_paper};
use crate::experiment::{Equation, Point, Scenario, Step};
use crate::plot::{Axis, Colour, Figure};

pub fn current_cancellation() -> Scenario {
    Scenario {
        id: "current-cancellation",
        question: "If their inputs are so alike, why are neurons not?",
        source: "Fig. 6",
        text: "Record the excitatory current into two neurons, and the two traces rise and fall \
               together. So do the inhibitory currents.\n\n\
               But inhibition tracks excitation with the opposite sign, so the mixed \
               covariances are negative. In the total current, the four covariances largely \
               cancel.",
        equations: vec![
            NEURON,
            Equation {
                tex: r"c^{I}_{ab} = J_a K_a J_b K_b\; F * \left(c_{ab} + \delta_{ab}\, \frac{a}{N_a}\right)",
                meaning: "Currents covary through correlated sources and through shared ones, smoothed by the synapse F (Appendix E).",
            },
        ],
        parameters: json!({ "relative_inhibition": 5, "delay_ms": 2 }),
        sliders: &["relative_inhibition", "delay_ms", "tau_s_ms"],
        readouts: &["rate_hz", "feedback"],
        steps: vec![
            Step::new(
                "Strengthen inhibition to g = 7",
                "The inhibitory peak nearly triples, and the flanks deepen.",
                json!({ "relative_inhibition": 7 }),
            ),
            Step::new(
                "Lengthen the delay to 5 ms",
                "The currents ring, and the mixed curves gain tall positive flanks.",
                json!({ "delay_ms": 5 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| of_network(results, figures),
        ..Scenario::default()
    }
}

fn figures(point: &Point) -> Vec<Figure> {
    let reach = point.number("max_lag_ms").min(20.0);
    let axes = |id, title| against_lag(id, title, Axis::new("Covariance", "mV²"), reach);
    let pair = |pair, label, colour| {
        compared(point, &format!("current_covariance_{pair}_mv2"), label, colour, reach)
    };
    vec![
        axes("same-currents", "Currents of the same type")
            .caption("Both peaks are positive. The run (dots) dips below the theory (lines), which takes each spike train as Poisson.")
            .with(pair("ee", "excitatory", Colour::Excitatory))
            .with(pair("ii", "inhibitory", Colour::Inhibitory)),
        axes("mixed-currents", "Excitation with inhibition")
            .caption("A deep negative peak between low positive flanks. Each curve is the mirror \
                      image of the other.")
            .with(pair("ei", "inhibition first at positive lags", Colour::Mixed))
            .with(pair("ie", "excitation first", Colour::Muted)),
    ]
}
