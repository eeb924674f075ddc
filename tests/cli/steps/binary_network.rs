//! The steps of the lessons in `lessons/binary-network`.

use super::estimate::{Curve, Estimate};
use super::lesson::Lesson;
use super::run::Run;

const FREQUENCY: &str = "drive_frequency_hz";

/// A harmonic of a signal such as `moments_activity_e`, in theory.
fn swing(run: &Run, signal: &str, harmonic: f64) -> Estimate {
    run.theory_curve(&format!("{signal}_amplitude")).at(harmonic)
}

/// The first harmonic in linear theory, against the frequency of the drive.
fn response(run: &Run, signal: &str) -> Curve {
    run.over(FREQUENCY, |run| swing(run, &format!("linear_{signal}"), 1.0))
}

/// The largest share by which linear theory misses the moment equations over a cycle.
fn linear_error(run: &Run, signal: &str) -> f64 {
    let [linear, moments] =
        ["linear", "moments"].map(|theory| run.theory_curve(&format!("{theory}_{signal}_cycle")));
    let gaps = linear.values().zip(moments.values()).map(|(a, b)| (a - b).abs());
    gaps.fold(0.0, f64::max) / swing(run, &format!("moments_{signal}"), 1.0).value
}

/// The size of the largest eigenvalue of the effective coupling, which grows with how steeply the
/// neurons respond.
fn feedback(run: &Run) -> f64 {
    let [real, imaginary] =
        ["eigenvalues_real", "eigenvalues_imaginary"].map(|name| run.theory_curve(name));
    real.values().zip(imaginary.values()).map(|(x, y)| libm::hypot(x, y)).fold(0.0, f64::max)
}

/// A harmonic in theory, in error bars of the reader's run. Those come from a shorter one.
fn signal_to_noise(run: &Run, short: &str, signal: &str, harmonic: f64) -> Estimate {
    let short = run.shortened(short);
    let error = short.sim_curve(&format!("{signal}_amplitude")).at(harmonic).error;
    let share = short.number("duration_s") / run.number("duration_s");
    swing(run, &format!("moments_{signal}"), harmonic) / (error * share.sqrt())
}

fn doubled_noise_lowers_the_resonance(before: &Run, noisy: &Run) {
    let [before, noisy] = [before, noisy].map(|run| run.at("drive_frequency_hz=80"));
    noisy.says("respond less steeply").below(feedback(&noisy), feedback(&before));
    noisy
        .says("the resonance falls from 158 to 83 Hz")
        .is(before.theory("resonance_hz"))
        .is(noisy.theory("resonance_hz"));
}

fn a_weak_drive_scales_the_first_harmonic(before: &Run, weak: &Run, signal: &str) {
    for point in ["drive_frequency_hz=20", "drive_frequency_hz=210", "drive_frequency_hz=600"] {
        let first = |run: &Run| swing(&run.at(point), &format!("moments_{signal}"), 1.0);
        weak.says("keeps its shape at a third of the size").is(first(weak) / first(before));
    }
    let second =
        |run: &Run| signal_to_noise(&run.at("drive_frequency_hz=160"), "duration_s=2", signal, 2.0);
    weak.says("the second sinks into the noise")
        .below(second(weak), 3.0)
        .above(second(before), 3.0);
}

fn the_peak_follows_the_resonance(before: &Run, noisy: &Run, signal: &str) {
    let peak = |run| response(run, signal).peak().0;
    noisy.says("The covariance's peak follows it down").below(peak(noisy), peak(before));
}

lessons!(
    driven_network,
    three_terms,
    balanced_drive,
    activity_resonance,
    covariance_resonance,
    mixed_pair_resonance,
    inhibitory_pair_resonance,
    limit_cycle,
    input_distribution
);

fn driven_network(lesson: &Lesson) {
    let [before, resonant, off] = lesson.runs("");
    let growth = |signal| swing(&resonant, signal, 1.0) / swing(&before, signal, 1.0);
    resonant.says("activity swings twice as far").is(growth("moments_activity_e"));
    resonant.says("covariance 3.5 times as far").is(growth("moments_covariance_e_e"));
    let [cycle, mean] = ["moments_covariance_e_i_cycle", "moments_covariance_e_i"];
    off.says("The covariances stay").near(off.theory(mean) / before.theory(mean), 1.0, 0.1);
    off.says("no longer depend on the phase").near(
        off.theory_curve(cycle).max() / off.theory_curve(cycle).min(),
        1.0,
        1e-6,
    );
}

fn three_terms(lesson: &Lesson) {
    let [before, active, noisy] = lesson.runs("");
    let slow = "drive_frequency_hz=10";
    for term in ["direct", "recurrent", "variance"] {
        let phase = |run: &Run| {
            run.at(slow).theory_curve(&format!("covariance_i_i_{term}_phase_rad")).at(1.0)
        };
        active
            .says("More activity now lowers the slope of the gain curve and the variance, so all three terms change sign")
            .near(libm::cos((phase(&active) - phase(&before)).value), -1.0, 0.01);
    }
    noisy.says("The feedback weakens").below(feedback(&noisy.at(slow)), feedback(&before.at(slow)));
    let kept = |run| response(run, "activity_i").at(200.0) / response(run, "activity_i").at(10.0);
    noisy.says("stops following at a lower frequency").below(kept(&noisy), kept(&before));
}

fn balanced_drive(lesson: &Lesson) {
    let [before, noisy, weak] = lesson.runs("");
    let point = "drive_frequency_hz=120";
    noisy
        .says("The feedback weakens")
        .below(feedback(&noisy.at(point)), feedback(&before.at(point)));
    let peak = |run| response(run, "covariance_e_e").peak().0;
    noisy
        .says("the peak of the covariance goes")
        .near(peak(&noisy), 15.0, 0.0)
        .above(peak(&before), 15.0);
    let [before, weak] = [before.at(point), weak.at(point)];
    weak.says("The two theories draw together")
        .below(linear_error(&weak, "covariance_e_e"), linear_error(&before, "covariance_e_e"));
    weak.says("mostly lost in noise")
        .below(signal_to_noise(&weak, "duration_s=1", "covariance_e_e", 1.0), 3.0);
}

fn activity_resonance(lesson: &Lesson) {
    let [before, noisy, hard] = lesson.runs("");
    doubled_noise_lowers_the_resonance(&before, &noisy);
    let height = |run| response(run, "activity_e").max() / response(run, "activity_e").at(10.0);
    noisy.says("Its peak flattens").below(height(&noisy), height(&before));
    let [before, hard] = [before, hard].map(|run| run.at("drive_frequency_hz=160"));
    let growth =
        |k| swing(&hard, "moments_activity_e", k) / swing(&before, "moments_activity_e", k);
    hard.says("The second harmonic grows far more than the first")
        .above(growth(2.0), growth(1.0) * 2.0);
    hard.says("linear theory starts to miss")
        .above(linear_error(&hard, "activity_e"), 0.1)
        .below(linear_error(&before, "activity_e"), 0.1);
}

fn covariance_resonance(lesson: &Lesson) {
    let [before, weak, noisy] = lesson.runs("");
    a_weak_drive_scales_the_first_harmonic(&before, &weak, "covariance_e_e");
    doubled_noise_lowers_the_resonance(&before, &noisy);
    the_peak_follows_the_resonance(&before, &noisy, "covariance_e_e");
}

fn mixed_pair_resonance(lesson: &Lesson) {
    let [before, weak, noisy] = lesson.runs("");
    a_weak_drive_scales_the_first_harmonic(&before, &weak, "covariance_e_i");
    doubled_noise_lowers_the_resonance(&before, &noisy);
    the_peak_follows_the_resonance(&before, &noisy, "covariance_e_i");
}

fn inhibitory_pair_resonance(lesson: &Lesson) {
    let [before, weak, noisy] = lesson.runs("");
    a_weak_drive_scales_the_first_harmonic(&before, &weak, "covariance_i_i");
    doubled_noise_lowers_the_resonance(&before, &noisy);
    let response = response(&noisy, "covariance_i_i");
    let notch = response.within(60.0..=110.0).min();
    noisy
        .says("the three terms now cancel, and leave a notch")
        .below(notch, response.at(10.0) / 2.0)
        .below(notch, response.at(210.0) / 2.0);
}

fn limit_cycle(lesson: &Lesson) {
    let [before, weak, quiet] = lesson.runs("");
    let in_clouds = |run: &Run| {
        let (mean, size) = (run.theory("activity_e").value, 1691.0);
        let variance = run.theory("covariance_e_e").value + mean * (1.0 - mean) / size;
        swing(run, "moments_activity_e", 1.0) / variance.sqrt()
    };
    weak.says("The loop shrinks into its own cloud")
        .below(in_clouds(&weak), 1.0)
        .above(in_clouds(&before), 1.0);
    let miss = |run| linear_error(run, "activity_e");
    weak.says("linear theory finds it").below(miss(&weak), 0.05);
    quiet.says("respond more steeply").above(feedback(&quiet), feedback(&before));
    let bend = |run| swing(run, "moments_activity_e", 2.0) / swing(run, "moments_activity_e", 1.0);
    quiet.says("The loop bends").above(bend(&quiet), bend(&before));
    quiet.says("misses it by more").above(miss(&quiet), miss(&before));
}

fn input_distribution(lesson: &Lesson) {
    let [before, quiet, weak] = lesson.runs("");
    let bumps = |run: &Run, name| {
        let density = run.theory_curve(name);
        let (values, floor): (Vec<f64>, _) =
            (density.values().collect(), density.max().value / 10.0);
        values.windows(3).filter(|v| v[1] > floor && v[1] > v[0] && v[1] >= v[2]).count() as f64
    };
    quiet.says("the bumps survive it").above(bumps(&quiet, "noisy_input_density"), 10.0).near(
        bumps(&before, "noisy_input_density"),
        1.0,
        0.0,
    );
    weak.says("The bumps overlap and vanish without any noise").near(
        bumps(&weak, "input_density"),
        1.0,
        0.0,
    );
    weak.says("Only a slight skew is left").below(weak.theory("input_gap_percent"), 5.0);
}
