//! The steps of the lessons in `lessons/lif-pair`.

use super::estimate::Estimate;
use super::lesson::Lesson;
use super::run::Run;

const SYNCHRONY: &str = "output_synchrony";
const COUNTS: &str = "output_correlation";
const RATE: &str = "rate_hz";
const NO_VOLLEYS: &str = "copy_probability=0";
const LARGE_VOLLEYS: &str = "copy_probability=0.1";

/// How far the synchrony lies above the diagonal.
fn surplus(run: &Run) -> Estimate {
    run.sim(SYNCHRONY) - run.number("shared_fraction")
}

/// The mean number of spikes in a volley, over the number of excitatory inputs.
fn volley_size(run: &Run) -> Estimate {
    run.theory("effective_shared_fraction") * run.number("copy_probability")
}

lessons!(
    coincidence_detection,
    synchronous_input,
    matched_input,
    surplus_synchrony,
    synchrony_peaks,
    weak_correlation,
    kick_response,
    distance_to_threshold
);

fn coincidence_detection(lesson: &Lesson) {
    let [before, none, weak, grid] = lesson.runs("trials=10 duration_s=20");
    let input = "input_correlation";
    none.says("The input is just as correlated").near(
        none.theory(input),
        before.theory(input),
        1e-6,
    );
    none.says("falls to about 0.2")
        .below(none.sim(SYNCHRONY), before.sim(SYNCHRONY))
        .is(none.sim(SYNCHRONY));
    weak.says("The volleys shrink").below(volley_size(&weak), volley_size(&before));
    weak.says("mostly fail").below(weak.sim("volley_response_probability"), 0.5);
    weak.says("the theory no longer holds")
        .holds(weak.theory_fails(SYNCHRONY) && !before.theory_fails(SYNCHRONY));
    weak.says("synchrony falls below 0.4").is_under(weak.sim(SYNCHRONY));
    grid.says("hardly depend on the time step").near(
        grid.sim(SYNCHRONY),
        before.sim(SYNCHRONY),
        0.01,
    );
}

fn synchronous_input(lesson: &Lesson) {
    let [before, weak, wide] =
        lesson.runs("duration_s=20").map(|run| run.at("shared_fraction=0.5"));
    weak.says("the neurons nearly fall silent")
        .below(weak.at(NO_VOLLEYS).sim(RATE), before.at(NO_VOLLEYS).sim(RATE) / 5.0);
    weak.says("they still fire fast")
        .above(weak.at(LARGE_VOLLEYS).sim(RATE), before.at(NO_VOLLEYS).sim(RATE));
    let rise = |point| wide.at(point).sim(SYNCHRONY) - before.at(point).sim(SYNCHRONY);
    wide.says("The lower curves rise")
        .above(rise(NO_VOLLEYS), 0.0)
        .above(rise("copy_probability=0.001"), 0.0);
    wide.says("that of p = 0.1 hardly moves").near(rise(LARGE_VOLLEYS), 0.0, 0.02);
}

fn matched_input(lesson: &Lesson) {
    let [before, unmatched, few] = lesson.runs("").map(|run| run.at("shared_fraction=0.5"));
    for name in ["input_correlation", "free_sd_mv"] {
        let curve = unmatched.over("copy_probability", |run| run.theory(name));
        unmatched
            .says("the correlation and the fluctuations now grow with p")
            .holds(curve.values().is_sorted_by(|a, b| a < b));
    }
    let [before, few] = [before.at(LARGE_VOLLEYS), few.at(LARGE_VOLLEYS)];
    let spikes = |run: &Run| volley_size(run) * run.number("n_inputs");
    few.says("Volleys are smaller").below(spikes(&few), spikes(&before));
    let shared = "effective_shared_fraction";
    few.says("need less correction")
        .above(few.theory(shared), before.theory(shared))
        .below(few.theory(shared), 0.5);
}

fn surplus_synchrony(lesson: &Lesson) {
    let [before, close, wide] = lesson.runs("duration_s=25");
    let early = |run: &Run| surplus(&run.at(LARGE_VOLLEYS).at("shared_fraction=0.75"));
    close
        .says("Smaller volleys are now enough, and the curve crosses the diagonal sooner")
        .above(early(&close), 0.0)
        .below(early(&before), 0.0);
    let rise = |point| {
        let synchrony = |run: &Run| run.at(point).at("shared_fraction=0.8").sim(SYNCHRONY);
        synchrony(&wide) - synchrony(&before)
    };
    wide.says("The lower curves gain the most").above(rise(NO_VOLLEYS), rise(LARGE_VOLLEYS));
}

fn synchrony_peaks(lesson: &Lesson) {
    let [before, fine, wide] =
        lesson.runs("trials=10 duration_s=20").map(|run| run.at("shared_fraction=0.88"));
    let peak = |run: &Run, point| run.at(point).sim_curve("cross_correlation").at(0.0);
    fine.says("The peaks without volleys shrink")
        .below(peak(&fine, NO_VOLLEYS), peak(&before, NO_VOLLEYS));
    fine.says("keep most of their height")
        .above(peak(&fine, LARGE_VOLLEYS), peak(&before, LARGE_VOLLEYS) * 0.9);
    let spread = |run: &Run| peak(run, LARGE_VOLLEYS) - peak(run, NO_VOLLEYS);
    wide.says("fall in the same bin, and the peaks draw closer in height")
        .below(spread(&wide), spread(&before));
}

fn weak_correlation(lesson: &Lesson) {
    let [before, short, far] =
        lesson.runs("").map(|run| run.at(NO_VOLLEYS).at("shared_fraction=0.44"));
    short.says("The dots fall below the theory").below(short.sim(COUNTS), short.theory(COUNTS));
    far.says("fire more slowly").below(far.sim(RATE), before.sim(RATE));
    far.says("pass on less").below(far.sim(COUNTS), before.sim(COUNTS));
}

fn kick_response(lesson: &Lesson) {
    let [before, far, hard] = lesson.runs("trials=10 duration_s=30");
    let extra = |run: &Run, kick| run.at(kick).sim("kick_extra_spikes");
    far.says("Fewer neurons are within reach")
        .below(extra(&far, "kick_mv=3"), extra(&before, "kick_mv=3"));
    let bend = |run: &Run| {
        let extra = |kick| run.at(kick).theory("kick_extra_spikes");
        extra("kick_mv=3") / extra("kick_mv=-3").abs()
    };
    far.says("bends more").above(bend(&far), bend(&before));
    hard.says("No kick can add much more than one spike").below(extra(&hard, "kick_mv=16"), 1.2);
    let down = hard.at("kick_mv=-12");
    let in_a_period = before.at("kick_mv=1").sim(RATE) * down.number("kick_period_ms") / 1000.0;
    hard.says("or remove more than there were")
        .below(down.sim("kick_extra_spikes").abs(), in_a_period);
    hard.says("The parabola knows neither limit")
        .above(hard.at("kick_mv=16").theory("kick_extra_spikes"), 1.2);
}

fn distance_to_threshold(lesson: &Lesson) {
    let [before, large, small] = lesson.runs("duration_s=15");
    for (rest, correlation) in [
        ("rest_mv=8", "shared_fraction=0.8"),
        ("rest_mv=9", "shared_fraction=0.75"),
        ("rest_mv=10", "shared_fraction=0.7"),
        ("rest_mv=11", "shared_fraction=0.65"),
    ] {
        let [before, large] = [&before, &large].map(|run| run.at(rest).at(correlation));
        large.says("Volleys grow").above(volley_size(&large), volley_size(&before));
        large
            .says("every pair crosses the diagonal sooner")
            .above(surplus(&large), 0.0)
            .below(surplus(&before), 0.0);
        for correlation in ["shared_fraction=0.8", "shared_fraction=0.95"] {
            small
                .says("no pair gains synchrony")
                .below(surplus(&small.at(rest).at(correlation)), 0.0);
        }
    }
}
