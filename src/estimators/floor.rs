//! The least standard error of a value that rests on few events.
//!
//! Resampling sees only the events that happened. With none it finds no scatter, and with a few it
//! finds least when the count is lowest. So below [`MIN_EVENTS`], a count of n is given a variance
//! of at least n + 2, after Agresti and Coull (1998), Am. Stat. 52, 119. A Poisson count then lies
//! over three errors from its mean in at most 1.5% of draws, whatever that mean; with √n it does so
//! in nearly all of them when the mean is small.

/// From this many events on, resampling is left alone.
pub const MIN_EVENTS: f64 = 20.0;

/// The events that may have been missed by chance.
const UNSEEN: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ErrorFloor {
    events: f64,
    /// NaN where counting gives no error.
    error: f64,
    /// The error to give if there are many events and yet resampling finds no scatter.
    tied: f64,
}

impl ErrorFloor {
    /// Equal counts in all groups come from luck or from a clock. Nothing tells which, so they have no error.
    fn new(events: f64, error: f64) -> Self {
        Self { events, error, tied: f64::NAN }
    }

    /// For a value that each of `events` independent events moves by `step`.
    pub fn count(events: f64, step: f64) -> Self {
        Self::coincidences(events, 0.0, step)
    }

    /// The same where independence would give `chance` events. Bursts bring coincidences in
    /// clusters, so that finding far fewer than that says little.
    pub fn coincidences(events: f64, chance: f64, step: f64) -> Self {
        let variance = (events.max(0.0) + UNSEEN).max(chance.min(MIN_EVENTS));
        Self::new(events, step.abs() * variance.sqrt())
    }

    /// For the fraction `hits` / `total`, which rests on the fewer of hits and misses.
    pub fn fraction(hits: f64, total: f64) -> Self {
        let (misses, padded) = ((total - hits).max(0.0), total + 2.0 * UNSEEN);
        let variance = (hits.max(0.0) + UNSEEN) * (misses + UNSEEN) / padded;
        Self::new(hits.min(misses), (variance / (total * padded)).sqrt())
    }

    /// For Pearson's ρ of two counts in `windows`. `full` is the number of coincidences at ρ = 1,
    /// which makes ρ full + full²/windows the number found. Near 1, the few events are the spikes
    /// without a partner, and the variance is that of Dice's coefficient, ρ(1 − ρ)(2 − ρ)/2 full.
    pub fn correlation(rho: f64, full: f64, windows: f64) -> Self {
        let (chance, positive) = (full * full / windows, rho.max(0.0));
        let paired = Self::coincidences(chance + rho * full, chance, 1.0 / full);
        let unpaired = 2.0 * full * (1.0 - positive);
        let narrowing = (unpaired + UNSEEN) / (2.0 * full + UNSEEN) * (1.0 - 0.5 * positive);
        // Crowded windows have many coincidences by chance, but those say nothing of a ρ near 1.
        let error =
            if paired.is_sparse() { paired.error } else { paired.error.min(full.sqrt().recip()) };
        Self::new(paired.events.min(unpaired), error * narrowing.sqrt())
    }

    /// For a value that is no count, such as a CV or the place of a peak: on few events it has no
    /// error at all.
    pub fn needs(events: f64) -> Self {
        Self { events, error: f64::NAN, tied: 0.0 }
    }

    /// For the place of a peak on a grid of this `step`. If every resample agrees on it, the
    /// rounding to the grid is what is left.
    pub fn on_grid(self, step: f64) -> Self {
        Self { tied: step / 12f64.sqrt(), ..self }
    }

    /// For a value that rests on the same events but is no count of them.
    pub fn without_error(self) -> Self {
        Self::needs(self.events)
    }

    /// For the value times `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        Self { error: self.error * factor.abs(), ..self }
    }

    /// For the sum or difference of two values, which symmetry may make exactly zero.
    pub fn plus(self, other: Self) -> Self {
        let [a, b] = [self, other].map(|part| if part.is_sparse() { part.error } else { 0.0 });
        Self { events: self.events.min(other.events), error: libm::hypot(a, b), tied: 0.0 }
    }

    pub fn is_sparse(self) -> bool {
        self.events < MIN_EVENTS
    }

    /// The error to report in place of a `resampled` one; NaN if there is no honest one.
    pub fn apply(self, resampled: f64) -> f64 {
        if !self.is_sparse() {
            return if resampled <= (1e-9 * self.error).max(0.0) { self.tied } else { resampled };
        }
        if resampled.is_nan() || !self.error.is_finite() {
            f64::NAN
        } else {
            resampled.max(self.error)
        }
    }
}

/// For each bin's share of a histogram.
pub fn of_fractions(histogram: &[f64]) -> impl Iterator<Item = ErrorFloor> {
    let total: f64 = histogram.iter().sum();
    histogram.iter().map(move |&count| ErrorFloor::fraction(count, total))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_poisson_count_is_rarely_three_errors_from_any_mean() {
        for mean in (1..600).map(|k| 0.05 * f64::from(k)) {
            let (mut chance, mut missed) = (libm::exp(-mean), 0.0);
            for n in (0..200).map(f64::from) {
                let error = ErrorFloor::count(n, 1.0).apply(n.sqrt());
                missed += chance * f64::from((n - mean).abs() > 3.0 * error);
                chance *= mean / (n + 1.0);
            }
            assert!(missed < 0.015, "{missed} at a mean of {mean}");
        }
    }

    #[test]
    fn many_events_keep_their_error_unless_it_is_zero() {
        for floor in [ErrorFloor::count(20.0, 1.0), ErrorFloor::fraction(20.0, 40.0)] {
            assert_eq!(floor.apply(0.001), 0.001);
            assert!(floor.apply(0.0).is_nan());
        }
        let place = ErrorFloor::needs(20.0).on_grid(12f64.sqrt());
        assert_eq!([0.0, 0.5].map(|error| place.apply(error)), [1.0, 0.5]);
        assert!(ErrorFloor::needs(19.0).apply(1.0).is_nan());
    }

    #[test]
    fn a_fraction_is_as_unsure_of_all_as_of_none() {
        let [none, all] = [0.0, 10.0].map(|hits| ErrorFloor::fraction(hits, 10.0).apply(0.0));
        assert!(none == all && (0.1..0.15).contains(&none), "{none}");
    }
}
