//! One scenario for each result of the paper.

mod chain;
mod feedback;
mod pair;
mod regimes;
mod rhythm;
mod ring;
mod samples;
mod sources;
mod synchrony;

use serde_json::{Value, json};

use super::Parameters;
use super::parameters::Edge;
use crate::estimators::rhythm::peak;
use crate::experiment::{Point, Scenario, ScenarioEquation, Step};
use crate::plot::Curve;

pub fn all() -> Vec<Scenario> {
    vec![
        pair::gamma_response(),
        rhythm::gamma_rhythm(),
        rhythm::gamma_drive(),
        regimes::gamma_regimes(),
        synchrony::source_synchrony(),
        samples::sample_size(),
        chain::gamma_chain(),
        sources::two_sources(),
        sources::source_switching(),
        feedback::gamma_feedback(),
        feedback::faster_feedback(),
        chain::two_paths(),
        ring::gamma_ring(),
    ]
}

const CELL: ScenarioEquation = ScenarioEquation {
    tex: r"\begin{aligned} \dot V = -\frac{V}{\tau_m} &- (V - V_E)\, g_E \\ &- (V - V_I)\, g_I \end{aligned}",
    meaning: "Each input opens a conductance g that then decays. A cell fires when V reaches 1, and rests at 0.",
};

const EDGE: ScenarioEquation = ScenarioEquation {
    tex: r"f = \frac{p\, \lambda_\text{total}}{q\, r}",
    meaning: "An edge gives each cell f inputs, which bring the share p of its excitation (Eq. 5); p is the edge's connectivity. The cell's random (Poisson) drive is cut by as much.",
};

const CORRELATION: ScenarioEquation = ScenarioEquation {
    tex: r"\rho(d) = \operatorname{corr}\bigl(F_1(t),\, F_2(t + d)\bigr)",
    meaning: "F is the share of a population's excitatory cells that fire within a window of 4 ms. The lag d of the first peak is the response time.",
};

const SYNCHRONY: ScenarioEquation = ScenarioEquation {
    tex: r"\text{quotient} = \frac{\text{SSI}}{\text{rate} \times w}",
    meaning: "The spike synchrony index (SSI) is the share of the excitatory cells that fire within a window w centred on a spike. The quotient compares it with evenly spread spikes.",
};

/// Edges with the usual connectivity and transmission time.
fn edges(ends: &[[usize; 2]]) -> Value {
    ends.iter().map(|[from, to]| json!({ "from": from, "to": to })).collect()
}

/// The paper's statistics are few, so the longer run goes beyond them.
fn more_networks(trials: u32) -> Option<Step> {
    let label = format!("Average over {trials} networks");
    Some(Step::new(label, "The error bars narrow.", json!({ "trials": trials })))
}

/// Whether the point has these edges between normal populations and no others, with the first
/// population leading. A quoted value is shown only beside the motif that it was quoted for.
fn is_motif(point: &Point, ends: &[[usize; 2]]) -> bool {
    let p: Parameters = point.parameters();
    let usual = |edge: &Edge| edge.connectivity == 0.075 && edge.transmission_ms == 1.0;
    p.motif.edges.iter().map(|edge| [edge.from, edge.to]).eq(ends.iter().copied())
        && p.motif.edges.iter().all(usual)
        && p.motif.populations.iter().all(|regime| regime == "normal")
        && p.motif.measure_from == 1
}

/// The lag at which a curve is highest; NaN until it is known.
fn best_lag(curve: &Curve) -> f64 {
    peak(&curve.y).map_or(f64::NAN, |(lag, _)| curve.x[lag])
}
