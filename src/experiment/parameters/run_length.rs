//! The parameters that say how much to simulate, which most models have.

use super::spec::{Spec, integer, number};

/// Independent networks, up to 10,000. Where a trial is something else, replace the help.
pub fn trials(default: u64) -> Spec {
    trials_up_to(default, 10_000)
}

pub fn trials_up_to(default: u64, max: u64) -> Spec {
    integer(default, 1..=max)
        .label("Trials", "")
        .slider(1.0..=20.0, 1.0)
        .help("Independent networks to average over.")
}

pub fn duration_s(default: f64, min: f64) -> Spec {
    number(default, min..=100_000.0)
        .label("Duration", "T")
        .unit("s")
        .log_slider(1.0..=200.0, 1.0)
        .help("Measured time of each trial.")
}

pub fn warmup_s(default: f64) -> Spec {
    number(default, 0.0..=100.0)
        .label("Warm-up", "")
        .unit("s")
        .slider(0.0..=1.0, 0.05)
        .help("Time that is simulated first and not measured.")
}
