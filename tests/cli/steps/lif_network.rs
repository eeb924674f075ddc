//! The steps of the lessons in `lessons/lif-network`.

use super::estimate::{Curve, Estimate};
use super::lesson::Lesson;
use super::run::Run;

const EE: &str = "covariance_ee_hz2";
const SHORT: &str = "duration_s=4";

/// The growth rate and the frequency of the mode that lasts longest.
fn slowest_mode(run: &Run) -> (Estimate, Estimate) {
    let (branch, growth) = run.theory_curve("pole_real_per_s").peak();
    (growth, run.theory_curve("pole_frequency_hz").at(branch).abs())
}

/// The covariance of two excitatory neurons at zero lag.
fn peak(run: &Run) -> Estimate {
    run.sim_curve(EE).at(0.0)
}

/// The part of a curve that swings at `hz`. Its bins must have independent errors.
fn ripple(curve: &Curve, hz: f64) -> Estimate {
    let cosine = |ms: f64| libm::cos(std::f64::consts::TAU * hz * ms / 1000.0);
    let terms = curve.0.iter().map(|&(ms, sample)| sample * cosine(ms));
    terms.fold(Estimate::from(0.0), |sum, term| sum + term) * (2.0 / curve.0.len() as f64)
}

lessons!(
    inhibition_lags,
    same_input,
    impulse_response,
    autocovariance,
    network_size,
    delay_oscillations,
    current_cancellation
);

fn inhibition_lags(lesson: &Lesson) {
    let [before, short, long, hopf] = lesson.runs(SHORT);
    short
        .says("fall onto the real axis and the ringing stops")
        .near(slowest_mode(&short).1, 0.0, 1e-9)
        .above(slowest_mode(&before).1, 0.0);
    long.says("rings for longer").above(slowest_mode(&long).0, slowest_mode(&before).0);
    let long = lesson.runs::<4>("duration_s=10")[2].clone();
    long.says("the paper's theory starts to overshoot")
        .above(long.theory_curve(EE).at(0.0), peak(&long));
    hopf.says("Stripes fill the raster").above(peak(&hopf), peak(&before) * 3.0);
    hopf.says("the paper's theory gives out")
        .holds(hopf.theory_fails(EE) && !before.theory_fails(EE));
}

fn same_input(lesson: &Lesson) {
    let [before, later, cut] = lesson.runs("duration_s=2");
    let parting = |run: &Run| {
        let Curve(gap) = run.theory_curve("covariance_ee_minus_ii_hz2").within(0.0..);
        gap.iter().find(|sample| sample.1.value.abs() > 1e-9).unwrap().0
    };
    later.says("stay together for twice as long").is(parting(&later) / parting(&before));
    cut.says("only noise is left").near(
        peak(&cut),
        0.0,
        before.theory_curve(EE).at(0.0).value / 10.0,
    );
}

fn impulse_response(lesson: &Lesson) {
    let [before, fast, low] = lesson.runs("duration_s=2").map(|run| run.at("impulse_mv=3"));
    let height = |run: &Run| run.sim_curve("impulse_response_hz").max();
    fast.says("taller").above(height(&fast), height(&before));
    fast.says("shorter, so the old τ_{e} no longer fits")
        .below(fast.sim("fitted_tau_e_ms"), before.sim("fitted_tau_e_ms"))
        .below(fast.sim("fitted_tau_e_ms"), fast.number("tau_e_ms"));
    low.says("Fewer neurons are near threshold").below(low.sim("rate_hz"), before.sim("rate_hz"));
    low.says("adds fewer spikes").below(low.sim("impulse_gain"), before.sim("impulse_gain"));
}

fn autocovariance(lesson: &Lesson) {
    let [before, close, rhythm] = lesson.runs(SHORT);
    let own = |run: &Run| run.sim_curve("autocovariance_hz2");
    close.says("fires again sooner").above(own(&close).at(8.0), own(&before).at(8.0));
    close.says("the Fano factor rises").above(close.sim("fano_factor"), before.sim("fano_factor"));
    let hz = slowest_mode(&rhythm).1.value;
    let late = |run: &Run| ripple(&own(run).within(30.0..50.0), hz).abs();
    rhythm.says("appears as a ripple").above(late(&rhythm), late(&before));
}

fn network_size(lesson: &Lesson) {
    let [before, balanced, short] = lesson.runs("").map(|run| run.at("n_excitatory=4000"));
    let correlation = |run: &Run| run.theory("correlation_ee");
    balanced.says("With g = 4 nothing damps the shared input").near(
        balanced.theory("feedback"),
        0.0,
        0.1,
    );
    balanced.says("more than double").is_over(correlation(&balanced) / correlation(&before));
    let flank = |run: &Run| run.theory_curve("covariance_ii_hz2").at(2.5);
    short.says("The shape changes").below(flank(&short), flank(&before) / 2.0);
    short.says("its integral does not").near(correlation(&short), correlation(&before), 1e-12);
}

fn delay_oscillations(lesson: &Lesson) {
    let [_, weak, past, paper] = lesson.runs(SHORT);
    let weak = weak.at("delay_ms=5");
    weak.says("With the feedback L above −1").is_over(weak.theory("feedback"));
    weak.says("still rings").above(slowest_mode(&weak).1, 0.0);
    weak.says("no delay makes it oscillate").holds(weak.theory("hopf_delay_ms").value.is_nan());
    past.says("diverges near 6.2 ms").is(past.at("delay_ms=6").theory("hopf_delay_ms"));
    let peaks = past.over("delay_ms", peak);
    past.says("the simulation grows smoothly through it")
        .above(peaks.at(7.0), peaks.at(6.0))
        .above(peaks.at(8.0), peaks.at(7.0))
        .below(peaks.at(6.5), peaks.at(6.0) * 2.0);
    let paper = paper.at("delay_ms=3");
    paper.says("L = −1.6516").is(paper.theory("feedback"));
    paper
        .says("moves the two lines to the paper's 0.753 and 6.88 ms")
        .is(paper.theory("ringing_delay_ms"))
        .is(paper.theory("hopf_delay_ms"));
}

fn current_cancellation(lesson: &Lesson) {
    let [before, strong, late] = lesson.runs("duration_s=10");
    let inhibitory = |run: &Run| run.sim_curve("current_covariance_ii_mv2");
    strong.says("nearly triples").is(inhibitory(&strong).max() / inhibitory(&before).max());
    strong.says("the flanks deepen").below(inhibitory(&strong).min(), inhibitory(&before).min());
    let flank = |run: &Run| run.sim_curve("current_covariance_ei_mv2").max();
    late.says("gain tall positive flanks").above(flank(&late), flank(&before) * 2.0);
}
