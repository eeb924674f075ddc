//! Standard errors of any estimator, from independent groups of sums.
//!
//! The jackknife for groups of unequal weight w (fractions of the whole) is
//! var = Σ (1 − w_g)(θ_g − θ)², where θ_g leaves group g out. It is exact for a mean.
//! Where a value rests on few events, its floor has the last word.

use std::f64::consts::TAU;

use crate::experiment::{Numbers, Quantities, Quantity, Spread, Sums};
use crate::numerics::random::Stream;

const BOOTSTRAP_SAMPLES: usize = 100;
const TOO_FEW: &str = "too few events for a standard error";
const ALL_ALIKE: &str =
    "every trial or time block gave the same count, so there is no standard error";

/// Independent sums, and how many trials or blocks they hold.
#[derive(Clone, Debug, Default)]
pub struct Group {
    pub sums: Sums,
    pub weight: f64,
}

/// The estimate from all groups, with standard errors if there are at least two.
pub fn with_errors(groups: &[Group], estimate: impl Fn(Sums) -> Quantities) -> Quantities {
    let total = Sums::total(groups.iter().map(|group| &group.sums));
    let mut found = estimate(total.clone());
    if groups.len() > 1 {
        let weight: f64 = groups.iter().map(|group| group.weight).sum();
        let without = |group: &Group| {
            let mut rest = total.clone();
            rest.add(&group.sums, -1.0);
            (estimate(rest), 1.0 - group.weight / weight)
        };
        spread(&mut found, &[Spread::Jackknife, Spread::Circular], groups.iter().map(without));

        let count = groups.len();
        let mut stream = Stream::new(0, [0; 3]);
        let redrawn = |_| {
            let drawn = (0..count).map(|_| &groups[stream.below(count as u32) as usize].sums);
            (estimate(Sums::total(drawn)), count as f64 / ((count - 1) * BOOTSTRAP_SAMPLES) as f64)
        };
        spread(&mut found, &[Spread::Bootstrap], (0..BOOTSTRAP_SAMPLES).map(redrawn));
    }
    let explained = |(name, q): (String, Quantity)| {
        (name, q.floors([]).or_undefined("too few events to estimate it"))
    };
    found.quantities = found.quantities.into_iter().map(explained).collect();
    found
}

/// Sets the errors of the quantities of these `kinds` to the weighted scatter of the replicates.
fn spread(
    found: &mut Quantities,
    kinds: &[Spread],
    replicates: impl Iterator<Item = (Quantities, f64)>,
) {
    let mut variances: Vec<_> = (found.quantities.iter_mut())
        .filter(|(_, quantity)| kinds.contains(&quantity.spread))
        .map(|(name, quantity)| (name, vec![0.0; quantity.values().len()], quantity))
        .collect();
    if variances.is_empty() {
        return;
    }
    for (replicate, weight) in replicates {
        for (name, variance, quantity) in &mut variances {
            let other = replicate.quantities.get(*name).map_or(&[][..], Quantity::values);
            for (k, (variance, value)) in variance.iter_mut().zip(quantity.values()).enumerate() {
                let mut gap = other.get(k).map_or(f64::NAN, |other| other - value);
                if quantity.spread == Spread::Circular {
                    gap = libm::remainder(gap, TAU);
                }
                *variance += weight * gap * gap;
            }
        }
    }
    for (_, variance, quantity) in variances {
        quantity.set_errors(variance.into_iter().map(f64::sqrt).collect());
    }
}

impl Quantity {
    /// Takes resampled errors, raises them to the floors, and gives a reason where none is left.
    pub(crate) fn set_errors(&mut self, mut errors: Vec<f64>) {
        let floors = std::mem::take(&mut self.floors);
        #[cfg(test)]
        assert!(floors.len() <= 1 || floors.len() == errors.len(), "{}", self.label);
        let mut floors = floors.iter().cycle();
        for (error, value) in errors.iter_mut().zip(self.value.as_slice()) {
            let floor = floors.next();
            let tied = error.is_finite() && floor.is_some_and(|floor| !floor.is_sparse());
            *error = floor.map_or(*error, |floor| floor.apply(*error));
            if value.is_finite() && !error.is_finite() {
                self.reason.get_or_insert_with(|| if tied { ALL_ALIKE } else { TOO_FEW }.into());
            }
        }
        self.stderr = Some(match self.value {
            Numbers::One(_) => Numbers::One(errors[0]),
            Numbers::Many(_) => Numbers::Many(errors),
        });
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::experiment::declaration::scalar;

    fn groups(samples: &[f64]) -> Vec<Group> {
        let group = |&x: &f64| Group { sums: Sums::default().with("x", [1.0, x]), weight: 1.0 };
        samples.iter().map(group).collect()
    }

    fn error_of(samples: &[f64], kind: Spread, f: fn(f64) -> f64) -> f64 {
        let estimate = |sums: Sums| {
            let mut found = Quantities::default();
            let mean = sums.get("x")[1] / sums.one("x");
            found.add(scalar("x", "").spread(kind).scalar(f(mean)));
            found
        };
        with_errors(&groups(samples), estimate).read(&scalar("x", ""), None).1
    }

    #[test]
    fn the_error_of_a_mean_is_the_textbook_one() {
        let (samples, textbook) = ([1.0, 2.0, 4.0, 9.0], (38.0f64 / 3.0 / 4.0).sqrt());
        assert!((error_of(&samples, Spread::Jackknife, |x| x) - textbook).abs() < 1e-12);
        assert!((error_of(&samples, Spread::Bootstrap, |x| x) / textbook - 1.0).abs() < 0.25);
    }

    #[test]
    fn an_angle_near_pi_keeps_a_small_error() {
        let error = error_of(&[PI - 0.1, PI + 0.1], Spread::Circular, |x| libm::remainder(x, TAU));
        assert!((error - 0.1).abs() < 1e-12);
    }

    #[test]
    fn one_group_has_no_error() {
        assert!(error_of(&[1.0], Spread::Jackknife, |x| x).is_nan());
    }
}
