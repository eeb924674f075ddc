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
use crate::experiment::{Claim, Equation, Point, Scenario, Step, Verdict};
use crate::models::common::exceeds_by;
use crate::plot::Curve;
use crate::text::format::measured;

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

const CELL: Equation = Equation {
    tex: r"\begin{aligned} \dot V = -\frac{V}{\tau_m} &- (V - V_E)\, g_E \\ &- (V - V_I)\, g_I \end{aligned}",
    meaning: "Each input opens a conductance g that then decays. A cell fires when V reaches 1, and rests at 0.",
};

const EDGE: Equation = Equation {
    tex: r"f = \frac{p\, \lambda_\text{total}}{q\, r}",
    meaning: "An edge gives each cell f inputs, which bring the share p of its excitation (Eq. 5); p is the edge's connectivity. The cell's random (Poisson) drive is cut by as much.",
};

const CORRELATION: Equation = Equation {
    tex: r"\rho(d) = \operatorname{corr}\bigl(F_1(t),\, F_2(t + d)\bigr)",
    meaning: "F is the share of a population's excitatory cells that fire within a window of 4 ms. The lag d of the first peak is the response time.",
};

const SYNCHRONY: Equation = Equation {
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

/// How a measured (value, error) stands to a quoted range. It agrees within two standard errors, and
/// partly within a fifth of the quoted value.
fn judge((value, error): (f64, f64), [least, most]: [f64; 2]) -> Verdict {
    let gap = (least - value).max(value - most);
    Verdict::of(gap <= 2.0 * error, gap <= 0.2 * most.abs())
}

/// The worst of several verdicts.
fn worst(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
    let all: Vec<Verdict> = verdicts.into_iter().collect();
    Verdict::of(all.iter().all(|&v| v == Verdict::Agrees), !all.contains(&Verdict::Disagrees))
}

/// Whether one (value, error) lies above another by more than two standard errors.
fn exceeds(a: (f64, f64), b: (f64, f64)) -> bool {
    exceeds_by(2.0, a, b)
}

/// A curve's values with their errors, for a sentence.
fn listed(curve: &Curve) -> String {
    let parts: Vec<String> =
        curve.y.iter().enumerate().map(|(k, &y)| measured(y, curve.error_at(k))).collect();
    parts.join(", ")
}

/// The lag at which a curve is highest; NaN until it is known.
fn best_lag(curve: &Curve) -> f64 {
    peak(&curve.y).map_or(f64::NAN, |(lag, _)| curve.x[lag])
}

fn claim(figure: &'static str, paper: &'static str, found: String, verdict: Verdict) -> Claim {
    Claim { figure, paper, found, verdict }
}
