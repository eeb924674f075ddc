//! The correlogram protocol: the first spikes of the first trial, and the covariance in Hz².

use super::quantities as q;
use super::simulation::Block;
use super::{Parameters, Protocol};
use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Sums};
use crate::numerics::grid;
use crate::plot::Curve;

/// What this protocol adds across trials.
pub fn summary(p: &Parameters, trial: &Block) -> Vec<f64> {
    if p.protocol != Protocol::Correlogram {
        return Vec::new();
    }
    [&[trial.opening], &trial.products[..]].concat()
}

pub fn report(p: &Parameters, sums: &Sums, out: &mut Quantities) {
    // A place that no spike has filled holds 0.
    let times = sums.get("protocol");
    let (first, second) = times.split_at(times.len() / 2);
    for (spec, times) in [(&q::FIRST_TRAIN, first), (&q::SECOND_TRAIN, second)] {
        let numbered = (1..).map(f64::from).zip(times.iter().copied().filter(|&time| time > 0.0));
        out.add(spec.curve(numbered.collect()));
    }

    let Some((openings, products)) = sums.get("products").split_first() else { return };
    let bins = PairMoments::from_slice(sums.get("bins"));
    let ([a, b], per_hz2) = (bins.means(), 1e6 / (p.synchrony_bin_ms * p.synchrony_bin_ms));
    let at = |lag: i64| {
        // Away from lag 0 both directions are pooled.
        let shift = lag.unsigned_abs() as usize;
        let pairs = (bins.0[0] - openings * shift as f64) * if lag == 0 { 1.0 } else { 2.0 };
        let step = if pairs > 0.0 { per_hz2 / pairs } else { f64::NAN };
        let (found, chance) = (products[shift], pairs * a * b);
        (step * (found - chance), ErrorFloor::coincidences(found, chance, step))
    };
    let lags = 1 - products.len() as i64..products.len() as i64;
    let (values, floors): (Vec<f64>, Vec<ErrorFloor>) = lags.clone().map(at).unzip();
    let curve = Curve::new(grid::multiples(lags, p.synchrony_bin_ms), values);
    out.add(
        q::COVARIANCE.curve(curve).floors(floors).or_undefined("the run is shorter than a lag"),
    );
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::super::LifPair;
    use crate::experiment::{Experiment, Report};

    fn run(protocol: &str, trials: u32) -> Report {
        let changes: Value = json!({
            "protocol": protocol, "trials": trials, "duration_s": 4, "synchrony_bin_ms": 5,
        });
        Experiment::new(&LifPair, &changes, &json!([])).unwrap().run().unwrap()
    }

    #[test]
    fn it_changes_no_spike_and_keeps_those_of_the_first_trial() {
        let (plain, several) = (run("spikes", 3), run("correlogram", 3));
        assert!(
            plain
                .simulation
                .iter()
                .all(|(name, found)| { json!(found) == json!(several.simulation[name]) })
        );
        let one = run("correlogram", 1);
        for name in ["spike_times_1_ms", "spike_times_2_ms"] {
            assert_eq!(several.simulation[name].values(), one.simulation[name].values());
        }
    }

    #[test]
    fn the_covariance_is_that_of_the_binned_trains() {
        let found = run("correlogram", 1).simulation;
        let rates = |name: &str| {
            let mut rates = [0.0; 800];
            found[name].values().iter().for_each(|t| rates[(t / 5.0).ceil() as usize - 1] += 200.0);
            rates
        };
        let (a, b) = (rates("spike_times_1_ms"), rates("spike_times_2_ms"));
        let chance = a.iter().sum::<f64>() * b.iter().sum::<f64>() / 800.0 / 800.0;
        let covariance = &found["covariance_hz2"];
        for (lag, value) in covariance.x().iter().zip(covariance.values()) {
            let shift = (lag.abs() / 5.0).round() as usize;
            let both: f64 = (shift..800).map(|t| a[t] * b[t - shift] + b[t] * a[t - shift]).sum();
            let expected = both / (2 * (800 - shift)) as f64 - chance;
            assert!((value - expected).abs() < 1e-6, "{lag}: {value} against {expected}");
        }
    }
}
