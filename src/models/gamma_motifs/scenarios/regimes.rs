//! Fig. 2: three degrees of synchrony.

use serde_json::json;

use super::super::{Parameters, figures};
use super::{CELL, SYNCHRONY, more_networks};
use crate::experiment::{Point, Scenario, Step};
use crate::plot::Figure;

pub fn gamma_regimes() -> Scenario {
    Scenario {
        id: "gamma-regimes",
        question: "What makes a population more synchronous?",
        source: "Fig. 2",
        text: "Three unconnected populations fire at the same rate. From the first to the \
               third, recurrent excitation is quicker, so that more cells join an event before \
               inhibition ends it, and inhibition lasts longer, so that the gaps are cleaner.\n\n\
               The paper gives this recipe but no values. The values of the synched and very \
               synched regimes are calibrated to its results and are not the authors'. They \
               also needed more inhibition and more drive to hold the rate.",
        equations: vec![CELL, SYNCHRONY],
        parameters: json!({ "populations": ["normal", "synched", "very_synched"], "edges": [], "trials": 10 }),
        sliders: &[
            "regimes.synched.delay_ee_max_ms",
            "regimes.synched.tau_i_ms",
            "regimes.synched.drive",
        ],
        steps: vec![
            Step::new(
                "Use the paper's recipe alone",
                "Without more inhibition, the second population fires in huge, slow bursts at over twice the rate.",
                json!({ "regimes.synched": { "delay_ee_min_ms": 0.8, "delay_ee_max_ms": 1.8, "tau_i_ms": 5 } }),
            ),
            Step::new(
                "Give the third the normal delays",
                "It loses most of its extra synchrony: the speed of recurrent excitation matters most.",
                json!({ "regimes.very_synched.delay_ee_min_ms": 1, "regimes.very_synched.delay_ee_max_ms": 2.3 }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| panels(results.point()),
        ..Scenario::default()
    }
}

fn panels(point: &Point) -> Vec<Figure> {
    let regimes = point.parameters::<Parameters>().motif.populations;
    let shown = 0..regimes.len().min(4);
    let mut strips: Vec<Figure> = (shown.clone())
        .map(|k| {
            let title = format!("Population {}: {}", k + 1, figures::regime(&regimes[k]));
            figures::events(point, k, &format!("events-{}", k + 1), &title).caption(
                "The share of the excitatory cells that fire in each 5 ms. Compare the events, and the gaps between them.",
            )
        })
        .collect();
    // One scale for all, so that the heights compare.
    let highest =
        shown.clone().flat_map(|k| figures::event_sizes(point, k).y).filter(|y| y.is_finite());
    let top = 10.0 * (0.1 * highest.fold(10.0, f64::max)).ceil();
    strips.iter_mut().for_each(|strip| strip.y.max = Some(top));
    let spectra = figures::spectra(point, shown)
        .caption("More synchrony gives a higher and slightly slower peak, and rare bursts add power below it.");
    [vec![spectra, figures::synchrony(point)], strips].concat()
}
