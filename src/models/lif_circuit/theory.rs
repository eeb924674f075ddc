//! The theory's quantities.

use super::Parameters;
use crate::experiment::Quantities;

pub fn quantities(_: &Parameters) -> Quantities {
    Quantities::default()
}
