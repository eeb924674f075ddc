//! What several models share. It knows none of them.

pub mod averages;
pub mod figures;
pub mod ranges;
pub mod sweep;

/// The least and the greatest of the values that are defined; NaN if none is.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::NAN; 2], |[low, high], x| [low.min(x), high.max(x)])
}
