//! Random slots of a table, drawn eight at a time for the schemes' inner loops.
//!
//! The few slots that stand for a rare outcome lead to a NaN. It fails the test against the
//! threshold that the loop makes anyway, so a common outcome costs no branch of its own.

use wide::bytemuck::cast;
use wide::u16x8;

use crate::numerics::discrete::{Alias, SLOTS, Table};
use crate::numerics::lanes::Generator;

/// Slots are kept multiplied by the four bytes of an entry, which saves a shift in each look-up.
const SCALE: u32 = 2;

/// `slots` holds a multiple of eight.
#[inline(always)]
pub fn fill(generator: &mut Generator, slots: &mut [u16]) {
    let mut local = generator.clone();
    for eight in slots.as_chunks_mut::<8>().0 {
        *eight = (cast::<_, u16x8>(local.bits()) << SCALE).to_array();
    }
    *generator = local;
}

/// A distribution whose common outcomes fill slots in proportion to their probabilities.
pub struct SlotTable<T> {
    common: [T; SLOTS],
    /// What to draw from when a look-up gives the marker.
    pub rare: Alias<T>,
}

impl<T: Copy> SlotTable<T> {
    /// `marker` goes into the slots that are left over.
    pub fn new(pmf: &[(T, f64)], marker: T) -> Self {
        let (common, rare) = Table::new(pmf).marked(marker);
        Self { common, rare }
    }

    #[inline(always)]
    pub fn look_up(&self, slot: u16) -> T {
        self.common[usize::from(slot >> SCALE) % SLOTS]
    }
}
