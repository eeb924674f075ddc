//! How the motif is simulated and measured.

use crate::experiment::parameters::{number, parameters, run_length};

parameters! {
    "Run" {
        window_ms: f64 = number(4.0, 0.1..=100.0)
            .label("Counting window", "w").unit("ms").slider(1.0..=16.0, 0.5)
            .help("Spikes are counted over this time for synchrony and for correlations.");
        dt_ms: f64 = number(0.1, 0.005..=0.5)
            .label("Time step", "h").unit("ms")
            .help("Step of the simulation. Delays are rounded to whole steps.");
        warmup_s: f64 = run_length::warmup_s(0.5).slider(0.2..=2.0, 0.1);
        duration_s: f64 = run_length::duration_s(8.0, 0.25);
        trials: u32 = run_length::trials(5).slider(1.0..=40.0, 1.0);
        runaway_hz: f64 = number(150.0, 10.0..=200_000.0)
            .label("Runaway rate", "").unit("Hz").slider(50.0..=500.0, 10.0)
            .help("A trial is stopped and left out if a population's excitatory cells fire faster than this for 300 ms.");
    }
}
