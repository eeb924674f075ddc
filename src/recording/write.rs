//! Writes spikes as the text of a NEST 3 `.dat` file: [`HEADER`], then any number of [`rows`].

use std::fmt::Write;

/// Readers of NEST's files skip two lines of comment and then expect the names of the columns.
pub const HEADER: &str = concat!(
    "# Covary version: ",
    env!("CARGO_PKG_VERSION"),
    "\n# RecordingBackendASCII version: 2\nsender\ttime_ms\n"
);

/// A line for each (unit, time in ms). NEST's three decimals would merge distinct exact times.
pub fn rows(spikes: &[(u32, f64)]) -> String {
    let mut text = String::with_capacity(20 * spikes.len());
    for (unit, time_ms) in spikes {
        // Writing to a string cannot fail.
        _ = writeln!(text, "{unit}\t{time_ms:.6}");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_error_does_not_reach_the_file() {
        assert_eq!(rows(&[(1, 3.0 * 0.1), (12, 1e5)]), "1\t0.300000\n12\t100000.000000\n");
    }
}
