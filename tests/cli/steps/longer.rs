//! The last step of a lesson, which runs it for longer. It is too long to take here, so its words
//! are held to the square-root law, and each model to that law on short runs.

use serde_json::json;

use super::claim::Outcome;
use super::estimate::Curve;
use super::lesson::{self, Lesson};
use super::words;

#[test]
fn a_longer_run_promises_what_the_square_root_law_gives() {
    let mut faults = Vec::new();
    for lesson in lesson::all() {
        let Some(set) = lesson.fields["longer"]["set"].as_object() else { continue };
        let growth = set.iter().map(|(name, n)| n.as_f64().unwrap() / lesson.start().number(name));
        let errors = 1.0 / growth.product::<f64>().sqrt();
        let text = lesson.fields["longer"]["outcome"].as_str().unwrap_or_default();
        let outcome = Outcome::new(lesson.id.clone(), text);
        let claim = outcome.says(text);
        claim.below(errors, 1.0);
        for _ in words::numbers(text) {
            claim.is(errors);
        }
        faults.extend(outcome.faults());
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn errors_fall_to_a_third_in_a_run_nine_times_as_long() {
    let mut faults = Vec::new();
    for (id, quantity, name, length, others) in [
        ("inhibition-lags", "covariance_ei_hz2", "duration_s", 1.0, ""),
        ("driven-network", "covariance_e_e_cycle", "duration_s", 1.0, "trials=10"),
        ("means-and-fluctuations", "covariance", "realisations", 400.0, ""),
        ("threshold-units", "input_density", "duration", 100_000.0, ""),
        ("coincidence-detection", "after_volley_mean_mv", "duration_s", 5.0, "trials=20"),
        ("shared-noise", "count_correlation", "duration", 4000.0, "trials=40"),
        ("gamma-rhythm", "power_spectrum_hz", "trials", 25.0, "duration_s=0.5"),
    ] {
        let lesson = Lesson::open(id);
        let [short, long] = [1.0, 9.0].map(|factor| {
            let run = lesson.start().shortened(others);
            let Curve(samples) = run.changed(&json!({name: factor * length})).sim_curve(quantity);
            samples.iter().map(|sample| sample.1.error).filter(|e| e.is_finite()).sum::<f64>()
        });
        let outcome = Outcome::new(id.into(), "a third");
        outcome.says("a third").is(long / short);
        faults.extend(outcome.faults());
    }
    assert_eq!(faults, [""; 0]);
}
