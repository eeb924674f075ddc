//! The steps of the lessons in `lessons/lif-circuit`.

use super::estimate::{Curve, Estimate};
use super::lesson::Lesson;
use super::run::Run;

const EE: &str = "covariance_e_e_hz2";
const GROWTH: &str = "pole_real_per_s";
const FREQUENCY: &str = "pole_frequency_hz";

/// The covariance of two excitatory neurons at zero lag.
fn peak(run: &Run) -> Estimate {
    run.sim_curve(EE).at(0.0)
}

fn predicted_peak(run: &Run) -> Estimate {
    run.theory_curve(EE).at(0.0)
}

lessons!(
    nothing_fitted,
    spread_delays,
    inhibition_decorrelates,
    paradoxical_inhibition,
    microcircuit
);

fn nothing_fitted(lesson: &Lesson) {
    let [before, short, fast, long] = lesson.runs("duration_s=5");
    let resonances = |run: &Run| run.theory_curve(GROWTH).0.len();
    short.says("The ringing stops").holds(resonances(&short) == 0 && resonances(&before) > 0);
    short.says("the peak halves").is(peak(&short) / peak(&before));
    let short = lesson.runs::<4>("duration_s=10")[1].clone();
    short.says("within 10%").is_under((predicted_peak(&short) / peak(&short) - 1.0).abs());

    let frequency = |run: &Run| run.theory_curve(FREQUENCY).at(0.0);
    fast.says("The peak grows").above(peak(&fast), peak(&before));
    fast.says("the ringing is faster").above(frequency(&fast), frequency(&before));
    fast.says("The theory follows").near(predicted_peak(&fast) / peak(&fast), 1.0, 0.1);

    // The share of the peak that is left two periods later.
    let left = |curve: Curve| curve.within(30.0..45.0).max() / curve.at(0.0);
    long.says("rings for too long, and says so")
        .holds(left(long.theory_curve(EE)).value > left(long.sim_curve(EE)).value)
        .holds(long.theory_fails(EE) && !before.theory_fails(EE));
}

fn spread_delays(lesson: &Lesson) {
    let [before, weights, long] = lesson.runs("duration_s=3");
    let [equal, widest] = ["delay_spread=0", "delay_spread=0.5"];
    weights
        .says("the rhythm stays")
        .above(peak(&weights.at(equal)), peak(&before.at(widest)) * 3.0)
        .near(predicted_peak(&weights.at(equal)) / predicted_peak(&before.at(equal)), 1.0, 0.2);
    long.says("grows by itself, at 37 Hz")
        .above(long.at(equal).theory_curve(GROWTH).max(), 0.0)
        .is(long.at(equal).theory_curve(FREQUENCY).at(0.0));
    long.says("still stops it")
        .below(long.at(widest).theory_curve(GROWTH).max(), 0.0)
        .below(peak(&long.at(widest)) * 5.0, peak(&long.at(equal)));
}

fn inhibition_decorrelates(lesson: &Lesson) {
    const WEIGHT: &str = "weights_mv[0][1]";
    let [before, short, driven] = lesson.runs("duration_s=1");
    let correlation = |run: &Run| run.theory("correlation_e_e");
    for (short, before) in short.along(WEIGHT).iter().zip(before.along(WEIGHT)) {
        let change = (correlation(short) / correlation(&before) - 1.0).abs();
        short.says("move by under 5%").is_under(change);
    }
    let [driven, before] = [driven, before].map(|run| run.at("weights_mv[0][1]=-0.6"));
    let (hz, power) = driven.sim_curve("spectrum_e_hz").peak();
    let usual = before.sim_curve("spectrum_e_hz").max();
    driven.says("−0.6 mV a rhythm appears").above(power, usual * 3.0);
    driven.says("over three times").is_over(Estimate::from(hz) / driven.sim("rate_e_hz"));
}

fn paradoxical_inhibition(lesson: &Lesson) {
    let runs: [Run; 3] = lesson.runs("duration_s=10");
    let [before, silenced, vip] =
        runs.map(|run| ["dc_mv[1]=3.3", "dc_mv[1]=4.3"].map(|at| run.at(at)));
    let pv = |run: &Run| run.theory("rate_pv_hz");
    let fall = |[low, high]: &[Run; 2]| low.sim("rate_pv_hz") - high.sim("rate_pv_hz");
    silenced[0]
        .says("is gone: the drive now raises pv from 8.9 to 10.5 Hz")
        .is(pv(&silenced[0]))
        .is(pv(&silenced[1]))
        .below(fall(&silenced), 0.0)
        .above(pv(&before[0]), pv(&before[1]));
    let change = |name| vip[0].sim(name) / before[0].sim(name);
    vip[0]
        .says("som halves and e nearly doubles")
        .is(change("rate_som_hz"))
        .is(change("rate_e_hz"));
    vip[0]
        .says("stronger: pv falls from 19 to 15 Hz")
        .is(pv(&vip[0]))
        .is(pv(&vip[1]))
        .above(fall(&vip), fall(&before));
}

fn microcircuit(lesson: &Lesson) {
    let [before, steady, alike] = lesson.runs("");
    for name in ["l23e", "l23i", "l4e", "l4i", "l5e", "l5i", "l6e", "l6i"] {
        let rate = |run: &Run| run.theory(&format!("rate_{name}_hz"));
        let change = (rate(&steady) / rate(&before) - 1.0).abs();
        steady.says("no rate moves by more than 6%").is_under(change);
    }
    let (growth, frequency) = (alike.theory_curve(GROWTH), alike.theory_curve(FREQUENCY));
    alike
        .says("both rhythms now grow, near 94 and 380 Hz")
        .above(growth.at(1.0), 0.0)
        .is(frequency.at(0.0))
        .is(frequency.at(1.0));
}
