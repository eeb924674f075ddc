//! The steps of the lessons in `lessons/gamma-motifs`.

use serde_json::json;

use super::estimate::{Curve, Estimate};
use super::lesson::Lesson;
use super::run::Run;

const PEAK: &str = "pair_peak_correlation";
const CHANCE: &str = "pair_chance_correlation";
const LAG: &str = "response_time_ms";
const SHORT: &str = "trials=10 duration_s=3";

/// The highest power of the leader from the gamma band up.
fn gamma_power(run: &Run) -> Estimate {
    run.sim_curve("power_spectrum_hz").within(30.0..).max()
}

/// Each network's peak correlation of population 3 with a source, averaged.
fn follows(run: &Run, source: u32) -> Estimate {
    let trials = run.changed(&json!({"all_pairs": true})).sim_rows("all_peaks_by_trial");
    Estimate::mean_of(trials.iter().map(|pairs| pairs.at(f64::from(3 * source)).value))
}

/// The share of the networks and of the smaller samples that find a lag within 1 ms of 4 ms.
fn finds_the_lag(run: &Run) -> Estimate {
    let share = |lags: &Curve| {
        let hits: Vec<_> =
            lags.within(..=30.0).values().map(|lag| (lag - 4.0).abs() <= 1.0).collect();
        hits.iter().filter(|&&hit| hit).count() as f64 / hits.len() as f64
    };
    Estimate::mean_of(run.sim_rows("sample_response_by_trial_ms").iter().map(share))
}

lessons!(
    gamma_response,
    gamma_rhythm,
    gamma_drive,
    gamma_regimes,
    source_synchrony,
    sample_size,
    gamma_chain,
    two_sources,
    source_switching,
    gamma_feedback,
    faster_feedback,
    two_paths,
    gamma_ring
);

fn gamma_response(lesson: &Lesson) {
    let [before, cut, slow, sharp] = lesson.runs(SHORT);
    for spectrum in cut.sim_rows("power_spectra_hz") {
        cut.says("Both rhythms go on").above(spectrum.at(60.0), spectrum.at(20.0) * 2.0);
    }
    cut.says("falls to the level of chance").below(cut.sim(PEAK), before.sim(PEAK)).near(
        cut.sim(PEAK),
        cut.sim(CHANCE),
        0.02,
    );
    slow.says("moves about 4 ms to the right").is(slow.sim(LAG) - before.sim(LAG));
    slow.says("keeps its height").near(slow.sim(PEAK), before.sim(PEAK), 0.035);
    sharp
        .says("Sharper events")
        .above(sharp.sim("leader_ssi_quotient"), before.sim("leader_ssi_quotient"));
    sharp.says("rises to about 0.5").above(sharp.sim(PEAK), before.sim(PEAK)).is(sharp.sim(PEAK));
}

fn gamma_rhythm(lesson: &Lesson) {
    let [before, slow, reliable] = lesson.runs(SHORT);
    let ratio = |run: &Run, name| run.sim(name) / before.sim(name);
    slow.says("cuts each event short").below(ratio(&slow, "event_size_percent"), 1.0);
    slow.says("falls to about 0.1 of its height").is(gamma_power(&slow) / gamma_power(&before));
    reliable.says("The rate falls to under half").is_under(ratio(&reliable, "leader_rate_hz"));
    reliable.says("sharper").above(ratio(&reliable, "leader_ssi_quotient"), 1.0);
    reliable.says("slower events").below(ratio(&reliable, "peak_frequency_hz"), 1.0);
}

fn gamma_drive(lesson: &Lesson) {
    let [before, quiet, hard] = lesson.runs(SHORT);
    let drop = |drive, name| {
        let rate = |run: &Run| run.at(drive).sim_curve(name).at(1.0);
        Estimate::from(1.0) - rate(&quiet) / rate(&before)
    };
    quiet.says("the excitatory rate drops by a quarter").is(drop("drive=1", "rate_e_hz"));
    quiet.says("the inhibitory by half").is(drop("drive=1", "rate_i_hz"));
    for name in ["rate_e_hz", "rate_i_hz"] {
        quiet.says("The driven rates hardly move").near(drop("drive=2.25", name), 0.0, 0.1);
        let rate = |drive| hard.at(drive).sim_curve(name).at(1.0);
        hard.says("The rates go on rising").above(rate("drive=3.2"), rate("drive=2.25"));
    }
    hard.says("the gamma peak fades again")
        .below(gamma_power(&hard.at("drive=3.2")), gamma_power(&hard.at("drive=2.25")));
}

fn gamma_regimes(lesson: &Lesson) {
    let [before, recipe, slow] = lesson.runs("");
    let of = |run: &Run, name, population| run.sim_curve(name).at(population);
    let slowest_peak = |run: &Run| run.sim_rows("power_spectra_hz")[1].peak().0;
    recipe
        .says("Without more inhibition, the second population fires in huge, slow bursts")
        .above(of(&recipe, "ssi", 2.0), of(&before, "ssi", 2.0) * 3.0)
        .below(slowest_peak(&recipe), slowest_peak(&before));
    recipe
        .says("its rate climbs")
        .above(of(&recipe, "rate_e_hz", 2.0), of(&before, "rate_e_hz", 2.0));
    let extra = |run| of(run, "ssi_quotient", 3.0) - of(run, "ssi_quotient", 1.0);
    slow.says("It loses most of its extra synchrony").below(extra(&slow), extra(&before) / 2.0);
}

fn source_synchrony(lesson: &Lesson) {
    let [before, cycle, target] = lesson.runs("duration_s=4");
    let [normal, sharp] = ["populations[0]=normal", "populations[0]=very_synched"];
    let usual =
        |run: &Run, source, name| run.at("edges[0].connectivity=0.075").at(source).sim(name);
    cycle.says("A window of 16 ms").is(cycle.number("window_ms"));
    cycle
        .says("A normal source loses much of its correlation")
        .below(usual(&cycle, normal, PEAK), usual(&before, normal, PEAK) * 0.75);
    cycle.says("still show").above(usual(&cycle, sharp, PEAK), usual(&cycle, normal, PEAK));
    target
        .says("follows a normal source less well")
        .below(usual(&target, normal, PEAK), usual(&before, normal, PEAK));
    let rate = |point| target.at(normal).at(point).sim("follower_rate_hz");
    target
        .says("its rate climbs")
        .above(rate("edges[0].connectivity=0.2"), rate("edges[0].connectivity=0"));
}

fn sample_size(lesson: &Lesson) {
    let [before, long, cut] = lesson.runs("");
    let few = |run: &Run, name| run.sim_curve(name).at(3.0);
    let chance = "sample_chance_correlation";
    long.says("Chance falls").below(few(&long, chance), few(&before, chance));
    let single = |run: &Run| run.sim_curve("sample_correlation").at(1.0);
    long.says("the false peak of the smallest samples").below(single(&long), single(&before));
    long.says("Large samples keep their correlation").near(long.sim(PEAK), before.sim(PEAK), 0.035);
    let cut = cut.shortened(SHORT);
    cut.says("Every sample still has a peak").above(cut.sim_curve("sample_correlation").min(), 0.0);
    cut.says("at the level of chance").near(
        few(&cut, "sample_correlation"),
        few(&cut, chance),
        0.01,
    );
    cut.says("at any lag").below(finds_the_lag(&cut), 0.5);
}

fn gamma_chain(lesson: &Lesson) {
    let [before, sharp, strong] = lesson.runs("duration_s=4");
    let gain =
        |k| sharp.sim_curve("peak_correlation").at(k) - before.sim_curve("peak_correlation").at(k);
    sharp.says("The second population follows much better").above(gain(2.0), 0.05);
    sharp.says("little of the gain reaches the third").below(gain(3.0), gain(2.0));
    let synchrony = strong.shortened("trials=6 duration_s=2").sim_curve("ssi");
    strong
        .says("Synchrony builds from layer to layer")
        .above(synchrony.at(3.0), synchrony.at(1.0))
        .above(synchrony.at(5.0), synchrony.at(3.0));
    strong.says("the last fires in huge bursts").above(synchrony.at(5.0), synchrony.at(1.0) * 3.0);
}

fn two_sources(lesson: &Lesson) {
    let [before, strong, cut] = lesson.runs("trials=10");
    for second in ["populations[1]=normal", "populations[1]=synched"] {
        let [before, strong, cut] = [&before, &strong, &cut].map(|run| run.at(second));
        strong
            .says("both clouds move to the right")
            .above(follows(&strong, 1), follows(&before, 1));
        strong.says("and down").below(follows(&strong, 2), follows(&before, 2));
        cut.says("The clouds merge: a little above 0.3")
            .is_over(follows(&cut, 1))
            .below(follows(&cut, 1), 0.45);
        cut.says("chance with the second").near(follows(&cut, 2), cut.sim(CHANCE), 0.03);
    }
}

fn source_switching(lesson: &Lesson) {
    let [_, cut, weak] = lesson.runs("duration_s=3");
    cut.says("The target keeps to the first").above(follows(&cut, 1), follows(&cut, 2) * 2.0);
    weak.says("keeps mostly to the second").above(follows(&weak, 2), follows(&weak, 1) * 1.5);
}

fn gamma_feedback(lesson: &Lesson) {
    let [_, late, soon] = lesson.runs("");
    let [none, strong] = ["edges[1].connectivity=0", "edges[1].connectivity=0.075"];
    late.says("feedback raises the correlation")
        .above(late.at(strong).sim(PEAK), late.at(none).sim(PEAK));
    soon.says("fire together, with no lag").near(soon.at(strong).sim(LAG), 0.0, 0.5);
    soon.says("more correlated than without it")
        .above(soon.at(strong).sim(PEAK), soon.at(none).sim(PEAK));
}

fn faster_feedback(lesson: &Lesson) {
    let [_, short, long] = lesson.runs("");
    let looped = |scale, name| short.at("edges[1].connectivity=0.075").at(scale).sim(name);
    let [shortest, half] = ["edge_delay_scale=0.3", "edge_delay_scale=0.5"];
    short.says("The correlation rises again").above(looped(shortest, PEAK), looped(half, PEAK));
    short.says("some networks run away").above(looped(shortest, "runaway_trials"), 0.0);
    let open = |scale| long.at("edges[1].connectivity=0").at(scale).sim(PEAK);
    long.says("The correlation fades even without feedback, as the input now reaches the inhibitory cells well before").below(open("edge_delay_scale=2"), open("edge_delay_scale=1"));
}

fn two_paths(lesson: &Lesson) {
    let [_, slow, cut] = lesson.runs("");
    let one_path = |run: &Run| run.sim_curve("peak_correlation").at(2.0);
    slow.says("the peak rises above that of one path").above(slow.sim(PEAK), one_path(&slow));
    cut.says("half the correlation, at 8 ms").is(cut.sim(PEAK) / one_path(&cut)).is(cut.sim(LAG));
}

fn gamma_ring(lesson: &Lesson) {
    let [before, neighbours, slow] = lesson.runs("duration_s=3");
    let peak = |run: &Run, steps: usize| run.sim_rows("distance_correlations")[steps - 1].max();
    neighbours.says("Neighbours gain").above(peak(&neighbours, 1), peak(&before, 1));
    neighbours
        .says("pairs two steps apart fall to about chance")
        .below(peak(&neighbours, 2), peak(&before, 2))
        .below(peak(&neighbours, 2), neighbours.sim(CHANCE) * 1.5);
    slow.says("their correlation grows").above(peak(&slow, 1), peak(&before, 1));
}
