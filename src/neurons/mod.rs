//! What the models of neurons share.

pub mod nest;
