//! Figs 5 and 1: what the type of a neuron does to its covariances.

use serde_json::json;

use super::super::figures::{self, against_lag, compared, covariance_axis, of_network};
use super::{COVARIANCE, FEEDBACK, NEURON, as_long_as_the_paper};
use crate::experiment::{Point, Scenario, Step};
use crate::plot::{Colour, Figure, Series};

pub fn inhibition_lags() -> Scenario {
    Scenario {
        id: "inhibition-lags",
        question: "Why does inhibition seem to lag excitation?",
        source: "Fig. 5",
        text: "Ten thousand neurons are wired at random, and both types hear the same mix of inputs. \
               Yet an inhibitory neuron fires more often just after an excitatory one than just \
               before it.\n\n\
               The cause is an echo. Each spike returns from the network one delay later: as a \
               little extra firing if it was excitatory, as a deep dip if it was inhibitory.",
        equations: vec![NEURON, COVARIANCE, FEEDBACK],
        sliders: &["delay_ms", "relative_inhibition"],
        readouts: &["rate_hz", "feedback", "ringing_delay_ms", "hopf_delay_ms", "correlation_ei"],
        steps: vec![
            Step::new(
                "Shorten the delay to 0.5 ms",
                "The poles fall onto the real axis and the ringing stops.",
                json!({ "delay_ms": 0.5 }),
            ),
            Step::new(
                "Lengthen it to 5 ms",
                "The network rings for longer, and the theory starts to overshoot.",
                json!({ "delay_ms": 5 }),
            ),
            Step::new(
                "Cross the Hopf line, at 7 ms",
                "Stripes fill the raster, and the linear theory gives out.",
                json!({ "delay_ms": 7 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            of_network(results, |point| {
                let same = figures::same_type(point).caption(
                    "Both are symmetric. Beyond one delay, the inhibitory pair dips deeper.",
                );
                let phases = figures::phase_diagram(&results.grid.points);
                vec![
                    mixed_pair(point),
                    parts(point),
                    figures::poles(point),
                    phases,
                    same,
                    asymmetry(point),
                ]
            })
        },
        ..Scenario::default()
    }
}

fn mixed_pair(point: &Point) -> Figure {
    let reach = figures::reach(point);
    against_lag("mixed-pair", "An excitatory and an inhibitory neuron", covariance_axis(), reach)
        .caption("At positive lags the inhibitory neuron fired first, and the dip is deeper. The line is theory, the dots are the run.")
        .with(compared(point, "covariance_ei_hz2", "c_{ei}", Colour::Mixed, reach))
}

fn parts(point: &Point) -> Figure {
    let reach = figures::reach(point);
    let part =
        |name, label, colour| point.theory.curve(name).between(-reach, reach).line(label, colour);
    let unstable = !point.theory.notes.is_empty() && point.theory.get("common_input_hz2").is_none();
    let axis = if unstable {
        covariance_axis().range(-1.0, 1.0).ticks([(0.0, "0")])
    } else {
        covariance_axis()
    };
    against_lag("parts", "The parts of the theory", axis, reach)
        .with(unstable.then(|| Series::text("none: the linear theory is unstable", 0.0, 0.0)))
        .caption("Common input is symmetric and the same for all pairs. The echoes start one delay after the spike.")
        .with(part("common_input_hz2", "common input", Colour::Ink))
        .with(part("echo_e_hz2", "excitatory echo", Colour::Excitatory))
        .with(part("echo_i_hz2", "inhibitory echo", Colour::Inhibitory))
}

fn asymmetry(point: &Point) -> Figure {
    let reach = figures::reach(point);
    against_lag("asymmetry", "The echo, measured", covariance_axis(), reach)
        .caption(
            "Common input cancels in this difference. It stays near zero until the echo arrives.",
        )
        .with(compared(
            point,
            "covariance_ie_minus_ei_hz2",
            "c_{ie} − c_{ei}",
            Colour::Mixed,
            reach,
        ))
}

pub fn same_input() -> Scenario {
    Scenario {
        id: "same-input",
        question: "Why do pairs with the same input correlate differently?",
        source: "Fig. 1",
        text: "Any two neurons here share a tenth of their inputs, whatever their type. If common \
               input were the whole story, two excitatory neurons would covary exactly as two \
               inhibitory ones do.\n\n\
               They do so only within one delay. After that, each neuron also hears what the \
               other's spike did to the network.",
        equations: vec![NEURON, COVARIANCE],
        parameters: json!({ "delay_ms": 1 }),
        sliders: &["delay_ms", "relative_inhibition", "connection_probability"],
        readouts: &["rate_hz", "correlation_ee", "correlation_ei", "correlation_ii"],
        steps: vec![
            Step::new(
                "Delay the spikes by 2 ms",
                "The two curves stay together for twice as long.",
                json!({ "delay_ms": 2 }),
            ),
            Step::new(
                "Cut all connections",
                "Without shared input or echoes, only noise is left.",
                json!({ "connection_probability": 0 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            of_network(results, |point| {
                let reach = figures::reach(point);
                let difference =
                    against_lag("difference", "Their difference", covariance_axis(), reach)
                        .caption("Little until one delay has passed, then the two echoes.")
                        .with(compared(
                            point,
                            "covariance_ee_minus_ii_hz2",
                            "c_{ee} − c_{ii}",
                            Colour::Ink,
                            reach,
                        ));
                let caption =
                    "The peaks agree and the flanks do not. Lines are theory, dots are the run.";
                vec![figures::same_type(point).caption(caption), difference]
            })
        },
        ..Scenario::default()
    }
}
