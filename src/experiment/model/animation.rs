//! A figure that the page builds up in front of the reader, at a pace that an eye can follow.

use super::figure_kind::FigureInput;
use crate::plot::Figure;

/// The numbers that all frames are drawn from. Only the kind knows what they mean.
pub type Rows = Vec<Vec<f64>>;

#[derive(Debug)]
pub struct Animation {
    pub seconds: f64,
    /// The page waits until no row is empty.
    pub data: fn(&FigureInput) -> Rows,
    /// The picture at a share of the time, from 0 to 1. At 1 it is the figure that the kind draws.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub frame: fn(&[Vec<f64>], f64) -> Figure,
}
