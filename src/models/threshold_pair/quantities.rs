//! What the theory and the simulation report.

use crate::experiment::declaration::{curve, map, quantities, scalar};
use crate::experiment::{Quantities, Spread};

quantities! {
    ACTIVITY = scalar("activity", "Activity").within(0.0, 1.0)
        .meaning("The fraction of time bins in which a unit is active.");
    JOINT_ACTIVITY = scalar("joint_activity", "Both active").within(0.0, 1.0)
        .meaning("The fraction of time bins in which both units are active.");
    CORRELATION = scalar("output_correlation", "Output correlation").within(-1.0, 1.0)
        .meaning("The correlation of the two units' states: 1 if they always agree, 0 if they are independent.");
    GAUSSIAN_SD = scalar("gaussian_sd", "SD of the Gaussian input").at_least(0.0)
        .meaning("The standard deviation of a unit's input, leaving out any volleys.");
    VOLLEY_PROBABILITY = scalar("volley_probability", "Chance of a volley").within(0.0, 0.5)
        .meaning("The fraction of time bins in which a volley reaches both units.");
    DENSITY = curve("input_density", "Density of an input", "input").at_least(0.0)
        .meaning("How often a unit's input has each value.");
    JOINT_DENSITY = map("joint_input_density", "Joint density of the inputs", ["input 1", "input 2"]).at_least(0.0).spread(Spread::Given)
        .meaning("How often the two inputs have each pair of values.");
}

/// What theory and simulation both report.
pub fn outputs(activity: f64, joint_activity: f64, correlation: f64) -> Quantities {
    let mut out = Quantities::default();
    out.add(ACTIVITY.scalar(activity));
    out.add(JOINT_ACTIVITY.scalar(joint_activity));
    out.add(CORRELATION.scalar(correlation).or_undefined("a unit never changed its state"));
    out
}
