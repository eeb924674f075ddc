//! The parameters. Inputs have no unit.

use crate::experiment::parameters::{flag, integer, number, parameters, run_length};

parameters! {
    "Input" {
        input_correlation: f64 = number(0.8, 0.0..=1.0)
            .label("Input correlation", "ρ").slider(0.0..=1.0, 0.01)
            .help("The correlation coefficient of the two inputs.");
        synchronous_input: bool = flag(true).label("Volleys", "")
            .help("The shared input is an occasional volley; otherwise it is Gaussian.");
        volley_amplitude: f64 = number(3.0, 0.001..=1000.0)
            .label("Volley size", "A").slider(1.1..=6.0, 0.1)
            .help("What a volley adds to both inputs; more than the threshold.");
    }
    "Units" {
        threshold: f64 = number(1.0, 0.001..=100.0)
            .label("Threshold", "θ").slider(0.2..=2.8, 0.1)
            .help("A unit is active when its input exceeds this.");
        mean_activity: f64 = number(0.1, 1e-6..=0.49)
            .label("Mean activity", "m").slider(0.01..=0.24, 0.01)
            .help("The fraction of bins in which a unit is active. The input is scaled to give it.");
    }
    "Run" {
        measure_densities: bool = flag(false).label("Measure densities", "")
            .help("Also gathers histograms of one input and of both together.");
        duration: u64 = integer(1_000_000, 100..=100_000_000_000)
            .label("Duration", "").unit("bins").log_slider(1000.0..=100_000_000.0, 1000.0)
            .help("Independent time bins in each trial.");
        trials: u32 = run_length::trials(1).help("Independent runs, whose bins are pooled.");
    }
}
