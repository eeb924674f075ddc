//! Random streams, samplers, special functions, quadrature and solvers. It knows no neurons.
//!
//! Whatever feeds a simulation uses `libm` and fixed-width integers, so that every platform
//! computes the same bits.

#[cfg(test)]
pub mod chi_squared;
pub mod complex;
pub mod cpu;
pub mod discrete;
pub mod filon;
pub mod fourier;
pub mod grid;
pub mod lambert;
pub mod lanes;
pub mod linear;
pub mod ode;
pub mod quadrature;
pub mod random;
pub mod roots;
pub mod sort;
pub mod special;
