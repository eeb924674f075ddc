//! How the motif is simulated and measured.

use crate::experiment::parameters::{integer, number, parameters};

parameters! {
    "Run" {
        window_ms: f64 = number(4.0, 0.1..=100.0)
            .label("Counting window", "w").unit("ms").slider(1.0..=16.0, 0.5)
            .help("Spikes are counted over this time for synchrony and for correlations.");
        dt_ms: f64 = number(0.1, 0.005..=0.5)
            .label("Time step", "h").unit("ms")
            .help("Step of the simulation. Delays are rounded to whole steps.");
        warmup_s: f64 = number(0.5, 0.0..=100.0)
            .label("Warm-up", "").unit("s").slider(0.2..=2.0, 0.1)
            .help("Time that is simulated first and not measured.");
        duration_s: f64 = number(8.0, 0.25..=100_000.0)
            .label("Duration", "T").unit("s").log_slider(1.0..=200.0, 1.0)
            .help("Measured time of each trial.");
        trials: u32 = integer(5, 1..=10_000)
            .label("Trials", "").slider(1.0..=40.0, 1.0)
            .help("Independent networks to average over.");
        runaway_hz: f64 = number(150.0, 10.0..=200_000.0)
            .label("Runaway rate", "").unit("Hz").slider(50.0..=500.0, 10.0)
            .help("A trial is stopped and left out if a population's excitatory cells fire faster than this for 300 ms.");
    }
}
