//! The parameters that say how finely a network of LIF neurons is simulated and measured.

use crate::experiment::parameters::{Spec, number};

pub fn dt_ms() -> Spec {
    number(0.1, 0.005..=1.0).label("Time step", "h").unit("ms").help("Step of the simulation.")
}

pub fn bin_ms() -> Spec {
    number(0.5, 0.005..=20.0)
        .label("Bin", "Δ")
        .unit("ms")
        .slider(0.1..=2.0, 0.1)
        .help("Width of the bins that spikes are counted in; a whole number of steps.")
}

pub fn max_lag_ms() -> Spec {
    number(50.0, 1.0..=500.0)
        .label("Longest lag", "")
        .unit("ms")
        .slider(10.0..=100.0, 5.0)
        .help("Covariances are measured up to this lag.")
}
