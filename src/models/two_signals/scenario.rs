//! Fig. 2: the lesson and its figures.

use std::convert::identity;

use serde_json::json;

use super::simulation::COLOURS;
use super::{CLOUDS, Parameters};
use crate::experiment::{Point, Scenario, ScenarioEquation, Step};
use crate::models::common::figures::line_over_band;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Shape};
use crate::text::format::rounded;

pub fn means_and_fluctuations() -> Scenario {
    Scenario {
        id: "means-and-fluctuations",
        question: "Are two signals correlated because they share a rhythm?",
        source: "Fig. 2",
        text: "Not in the sense that matters here. These two have means that oscillate together \
               from start to end. Their correlation is measured on what is left when the means \
               are taken away, over many repeats (realisations), and it can do something else \
               entirely: here it falls from 1 to 0.\n\n\
               There are no neurons in this example, only a shared noise that gives way to two \
               private ones. The paper gives no values for it, so all of them are our choices.",
        equations: vec![
            ScenarioEquation {
                tex: r"\begin{aligned} x_1 &= \sin \omega t + \sqrt{r}\, s_c + \sqrt{1 - r}\, s_1 \\ x_2 &= \cos \omega t + \sqrt{r}\, s_c + \sqrt{1 - r}\, s_2 \end{aligned}",
                meaning: "Each signal is its mean, plus a shared and a private noise of equal variance.",
            },
            ScenarioEquation {
                tex: r"r(t) = \frac{1}{1 + e^{(t - T/2)/d}}",
                meaning: "The share of the variance that is common to both, and so their correlation.",
            },
        ],
        sliders: &["transition_time", "sigma", "realisations"],
        readouts: &["correlation_early", "correlation_late"],
        steps: vec![
            Step::new(
                "Shrink the noise to 0.05",
                "The signals look like two clean waves throughout, yet their correlation falls just as before.",
                json!({ "sigma": 0.05 }),
            ),
            Step::new(
                "Use only 40 realisations",
                "A weak correlation is hard to measure: the band is wide late on, and narrow at first.",
                json!({ "realisations": 40 }),
            ),
        ],
        longer: Some(Step::new(
            "Use 100,000 realisations",
            "The band closes onto the line.",
            json!({ "realisations": 100_000 }),
        )),
        figures: |results| {
            let (point, p) = (results.point(), results.point().parameters::<Parameters>());
            let captions = [
                "The fluctuations lie along the diagonal: they are almost the same.",
                "The cloud is round: one fluctuation says nothing of the other.",
            ];
            let clouds = CLOUDS
                .into_iter()
                .zip(captions)
                .map(|(when, caption)| cloud(point, &p, when).caption(caption));
            clouds.chain([correlation(point, &p), means(point, &p)]).collect()
        },
        ..Scenario::default()
    }
}

fn cloud(point: &Point, p: &Parameters, (when, step): (&str, usize)) -> Figure {
    let axis = |label: &str| Axis::new(label, "").range(-3.0 * p.sigma, 3.0 * p.sigma);
    let [x, y] =
        [1, 2].map(|signal| point.simulation.curve(&format!("fluctuation_{signal}_{when}")).y);
    let title = format!("Realisations at t = {}", rounded(p.times()[step], 4));
    Figure::new(when, title, axis("δx_{1}"), axis("δx_{2}"))
        .shape(Shape::Square)
        .with(Curve::new(x, y).scatter("", Colour::Ink))
}

fn over_time(id: &str, title: &str, p: &Parameters, y: &str) -> Figure {
    Figure::new(id, title, Axis::new("Time", "").range(0.0, p.duration), Axis::new(y, ""))
}

fn correlation(point: &Point, p: &Parameters) -> Figure {
    let weight = |label, of: fn(f64) -> f64, dash| {
        Curve::of(p.times(), |t| of(p.shared(t)).sqrt()).line(label, Colour::Muted).dash(dash)
    };
    over_time("correlation", "The correlation and the mixing", p, "Correlation, weight")
        .caption("The measured correlation follows r, the square of the shared noise's weight. The rhythm of the means leaves no trace.")
        .with([weight("shared, √r", |r| r, Dash::Dashed), weight("private, √(1 − r)", |r| 1.0 - r, Dash::Dotted)])
        .with(line_over_band(point, "correlation", "correlation", Colour::Mixed, identity))
}

fn means(point: &Point, p: &Parameters) -> Figure {
    let compared = |(signal, colour): (usize, Colour)| {
        let (name, label) = (format!("mean_{signal}"), format!("x_{{{signal}}}"));
        line_over_band(point, &name, &label, colour, identity)
    };
    over_time("means", "The means over realisations", p, "Mean")
        .caption("Nothing in the means shows that the correlation has changed.")
        .with((1..).zip(COLOURS).flat_map(compared))
}
