//! The steps of the lessons in `lessons/oscillator-pair`.

use super::estimate::Estimate;
use super::lesson::Lesson;
use super::run::Run;

const GAIN: &str = "correlation_gain";
const LONG: &str = "long_window_correlation_exact";
const FIRST_ORDER: &str = "count_correlation";
const ALL_ORDERS: &str = "count_correlation_exact";

/// The corners and the middle of the maps.
const DRIVES: [&str; 5] = [
    "omega=0.4 sigma=0.4",
    "omega=0.4 sigma=2.4",
    "omega=1.3 sigma=1.4",
    "omega=2.5 sigma=0.4",
    "omega=2.5 sigma=2.4",
];

/// How far Type I is ahead of Type II in a window, to first order.
fn lead(run: &Run, window: f64) -> Estimate {
    let correlation = |shape| run.at(shape).theory_curve(FIRST_ORDER).at(window);
    correlation("alpha=0") - correlation("alpha=1")
}

lessons!(
    shared_noise,
    type_crossover,
    rate_and_regularity,
    correlation_gain,
    oscillator_transfer,
    response_shape,
    timescale_maps
);

fn shared_noise(lesson: &Lesson) {
    let [before, type_2, strong, own] = lesson.runs("duration=20000 trials=40");
    type_2.says("Advances and delays now cancel over a cycle").near(
        type_2.theory("rate_gain"),
        0.0,
        1e-6,
    );
    type_2
        .says("long windows lose nearly all correlation")
        .below(type_2.theory(LONG), before.theory(LONG) / 10.0);
    let measured = strong.sim_curve(FIRST_ORDER).at(32.0);
    strong
        .says("first-order theory falls far short")
        .below(strong.theory_curve(FIRST_ORDER).at(32.0) + 0.1, measured);
    strong.says("to all orders still fits").near(
        strong.theory_curve(ALL_ORDERS).at(32.0),
        measured,
        0.01,
    );
    let response = own.theory_curve("prc");
    own.says("mostly advances").above(response.max(), response.min().abs() * 2.0);
    own.says("passes on 40%").is(own.theory(GAIN));
}

fn type_crossover(lesson: &Lesson) {
    let [_, regular, noisy, half] = lesson.runs("");
    let type_1 = regular.at("alpha=0");
    regular.says("cross 13 times before Type I stays ahead").is(type_1.theory("crossover_count"));
    let period = 1.0 / type_1.theory("rate").value;
    for shape in regular.along("alpha") {
        let curve = shape.theory_curve(FIRST_ORDER);
        let [before, at, after] = [(0.5, 0.9), (0.9, 1.1), (1.1, 1.5)]
            .map(|(from, to)| curve.within(from * period..to * period));
        regular
            .says("dip at whole periods")
            .below(at.min(), before.max())
            .below(at.min(), after.max());
    }
    let noisy = noisy.at("alpha=0");
    noisy
        .says("The one crossover comes after a third of a mean interval")
        .near(noisy.theory("crossover_count"), 1.0, 0.0)
        .is(noisy.theory("last_crossover_window") * noisy.theory("rate"));
    let half = half.at("alpha=1");
    half.says("Type II keeps about 0.14").is(half.theory(LONG));
    half.says("first order says none").near(half.theory("long_window_correlation"), 0.0, 1e-6);
}

fn rate_and_regularity(lesson: &Lesson) {
    let [before, type_2, slow] = lesson.runs("");
    let cv = |run: &Run, point| run.at(point).theory("cv_isi");
    for drive in DRIVES {
        type_2.says("more regular everywhere").below(cv(&type_2, drive), cv(&before, drive));
    }
    type_2.says("the CV again falls on one curve").near(
        cv(&type_2, "omega=0.4 sigma=0.8"),
        cv(&type_2, "omega=1.6 sigma=1.6"),
        1e-4,
    );
    let [strong, strongest] =
        ["omega=0.02 sigma=1.2", "omega=0.01 sigma=2.4"].map(|at| cv(&slow, at));
    slow.says("levels off").near(strongest, strong, 0.02);
    slow.says("just below 1/√3 = 0.577").is_under(strongest).near(strongest, 0.577, 0.005);
}

fn correlation_gain(lesson: &Lesson) {
    let [_, between, weak] = lesson.runs("");
    for drive in DRIVES {
        let gain = between.at(drive).over("alpha", |run| run.theory(GAIN));
        between
            .says("The nearer the curve is to Type II, the lower the gain")
            .below(gain.at(0.5), gain.at(0.25))
            .below(gain.at(0.75), gain.at(0.5));
    }
    for shape in weak.along("alpha") {
        let gain = |drive| shape.at(drive).theory(GAIN);
        weak.says("Each map turns flat: the shape of the response curve alone sets the gain").near(
            gain("omega=0.4 sigma=0.25"),
            gain("omega=2.5 sigma=0.05"),
            0.01,
        );
    }
}

fn oscillator_transfer(lesson: &Lesson) {
    let [before, long, identical] = lesson.runs("");
    let share = |run: &Run, window| {
        let regular = run.at("omega=2.5 alpha=0 input_correlation=0.1");
        regular.theory_curve(ALL_ORDERS).at(window) / regular.theory("long_window_correlation")
    };
    long.says("now comes close to its dashed line")
        .above(share(&long, 256.0), share(&before, 32.0))
        .near(share(&long, 256.0), 1.0, 0.2);
    let ends = identical.shortened("duration=2000 trials=10").at("input_correlation=1");
    for end in ends.along("omega").iter().flat_map(|drive| drive.along("alpha")) {
        identical.says("Every curve ends at 1").near(
            end.sim_curve(FIRST_ORDER).at(32.0),
            1.0,
            0.02,
        );
    }
}

fn response_shape(lesson: &Lesson) {
    let [before, fast, slow] = lesson.runs("");
    let [now, then] = [fast.at("alpha=0.5 sigma=2"), before.at("alpha=0.5 sigma=1")];
    let noise = |run: &Run| run.theory("relative_noise");
    fast.says("halves the relative noise").is(noise(&now) / noise(&before.at("alpha=0.5 sigma=2")));
    fast.says("σ = 2 now acts as σ = 1 did").near(now.theory(GAIN), then.theory(GAIN), 1e-6);
    let loss = |run: &Run, shape| {
        let gain = |noise| run.at(shape).at(noise).theory(GAIN);
        gain("sigma=0.2") - gain("sigma=3")
    };
    slow.says("takes far more from the mixed shapes")
        .above(loss(&slow, "alpha=0.25"), loss(&before, "alpha=0.25") * 1.5);
    slow.says("still little from Type I").near(loss(&slow, "alpha=0"), 0.0, 0.05);
}

fn timescale_maps(lesson: &Lesson) {
    let [before, strong, between] = lesson.runs("");
    let clarity = |run: &Run| {
        let correlation = run.at("alpha=0 omega=1 sigma=1").sim_curve(FIRST_ORDER).at(4.0);
        correlation / correlation.error
    };
    strong
        .says("The same patterns stand out more clearly")
        .above(clarity(&strong), clarity(&before));
    let [noisy, quiet] = ["omega=1 sigma=2.4", "omega=1 sigma=0.4"].map(|drive| between.at(drive));
    between.says("Type I takes the lead under strong noise first").above(lead(&noisy, 2.0), 0.0);
    between
        .says("under weak noise last")
        .below(lead(&quiet, 2.0), 0.0)
        .below(lead(&quiet, 8.0), 0.0);
}
