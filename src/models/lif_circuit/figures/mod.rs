//! The figure kinds of this model.

use crate::experiment::FigureKind;

pub const KINDS: &[&FigureKind] = &[];
