//! The steps of the lessons in `lessons/primer`.

use super::estimate::Estimate;
use super::lesson::Lesson;
use super::run::Run;

const RATE: &str = "rate_hz";
const COVARIANCE: &str = "covariance_hz2";

lessons!(
    spike_raster,
    correlogram,
    shared_input,
    counting_window,
    rhythm_or_fluctuation,
    fourier_mode
);

fn covariance(run: &Run, lag: f64) -> Estimate {
    run.sim_curve(COVARIANCE).at(lag)
}

/// The root mean square of a covariance over its standard errors, from lag 0 up.
fn scatter(run: &Run) -> f64 {
    let half = run.sim_curve(COVARIANCE).within(0.0..).0;
    let squares: f64 = half.iter().map(|(_, c)| (c.value / c.error) * (c.value / c.error)).sum();
    (squares / half.len() as f64).sqrt()
}

fn spike_raster(lesson: &Lesson) {
    let [before, strong, steady, pulsed] = lesson.runs("");
    strong.says("The firing rate doubles").is(strong.sim(RATE) / before.sim(RATE));
    steady.says("more even").below(steady.sim("fano_factor"), before.sim("fano_factor"));
    pulsed
        .says("Vertical stripes appear")
        .above(pulsed.sim_curve("impulse_response_hz").max(), before.sim(RATE));
}

fn correlogram(lesson: &Lesson) {
    let [before, none, all] = lesson.runs("");
    none.says("The peak vanishes, and the bars scatter about the level of chance")
        .above(covariance(&before, 0.0), 400.0)
        .holds(scatter(&none) < 2.0);
    let [first, second] = ["spike_times_1_ms", "spike_times_2_ms"].map(|name| all.sim_curve(name));
    all.says("The two trains are the same")
        .holds(first.0.len() > 100 && first.values().eq(second.values()));
    all.says("The bars beside it lie below chance").below(covariance(&all, 5.0), 0.0);
}

fn shared_input(lesson: &Lesson) {
    let [before, more, none, short] = lesson.runs("");
    // As a difference, whose error is exact where that of a ratio is not.
    more.says("The peak more than doubles")
        .above(covariance(&more, 0.0), covariance(&before, 0.0) * 2.0);
    for run in [&before, &more] {
        more.says("the rate stays at 20 Hz").is(run.sim(RATE));
    }
    none.says("The peak vanishes").near(covariance(&none, 0.0), 0.0, 50.0);
    none.says("miss the zero line a little, by about an error bar")
        .holds((0.5..2.0).contains(&scatter(&none)));
    let [long, brief] = [&before, &short].map(|run| run.sim_curve(COVARIANCE).within(0.0..).0);
    let ratios = brief.iter().zip(&long).map(|(a, b)| a.1.error / b.1.error);
    short.says("about four times as long").is(Estimate::mean_of(ratios));
}

fn counting_window(lesson: &Lesson) {
    let [before, more, volleys] = lesson.runs("");
    let at =
        |run: &Run, ms: u32| run.at(&format!("count_window_ms={ms}")).sim("output_correlation");
    for ms in [1, 3, 10, 30, 100, 300] {
        more.says("Every dot rises").above(at(&more, ms), at(&before, ms));
    }
    more.says("less than half").is_under(at(&more, 1) / at(&more, 300));
    let gain = |ms| at(&volleys, ms) - at(&more, ms);
    volleys.says("The short windows gain most").above(gain(1), gain(300));
    volleys.says("nearly flat").near(at(&volleys, 1), at(&volleys, 300), 0.05);
}

fn rhythm_or_fluctuation(lesson: &Lesson) {
    let [rhythm, shared, both] = lesson.runs("");
    let at = |run: &Run, lag| run.sim_curve("cross_correlation").at(lag);
    shared.says("Only the middle peak stays").above(at(&shared, 0.0), 0.05);
    both.says("The middle peak grows").above(at(&both, 0.0), at(&rhythm, 0.0));
    for lag in [50.0, 100.0] {
        shared.says("the others vanish").above(at(&rhythm, lag), 0.05).near(
            at(&shared, lag),
            0.0,
            0.01,
        );
        both.says("the others stay as they were").near(at(&both, lag), at(&rhythm, lag), 0.01);
    }
}

fn fourier_mode(lesson: &Lesson) {
    let [before, weak, fast] = lesson.runs("");
    let amplitude = |run: &Run, mode| run.sim_curve("activity_e_amplitude").at(mode);
    let ratio = |run: &Run, mode| amplitude(run, mode) / amplitude(&before, mode);
    weak.says("The first mode falls to a quarter").is(ratio(&weak, 1.0));
    weak.says("less than a tenth").is_under(ratio(&weak, 2.0));
    fast.says("falls to a third").is(ratio(&fast, 1.0));
    let phase = |run: &Run| run.sim_curve("activity_e_phase_rad").at(1.0);
    fast.says("peaks later").below(phase(&fast), phase(&before));
}
