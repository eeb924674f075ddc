//! The kinds of figure that a lesson on this model can show.

mod cross_correlation;
mod density;
mod kick;
mod spike_by_spike;
mod transfer;

use crate::experiment::FigureKind;

pub static KINDS: &[&FigureKind] = &[
    &cross_correlation::CROSS_CORRELATION,
    &spike_by_spike::SPIKE_BY_SPIKE,
    &density::AFTER_VOLLEY,
    &density::MEAN_AFTER_VOLLEY,
    &density::BETWEEN_VOLLEYS,
    &kick::RESPONSE,
    &kick::AREA,
    &kick::EXTRA_SPIKES,
    &transfer::SYNCHRONY,
    &transfer::SYNCHRONY_BY_FRACTION,
    &transfer::COUNT_CORRELATION,
    &transfer::RATE,
    &transfer::INPUT_CORRELATION,
    &transfer::INPUT_GAIN,
    &transfer::FREE_SD,
    &transfer::MATCHED_FRACTION,
    &transfer::MATCHED_RATE,
];

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::experiment::{Experiment, Run};
    use crate::plot::Figure;

    fn figures(lesson: &str, changes: Value) -> Vec<Figure> {
        let changed =
            Experiment::of_scenario(lesson).unwrap().changed(changes.as_object().unwrap());
        Run::new(changed.unwrap(), None).unwrap().view().figures
    }

    fn ids(figures: &[Figure]) -> String {
        figures.iter().map(|figure| figure.id.as_str()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_input_correlation_has_its_peak_beside_its_flanks() {
        let found = figures("synchrony-peaks", json!({ "shared_fraction": [0.2, 0.5, 0.9] }));
        assert_eq!(ids(&found), "peak-1 flanks-1 peak-2 flanks-2 peak-3 flanks-3");
        assert_eq!(found[5].title, "Input correlation 0.9: the flanks");
    }

    #[test]
    fn another_protocol_brings_its_own_figures() {
        let of = |protocol| ids(&figures("coincidence-detection", json!({ "protocol": protocol })));
        assert_eq!(of("spikes"), "cross-correlation");
        assert_eq!(of("kick"), "kick-response kick-area cross-correlation");
    }

    #[test]
    fn no_recovery_is_drawn_without_volleys() {
        let found = figures("coincidence-detection", json!({ "copy_probability": 0 }));
        assert!(found[..3].iter().all(|f| f.series.is_empty() && f.caption.contains("no volleys")));
    }
}
