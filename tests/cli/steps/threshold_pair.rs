//! The steps of the lessons in `lessons/threshold-pair`.

use super::estimate::Estimate;
use super::lesson::Lesson;
use super::run::Run;

const OUTPUT: &str = "output_correlation";

/// The share of the bins in which just one unit is active.
fn strips(run: &Run) -> Estimate {
    (run.sim("activity") - run.sim("joint_activity")) * 2.0
}

/// The spread of the joint density across the diagonal, over that along it.
fn width(run: &Run) -> f64 {
    let rows = run.sim_rows("joint_input_density");
    let spread = |sign: f64| {
        let mut sum = 0.0;
        for (row, (y, _)) in rows.iter().zip(&rows[0].0) {
            let square = |x: f64| (x + sign * y) * (x + sign * y);
            sum += row.0.iter().map(|(x, density)| density.value * square(*x)).sum::<f64>();
        }
        sum.sqrt()
    };
    spread(-1.0) / spread(1.0)
}

lessons!(threshold_units, joint_inputs, threshold_transfer);

fn threshold_units(lesson: &Lesson) {
    let [before, gaussian, weak] = lesson.runs("");
    gaussian
        .says("The same input correlation now comes out as 0.51")
        .near(gaussian.number("input_correlation"), before.number("input_correlation"), 0.0)
        .is(gaussian.theory(OUTPUT));
    weak.says("the gain is lost").below(weak.sim(OUTPUT), weak.number("input_correlation"));
}

fn joint_inputs(lesson: &Lesson) {
    let [before, small, extremes] = lesson.runs("");
    for point in ["input_correlation=0.8", "input_correlation=0.2"] {
        let [before, small] = [&before, &small].map(|r| r.at(point).at("synchronous_input=true"));
        small
            .says("The noise shrinks")
            .below(small.theory("gaussian_sd"), before.theory("gaussian_sd"));
        small.says("fewer bins fall in the strips").below(strips(&small), strips(&before));
    }
    let cloud = extremes.at("synchronous_input=false input_correlation=0.99");
    extremes.says("At 0.99 the Gaussian cloud is nearly a line").below(width(&cloud), 0.1);
    let none = extremes.at("synchronous_input=true input_correlation=0");
    extremes.says("at 0 there are no volleys left").near(
        none.theory("volley_probability"),
        0.0,
        0.0,
    );
}

fn threshold_transfer(lesson: &Lesson) {
    let [before, small, rare] = lesson.runs("");
    let weak = "synchronous_input=true input_correlation=0.1";
    let noise = |run: &Run| run.at(weak).theory("gaussian_sd");
    small.says("The private noise shrinks").below(noise(&small), noise(&before));
    small
        .says("above the diagonal even at weak correlation")
        .above(small.at(weak).sim(OUTPUT), 0.1);
    for point in ["input_correlation=0.2", "input_correlation=0.5", "input_correlation=0.8"] {
        let gain =
            |kind| rare.at(point).at(kind).sim(OUTPUT) - before.at(point).at(kind).sim(OUTPUT);
        rare.says("Gaussian input passes on even less").below(gain("synchronous_input=false"), 0.0);
        rare.says("volleys more").above(gain("synchronous_input=true"), 0.0);
    }
}
