//! Fig. 8: how far the summed input is from a Gaussian.

use serde_json::json;

use super::{NEURON, longer};
use crate::experiment::{Results, Scenario, ScenarioEquation, Step};
use crate::plot::{Axis, Colour, Dash, Figure, Shape};

pub fn input_distribution() -> Scenario {
    Scenario {
        id: "input-distribution",
        question: "Is the input to a neuron really Gaussian?",
        source: "Fig. 8",
        text: "The theory takes the sum of many inputs to be Gaussian. But when inhibitory \
               synapses are few and strong, each number of active ones makes a bump of its own, \
               and the weak excitatory ones cannot fill the gaps. A little noise of each \
               neuron's own can, which is one reason why the model has it.\n\n\
               Here the population n listens to two external ones, whose neurons are \
               independent. The weights and activities are the paper's. The 400 excitatory and \
               100 inhibitory inputs, and the noise, are our choices.",
        equations: vec![
            NEURON,
            ScenarioEquation {
                tex: r"\textstyle\sum_j J_{ij} n_j \sim \sum_b J_b\, \mathrm{Bin}(K_b, m_b)",
                meaning: "With independent sources, the number of active inputs from each population is binomial.",
            },
        ],
        parameters: json!({
            "populations": ["n", "e", "i"], "sizes": [1000, 4000, 1000], "external": [false, true, true],
            "target_activities": [0.2, 0.2, 0.2], "sigma_noise": [0.1, 0, 0],
            "connection_probabilities": [[0, 0.1, 0.1], [0, 0, 0], [0, 0, 0]],
            "weights": [[0, 0.01, -0.21], [0, 0, 0], [0, 0, 0]],
            "drive_amplitude": 0, "drive_frequency_hz": 200, "record_input": true, "duration_s": 4, "trials": 10,
        }),
        sliders: &["sigma_noise[0]", "weights[0][2]", "connection_probabilities[0][2]"],
        readouts: &[
            "sigma_network_n",
            "input_gap_percent",
            "noisy_input_gap_percent",
            "activity_n",
        ],
        steps: vec![
            Step::new(
                "Cut the noise to 0.02",
                "It is now too weak to fill the gaps, and the bumps survive it.",
                json!({ "sigma_noise[0]": 0.02 }),
            ),
            Step::new(
                "Weaken the inhibitory synapses to −0.1",
                "The bumps overlap and vanish without any noise. Only a slight skew is left.",
                json!({ "weights[0][2]": -0.1 }),
            ),
        ],
        longer: longer(json!({ "duration_s": 36 })),
        figures,
        ..Scenario::default()
    }
}

fn figures(results: &Results) -> Vec<Figure> {
    let point = results.point();
    let figure = |id: &str, title: &str, name: &str| {
        let theory = |part: &str| point.theory.curve(&format!("{name}_{part}"));
        let (mut input, gaussian) = (Axis::new("Input", ""), theory("gaussian"));
        let top = gaussian.y.iter().fold(0.0, |most: f64, &y| most.max(y));
        let visible = gaussian.clone().filter(|_, y, _| y > 0.002 * top).x;
        if let [first, .., last] = visible[..] {
            input = input.range(first, last);
        }
        let found = point.simulation.curve(&format!("{name}_density"));
        Figure::new(id, title, input, Axis::new("Density", "").from(0.0))
            .shape(Shape::Wide)
            .with(gaussian.line("Gaussian", Colour::Ink).dash(Dash::Dashed))
            .with(theory("density").line("exact", Colour::Inhibitory))
            .with((name == "input").then(|| found.band("simulation", Colour::Excitatory)))
    };
    vec![
        figure("input", "The input from the network", "input")
            .caption("Each bump is one number of active inhibitory inputs. The Gaussian has the same mean and variance."),
        figure("noisy-input", "The same with private noise", "noisy_input")
            .caption("Noise as wide as half the gap between two bumps irons them out. The skew of the binomial stays."),
    ]
}
