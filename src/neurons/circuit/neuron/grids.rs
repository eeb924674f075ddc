//! The speeds, times and frequencies on which a neuron is solved.

use std::cell::OnceCell;

use super::super::description::Neuron;
use super::super::frequencies;
use super::free::{self, Moment};
use crate::numerics::filon::Transform;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolution {
    /// n, the number of speeds at the threshold.
    pub speeds: usize,
    /// The step in the logarithm of time.
    pub time_spacing: f64,
    /// A neuron is solved at one in this many of the circuit's frequencies.
    pub stride: usize,
}

impl Resolution {
    pub const COARSE: Self = Self { speeds: 8, time_spacing: 0.08, stride: 33 };
    pub const STANDARD: Self = Self { speeds: 12, time_spacing: 0.04, stride: 11 };
    pub const FINE: Self = Self { speeds: 20, time_spacing: 0.02, stride: 5 };
}

/// They depend on a neuron's two time constants alone.
pub struct Grids {
    pub resolution: Resolution,
    pub moments: Vec<Moment>,
    /// 0, and then ω at each of the frequencies' knots.
    pub omegas: Vec<f64>,
    /// From those times to s = iω.
    pub laplace: Transform,
    neuron: Neuron,
    finer: OnceCell<Box<Self>>,
}

impl Grids {
    pub fn new(neuron: Neuron, resolution: Resolution) -> Self {
        let moments = free::moments(neuron, resolution.time_spacing);
        let times: Vec<f64> = moments.iter().map(|moment| moment.time).collect();
        let knots = frequencies::knots(resolution.stride).map(frequencies::omega);
        let omegas: Vec<f64> = std::iter::once(0.0).chain(knots).collect();
        let laplace = Transform::new(&times, &omegas);
        Self { resolution, moments, omegas, laplace, neuron, finer: OnceCell::new() }
    }

    /// The next finer speeds and times, if there are any, with the same frequencies.
    pub fn finer(&self) -> Option<&Self> {
        let Resolution { speeds, stride, .. } = self.resolution;
        let next =
            [Resolution::STANDARD, Resolution::FINE].into_iter().find(|r| r.speeds > speeds)?;
        Some(
            self.finer.get_or_init(|| Self::new(self.neuron, Resolution { stride, ..next }).into()),
        )
    }
}
