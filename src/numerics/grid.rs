//! Evenly spaced numbers, and the one place where times become steps.

/// `count` numbers from `first` to `last`.
pub fn linear(first: f64, last: f64, count: usize) -> Vec<f64> {
    let intervals = count.saturating_sub(1).max(1) as f64;
    (0..count)
        .map(|k| tidy((first * (intervals - k as f64) + last * k as f64) / intervals))
        .collect()
}

/// `count` numbers from `first` to `last` in constant ratio.
pub fn geometric(first: f64, last: f64, count: usize) -> Vec<f64> {
    linear(0.0, 1.0, count).into_iter().map(|t| tidy(first * libm::pow(last / first, t))).collect()
}

/// `k` times `step` for each `k`.
pub fn multiples(range: impl IntoIterator<Item = i64>, step: f64) -> Vec<f64> {
    range.into_iter().map(|k| tidy(k as f64 * step)).collect()
}

/// Rounds to 13 digits, so that three times 0.1 is reported as 0.3.
pub fn tidy(x: f64) -> f64 {
    let digits = 12 - (f64::from(libm::frexp(x).1) * std::f64::consts::LOG10_2).floor() as i32;
    if !(0..=22).contains(&digits) {
        return x;
    }
    let scale = (0..digits).fold(1.0, |scale, _| scale * 10.0);
    (x * scale).round() / scale
}

/// The number of steps in `time`, if it is whole up to rounding error.
pub fn whole_steps(time: f64, step: f64) -> Option<u64> {
    let steps = time / step;
    ((steps - steps.round()).abs() <= 1e-9 * steps.max(1.0)).then(|| steps.round() as u64)
}

/// The steps that fit into `time`. One that falls short by rounding error alone counts.
pub fn steps_within(time: f64, step: f64) -> u64 {
    whole_steps(time, step).unwrap_or((time / step) as u64)
}

/// The fewest steps that cover `time`.
pub fn steps_covering(time: f64, step: f64) -> u64 {
    whole_steps(time, step).unwrap_or((time / step).ceil() as u64)
}

/// The nearest whole number of steps. Half a step rounds up, even after a rounding error.
pub fn steps_nearest(time: f64, step: f64) -> u64 {
    (time / step + (0.5 + 1e-9)) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_error_neither_adds_nor_drops_a_step() {
        assert_eq!(whole_steps(0.3, 0.1), Some(3));
        assert_eq!(whole_steps(0.7534, 0.1), None);
        assert_eq!((steps_within(0.3, 0.1), steps_covering(0.3, 0.1)), (3, 3));
        assert_eq!((steps_within(0.35, 0.1), steps_covering(0.35, 0.1)), (3, 4));
        assert_eq!([0.34, 0.35].map(|time| steps_nearest(time, 0.1)), [3, 4]);
    }

    #[test]
    fn grids_land_on_round_numbers() {
        assert_eq!(multiples(-1..=3, 0.1), [-0.1, 0.0, 0.1, 0.2, 0.3]);
        assert_eq!(linear(0.0, 0.3, 4), [0.0, 0.1, 0.2, 0.3]);
        assert_eq!(geometric(1.0, 100.0, 3), [1.0, 10.0, 100.0]);
    }
}
