//! What the models of neurons share. It knows no model.

mod bit_counter;
pub mod bit_matrix;
pub mod circuit;
pub mod clock;
pub mod diffusion;
pub mod lif;
pub mod monitor;
pub mod nest;
pub mod resolution;
pub mod wiring;
